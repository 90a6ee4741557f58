package io.sonant.internal.vocoder;

import io.sonant.data.FrameMatrix;
import io.sonant.internal.io.npy.NpyReader;

/** An array of shape [frames][columns] that many threads read in blocks, so that it need not fit in memory. */
@FunctionalInterface
interface RowSource {
    /** A new array with {@code count} rows from {@code first}. */
    float[] read(int first, int count);

    static RowSource of(FrameMatrix matrix) {
        return (first, count) -> {
            float[] values = new float[count * matrix.columns()];
            matrix.asBuffer().get(first * matrix.columns(), values);
            return values;
        };
    }

    static RowSource of(NpyReader file) {
        return (first, count) -> {
            float[] values = new float[count * file.columns()];
            file.readRows(first, count, values, 0);
            return values;
        };
    }
}
