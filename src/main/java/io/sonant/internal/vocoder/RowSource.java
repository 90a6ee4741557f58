package io.sonant.internal.vocoder;

import io.sonant.data.FrameMatrix;

/** An array of shape [frames][columns] that many threads read in blocks, so that it need not fit in memory. */
@FunctionalInterface
public interface RowSource {
    /** A new array with {@code count} rows from {@code first}. */
    float[] read(int first, int count);

    /** The rows of an array in memory. */
    static RowSource of(FrameMatrix matrix) {
        return (first, count) -> {
            float[] values = new float[count * matrix.columns()];
            matrix.asBuffer().get(first * matrix.columns(), values);
            return values;
        };
    }
}
