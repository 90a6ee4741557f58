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
import java.util.Map;
import java.util.function.BiFunction;

/** Reads the curves of a shift from two columns of text. A file that cannot be used is a {@link SonantException}. */
public final class CurveFiles {
    private CurveFiles() {}

    /** Seconds and ratios. */
    public static PitchCurve pitchCurve(Path path) {
        return read(path, "pitch curve", "seconds and ratios", PitchCurve::of);
    }

    /** The input's and the output's seconds. */
    public static TimeMap timeMap(Path path) {
        return read(path, "time map", "the input's and the output's seconds", TimeMap::of);
    }

    /** Replaces the files among a shift's options by their curves. */
    public static void readAll(Map<String, Object> options) {
        options.computeIfPresent(
                ShiftKeys.PITCH_CURVE.name(), (name, given) -> given instanceof Path file ? pitchCurve(file) : given);
        options.computeIfPresent(
                ShiftKeys.TIME_MAP.name(), (name, given) -> given instanceof Path file ? timeMap(file) : given);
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
            return curve.apply(table.column(0), table.column(1));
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
