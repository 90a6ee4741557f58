package io.sonant.internal.io.f0;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.text.Cells;
import io.sonant.internal.io.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Reads a Praat PitchTier saved as a text, short text or spreadsheet file. Praat's forms differ only in their labels:
 * in each, the numbers that stand alone are the start, the end, the count, and then a time and a value per point.
 */
final class PitchTierParser {
    private static final int LEADING_NUMBERS = 3;

    private final DoubleStream.Builder numbers = DoubleStream.builder();
    private final IntStream.Builder numberLines = IntStream.builder();
    private int headerLines;
    private boolean isPraat;

    /** Reads a file if it is one of Praat's, and tells whether it is. */
    boolean read(Path path) throws IOException {
        TextFiles.forEachLine(path, this::accept);
        return isPraat;
    }

    /** The points that were read. */
    F0Points points() throws BadFileException {
        double[] all = numbers.build().toArray();
        int[] lines = numberLines.build().toArray();
        if (all.length < LEADING_NUMBERS || all.length != LEADING_NUMBERS + 2 * all[2]) {
            throw new BadFileException(
                    "the PitchTier does not hold as many points as its header counts; save it again from Praat");
        }
        double[] seconds = new double[(all.length - LEADING_NUMBERS) / 2];
        double[] hz = new double[seconds.length];
        for (int i = 0; i < seconds.length; i++) {
            seconds[i] = all[LEADING_NUMBERS + 2 * i];
            hz[i] = all[LEADING_NUMBERS + 2 * i + 1];
        }
        return new F0Points(seconds, hz, point -> "line " + lines[LEADING_NUMBERS + 2 * point]);
    }

    private boolean accept(String line, int number) throws BadFileException {
        if (line.isBlank()) {
            return true;
        }
        if (++headerLines == 1) {
            isPraat = line.contains("ooTextFile");
            return isPraat;
        }
        if (headerLines == 2 && !line.contains("PitchTier")) {
            throw new BadFileException("is a Praat file but no PitchTier (line " + number + " is "
                    + FileErrors.quote(line) + "); in Praat, select the Pitch, use Down to PitchTier, and save that");
        }
        int comment = line.indexOf('!');
        for (String word :
                Cells.split((comment < 0 ? line : line.substring(0, comment)).replace('=', ' '), Cells.SPACES)) {
            if (Cells.isNumber(word) || (!word.isEmpty() && Cells.isMissing(word))) {
                numbers.add(Cells.isNumber(word) ? Cells.parse(word) : Double.NaN);
                numberLines.add(number);
            }
        }
        return true;
    }
}
