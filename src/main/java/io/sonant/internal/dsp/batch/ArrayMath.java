package io.sonant.internal.dsp.batch;

import io.sonant.internal.simd.MathKernels;
import io.sonant.internal.simd.Tiles;

/** {@link RowBatch}'s fast logarithm and exponential for a stretch of a plain array, in place. Belongs to one thread. */
public final class ArrayMath {
    private float[] tile = new float[0];

    /** Makes room for so many values now, and not at their first use. */
    public ArrayMath reserve(int count) {
        if (tile.length < Tiles.at(count / Tiles.LANES + 1)) {
            tile = Tiles.allocate(count / Tiles.LANES + 1);
        }
        return this;
    }

    /** x = ln max(x, floor) for {@code count} values from {@code offset}, with a positive, normal floor. */
    public void log(float[] values, int offset, int count, float floor) {
        int rows = load(values, offset, count);
        MathKernels.BEST.log(tile, rows, floor, tile);
        System.arraycopy(tile, Tiles.ORIGIN, values, offset, count);
    }

    /** x = exp(x) for {@code count} values from {@code offset}. It saturates near 1e-37 and 1e37. */
    public void exp(float[] values, int offset, int count) {
        int rows = load(values, offset, count);
        MathKernels.BEST.exp(tile, rows, tile);
        System.arraycopy(tile, Tiles.ORIGIN, values, offset, count);
    }

    private int load(float[] values, int offset, int count) {
        reserve(count);
        System.arraycopy(values, offset, tile, Tiles.ORIGIN, count);
        return count / Tiles.LANES + 1;
    }
}
