package io.sonant.internal.corpus;

import io.sonant.data.SonantException;
import io.sonant.internal.io.audio.Segment;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.text.Cells;
import io.sonant.internal.options.AnalysisKeys;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** Kaldi's {@code segments}: on each line an utterance's key, its recording's key, and its start and end in seconds. */
public final class SegmentList {
    private SegmentList() {}

    /** One line, whose place in the list is for messages. */
    public record Utterance(String place, String stem, String recording, Segment segment) {
        /** Why it cannot be used if the inputs lack its recording. */
        public String noRecording() {
            return "no input has the key " + FileErrors.quote(recording)
                    + "; give the wav.scp that goes with the segments";
        }
    }

    /** The usable lines. For each of the others, {@code failed} gets its place and the cause. */
    public static List<Utterance> read(String name, List<String> lines, BiConsumer<String, String> failed) {
        List<Utterance> utterances = new ArrayList<>();
        Set<String> keys = new HashSet<>();
        for (int i = 0; i < lines.size(); i++) {
            String place = name + ":" + (i + 1);
            try {
                if (!FileList.isBlank(lines.get(i).strip())) {
                    Utterance utterance = parse(place, lines.get(i).strip());
                    if (!keys.add(utterance.stem)) {
                        throw new SonantException(
                                "the key " + FileErrors.quote(utterance.stem) + " stands twice; rename one");
                    }
                    utterances.add(utterance);
                }
            } catch (SonantException e) {
                failed.accept(place, String.valueOf(e.getMessage()));
            }
        }
        if (lines.stream().map(String::strip).allMatch(FileList::isBlank)) {
            failed.accept(name, "lists no segments; put an utterance, a recording, a start and an end on each line");
        }
        return utterances;
    }

    private static Utterance parse(String place, String line) {
        String[] fields = line.split("\\s+", -1);
        if (fields.length != 4 || !Cells.isNumber(fields[2]) || !Cells.isNumber(fields[3])) {
            throw new SonantException(FileErrors.quote(line)
                    + " is no segment; give an utterance, a recording, a start and an end in seconds"
                    + (fields.length == 5 ? ", and choose a channel with " + AnalysisKeys.CHANNEL : ""));
        }
        Segment segment = new Segment(Cells.parse(fields[2]), Cells.parse(fields[3]));
        if (!(segment.start() >= 0
                && Double.isFinite(segment.start() + segment.end())
                && (segment.end() > segment.start() || segment.end() == Segment.TO_THE_END))) {
            throw new SonantException("the segment runs from " + fields[2] + " to " + fields[3]
                    + " s; it must start at 0 or later, and end after that or at -1");
        }
        return new Utterance(place, FileList.stemOf(fields[0]), fields[1], segment);
    }
}
