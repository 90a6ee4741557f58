package io.sonant.internal.io.f0;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.SonantException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.text.NumberTable;
import io.sonant.internal.io.text.SeparatorSurvey;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds a recording's F0 file in a folder: it has the recording's relative stem, and a known ending. */
public final class F0Folder {
    /** The ending that transcripts have too. */
    private static final String TEXT = ".txt";

    private static final String PITCH_TIER = ".PitchTier";

    private static final List<String> GENERAL = List.of(TEXT, ".csv", ".tsv", ".f0", ".npy", ".f0.npy", PITCH_TIER);

    /** These count only where there is none of the others, because they often lie beside a file made from them. */
    private static final List<String> OF_ONE_TOOL = List.of(".lf0", ".pv", ".Pitch", ".f0.csv");

    private F0Folder() {}

    /** The options for one recording: a folder of F0 files gives way to the file with its relative stem. */
    public static AnalysisOptions optionsFor(AnalysisOptions options, Path stem) {
        return options.f0File()
                .filter(Files::isDirectory)
                .map(folder -> options.toBuilder().f0File(locate(folder, stem)).build())
                .orElse(options);
    }

    /** The F0 file in {@code folder} for the audio whose relative path, without its ending, is {@code stem}. */
    public static Path locate(Path folder, Path stem) {
        Stem place = new Stem(folder.resolve(stem));
        return place.file(ending(
                Stem.display(place.path()),
                ending -> FileErrors.exists(place.file(ending)) && Files.isRegularFile(place.file(ending)),
                ending -> givesWay(place.file(ending), ending)));
    }

    /**
     * Chooses among a stem's files on any file system. It is an error if there is none, or more than one.
     *
     * @param exists whether the stem has a file with an ending
     * @param givesWay {@link #givesWay} of the stem's file with an ending
     */
    public static String ending(String stem, Predicate<String> exists, Predicate<String> givesWay) {
        List<String> found = new ArrayList<>(GENERAL.stream().filter(exists).toList());
        if (found.contains(PITCH_TIER) && exists.test(".Pitch") && givesWay.test(PITCH_TIER)) {
            found.remove(PITCH_TIER);
        }
        List<String> others = found.isEmpty() || found.equals(List.of(TEXT))
                ? OF_ONE_TOOL.stream().filter(exists).toList()
                : List.of();
        if (found.contains(TEXT) && found.size() + others.size() > 1 && givesWay.test(TEXT)) {
            found.remove(TEXT);
        }
        List<String> chosen = found.isEmpty() ? others : found;
        if (chosen.isEmpty()) {
            throw new SonantException(stem + ": no F0 file; add one with this name and one of the endings "
                    + String.join(
                            ", ",
                            Stream.concat(GENERAL.stream(), OF_ONE_TOOL.stream())
                                    .toList()));
        }
        if (chosen.size() > 1) {
            throw new SonantException(stem + chosen.get(0) + " and " + stem + chosen.get(1)
                    + " could both be the F0 file; keep only one");
        }
        return chosen.get(0);
    }

    /** Whether a file is not meant if there is another: a transcript, or an exported PitchTier that nobody has corrected. */
    public static boolean givesWay(Path file, String ending) {
        if (ending.equals(TEXT)) {
            return isProse(file);
        }
        try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
            return lines.limit(3).anyMatch(PraatWriter.UNEDITED::equals);
        } catch (IOException e) {
            return false; // Its reader says why.
        }
    }

    /** Whether a text file has words and no rows of numbers. */
    private static boolean isProse(Path text) {
        try {
            if (new PraatFile(text).isPraat() || SeparatorSurvey.hasLineOfNumbers(text)) {
                return false;
            }
            return new ColumnNames(NumberTable.read(text)).f0() < 0;
        } catch (IOException e) {
            return false;
        } catch (SonantException noTable) {
            return true;
        }
    }
}
