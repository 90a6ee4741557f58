package io.sonant.internal.io.f0;

import io.sonant.data.PitchCurve;
import io.sonant.data.SonantException;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.text.NumberTable;
import java.io.IOException;
import java.nio.file.Path;

/** Reads a pitch curve from two columns of text: seconds and ratio. */
public final class PitchCurveFiles {
    private PitchCurveFiles() {}

    /** The curve in a file; one that cannot be used is a {@link SonantException}. */
    public static PitchCurve read(Path path) {
        refusePraat(path);
        NumberTable table = NumberTable.read(path);
        if (table.columns() != 2) {
            throw new SonantException(path + ": a pitch curve has two columns, not " + table.columns()
                    + "; write the seconds and the ratio on each line");
        }
        for (int row = 0; row < table.rows(); row++) {
            if (Double.isNaN(table.get(row, 0)) || Double.isNaN(table.get(row, 1))) {
                throw new SonantException(
                        path + ": line " + table.line(row) + " lacks a number; give both the seconds and the ratio");
            }
        }
        try {
            return PitchCurve.of(table.column(0), table.column(1));
        } catch (IllegalArgumentException e) {
            throw new SonantException(path + ": " + e.getMessage(), e);
        }
    }

    private static void refusePraat(Path path) {
        try {
            PraatFile praat = new PraatFile(path);
            if (praat.isPraat()) {
                throw new BadFileException((praat.kind().matches("Pitch(Tier)?")
                                ? "is a Praat " + praat.kind()
                                        + ", which holds F0 in Hz, and a pitch curve holds ratios; divide it by the voice's own F0, and"
                                : "is a Praat file, not a pitch curve;")
                        + " write the seconds and the ratio on each line");
            }
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }
}
