package io.sonant.internal.io.f0;

import io.sonant.data.F0Unit;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.text.Cells;
import io.sonant.internal.io.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Reads a Praat PitchTier or Pitch that was saved as a text, short text or spreadsheet file. Praat's forms differ only
 * in their labels, so the numbers that stand alone are the same in each.
 */
final class PraatFile {
    private final DoubleStream.Builder numbers = DoubleStream.builder();
    private int lines;
    private boolean isPraat;
    private String kind = "";

    /** Reads a file if it is one of Praat's, and otherwise only its first line. */
    PraatFile(Path path) throws IOException {
        TextFiles.forEachLine(path, (line, number) -> accept(line));
    }

    boolean isPraat() {
        return isPraat;
    }

    /** The class of the object, such as PitchTier. */
    String kind() {
        return kind;
    }

    F0Values values() throws BadFileException {
        double[] all = numbers.build().toArray();
        F0Values file = switch (kind) {
            case "PitchTier" -> tier(all);
            case "Pitch" -> pitch(all);
            default ->
                throw new BadFileException("is a Praat file of the class " + FileErrors.quote(kind)
                        + "; in Praat, select a Pitch or a PitchTier, and save that as a text file");
        };
        file.unit = F0Unit.HZ;
        return file;
    }

    /** The start, the end and the count; then a time and a value for each point. */
    private F0Values tier(double[] all) throws BadFileException {
        if (all.length < 3 || all.length % 2 == 0 || all.length != 3 + 2 * all[2]) {
            throw miscounted();
        }
        double[] seconds = new double[(int) all[2]];
        double[] hz = new double[seconds.length];
        Arrays.setAll(seconds, i -> all[3 + 2 * i]);
        Arrays.setAll(hz, i -> all[4 + 2 * i]);
        F0Values file = new F0Values(hz, point -> "point " + (point + 1)).at(seconds);
        file.isCurve = true;
        return file;
    }

    /**
     * The start, the end, the count, the step, the first time, the ceiling and the most candidates. Then for each frame
     * its intensity and its number of candidates, each a frequency and a strength. The first candidate is the chosen
     * one, and is unvoiced from the ceiling up.
     */
    private F0Values pitch(double[] all) throws BadFileException {
        if (all.length < 7 || !(all[2] >= 0 && all[2] <= all.length)) {
            throw miscounted();
        }
        double[] hz = new double[(int) all[2]];
        int at = 7;
        for (int frame = 0; frame < hz.length; frame++) {
            if (at + 2 > all.length || !(all[at + 1] >= 0 && at + 2 + 2 * all[at + 1] <= all.length)) {
                throw miscounted();
            }
            int candidates = (int) all[at + 1];
            hz[frame] = candidates > 0 && all[at + 2] < all[5] ? all[at + 2] : 0;
            at += 2 + 2 * candidates;
        }
        if (at != all.length) {
            throw miscounted();
        }
        double[] seconds = new double[hz.length];
        Arrays.setAll(seconds, frame -> all[4] + frame * all[3]);
        return new F0Values(hz, frame -> "frame " + (frame + 1)).at(seconds);
    }

    private BadFileException miscounted() {
        return new BadFileException(
                "the " + kind + " does not hold as many points as its header counts; save it again from Praat");
    }

    private boolean accept(String line) {
        if (line.isBlank()) {
            return true;
        }
        if (++lines == 1) {
            isPraat = line.contains("ooTextFile");
            return isPraat;
        }
        if (lines == 2) {
            kind = line.replaceFirst("^.*?\"([A-Za-z]{1,40}).*", "$1").strip();
            return kind.matches("Pitch(Tier)?");
        }
        int comment = line.indexOf('!');
        for (String word :
                Cells.split((comment < 0 ? line : line.substring(0, comment)).replace('=', ' '), Cells.SPACES)) {
            if (Cells.isNumber(word) || (!word.isEmpty() && Cells.isMissing(word))) {
                numbers.add(Cells.isNumber(word) ? Cells.parse(word) : Double.NaN);
            }
        }
        return true;
    }
}
