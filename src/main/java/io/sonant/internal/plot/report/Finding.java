package io.sonant.internal.plot.report;

/** A reason to look at a file, the gravest first. */
enum Finding {
    FAILED("failed", "The latest run could not analyse it."),
    DAMAGED("damaged", "Its JSON or one of its arrays is missing, cut short or unreadable."),
    TRUNCATED("truncated", "The recording is cut short, or part of it was not read."),
    CANCELLING("channels cancel", "Its channels nearly cancel in their mean, which is what was analysed."),
    SILENT("silent", "Its peak is under -60 dBFS."),
    CLIPPED("clipped", "Three or more samples are at full scale."),
    NO_VOICING("no voicing", "It has sound, but no frame has an F0."),
    OLDER(
            "older",
            "An older version of Sonant analysed it, with methods that gave other values. Redo it with --force."),
    WARNINGS("warnings", "The analysis had something else to say about it."),
    OCTAVE_JUMPS(
            "octave jumps", "F0 moves by 0.8 octaves or more from one frame to the next, as in many good recordings.");

    private final String label;
    private final String meaning;

    Finding(String label, String meaning) {
        this.label = label;
        this.meaning = meaning;
    }

    /** The finding for a warning in a JSON. Those of earlier versions have only their words to go by. */
    static Finding ofWarning(String warning) {
        if (warning.contains(": the file is truncated") || warning.contains("header counts, and were not read")) {
            return TRUNCATED;
        }
        return warning.contains(": its channels cancel") ? CANCELLING : WARNINGS;
    }

    String meaning() {
        return meaning;
    }

    @Override
    public String toString() {
        return label;
    }
}
