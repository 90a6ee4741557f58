package io.sonant.internal.plot.report;

/** A reason to look at a file, the gravest first. */
enum Finding {
    FAILED("failed", "The latest run could not analyse it."),
    DAMAGED("damaged", "Its JSON or one of its arrays is missing, cut short or unreadable."),
    SILENT("silent", "Its peak is under -60 dBFS."),
    CLIPPED("clipped", "Three or more samples are at full scale."),
    NO_VOICING("no voicing", "It has sound, but no frame has an F0."),
    OCTAVE_JUMPS("octave jumps", "F0 moves by 0.8 octaves or more from one frame to the next."),
    WARNINGS("warnings", "The analysis had something to say about it.");

    private final String label;
    private final String meaning;

    Finding(String label, String meaning) {
        this.label = label;
        this.meaning = meaning;
    }

    String meaning() {
        return meaning;
    }

    @Override
    public String toString() {
        return label;
    }
}
