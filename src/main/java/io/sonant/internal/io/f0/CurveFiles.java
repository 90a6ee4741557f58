package io.sonant.internal.io.f0;

import io.sonant.data.PitchCurve;
import io.sonant.data.SonantException;
import io.sonant.data.TimeMap;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.text.NumberTable;
import io.sonant.internal.options.ShiftKeys;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/** Reads the curves of a shift from two columns of text. A file that cannot be used is a {@link SonantException}. */
public final class CurveFiles {
    /** A header may put the column that depends on the other first. */
    private static final Pattern DEPENDENT = Pattern.compile("(?i)(ratio|factor|out|target|new|to\\b).*");

    private CurveFiles() {}

    /** Seconds and ratios. */
    public static PitchCurve pitchCurve(Path path) {
        return read(path, "pitch curve", "seconds and ratios", PitchCurve::of);
    }

    /** The input's and the output's seconds. */
    public static TimeMap timeMap(Path path) {
        return read(path, "time map", "the input's and the output's seconds", TimeMap::of);
    }

    private static <T> T read(Path path, String kind, String columns, BiFunction<double[], double[], T> curve) {
        refusePraat(path, kind, columns);
        NumberTable table = NumberTable.read(path);
        if (table.columns() != 2) {
            throw new SonantException(
                    path + ": a " + kind + " has two columns, not " + table.columns() + "; write " + columns);
        }
        for (int row = 0; row < table.rows(); row++) {
            if (Double.isNaN(table.get(row, 0)) || Double.isNaN(table.get(row, 1))) {
                throw new SonantException(path + ": line " + table.line(row) + " lacks a number; give both " + columns);
            }
        }
        try {
            int first = DEPENDENT.matcher(table.name(0)).matches()
                            && !DEPENDENT.matcher(table.name(1)).matches()
                    ? 1
                    : 0;
            return curve.apply(table.column(first), table.column(1 - first));
        } catch (IllegalArgumentException e) {
            throw new SonantException(path + ": " + e.getMessage(), e);
        }
    }

    private static void refusePraat(Path path, String kind, String columns) {
        try {
            PraatFile praat = new PraatFile(path);
            if (praat.isPraat()) {
                throw new BadFileException((praat.kind().matches("Pitch(Tier)?")
                                ? "is a Praat " + praat.kind() + ", which holds F0 in Hz and not a " + kind
                                        + "; give it to " + ShiftKeys.MELODY + ", or"
                                : "is a Praat file, not a " + kind + ";")
                        + " write two columns of " + columns);
            }
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }
}
