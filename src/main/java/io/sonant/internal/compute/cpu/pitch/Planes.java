package io.sonant.internal.compute.cpu.pitch;

import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.pitch.PitchKernels;

/** What a layer of a {@link Network} reads or writes: a ring of rows, each with all channels, and zeros around those. */
public final class Planes {
    private final float[] values;
    private final int channels;
    private final int columns;
    private final int margin;
    private final int stride;
    private final int rowMask;

    /** Zeros, for a power of two of {@code rows}, with at least {@code margin} columns more on both sides. */
    public Planes(int channels, int rows, int columns, int margin) {
        this.channels = channels;
        this.columns = columns;
        this.margin = (margin + Tiles.LANES - 1) & -Tiles.LANES;
        // Neighbours share a margin. An odd number of cache lines spreads the channels over the cache's sets.
        stride = (columns + this.margin) | Tiles.LANES;
        rowMask = rows - 1;
        values = new float[Tiles.ORIGIN + this.margin + rows * channels * stride];
    }

    /** All values. */
    public float[] values() {
        return values;
    }

    /** The index of column 0. Rows wrap around. */
    public int at(int row, int channel) {
        return Tiles.ORIGIN + margin + ((row & rowMask) * channels + channel) * stride;
    }

    /** Sets {@code starts[j]} to the index that tap j of a layer reads for column 0 of a row. */
    public void locate(Network.Layer layer, int row, int[] starts) {
        int[] tapRows = layer.rows();
        int[] tapChannels = layer.channels();
        int[] tapColumns = layer.columns();
        for (int j = 0; j < starts.length; j++) {
            starts[j] = at(row + tapRows[j], tapChannels[j]) + tapColumns[j];
        }
    }

    /** Sets rows of {@code result} to a layer's outputs for these planes, in the first {@code width} columns. */
    public void convolve(Network.Layer layer, boolean rectify, int firstRow, int rows, int width, Planes result) {
        if (rows > 0) {
            convolution(layer, rectify, firstRow, rows, width, result).run();
        }
    }

    /** What does that each time it runs, without allocating. */
    Runnable convolution(Network.Layer layer, boolean rectify, int firstRow, int rows, int width, Planes result) {
        // The launcher turns the vector kernels' own checks off.
        boolean fits = width % Network.COLUMN_STEP == 0
                && width <= Math.min(columns, result.columns)
                && layer.columnReach() <= margin
                && layer.outputs() == result.channels;
        for (int channel : layer.channels()) {
            fits &= channel >= 0 && channel < channels;
        }
        if (!fits) {
            throw new IllegalArgumentException("a layer does not fit its planes");
        }
        int[][] starts = new int[rows][layer.taps()];
        int[] targets = new int[rows];
        for (int row = 0; row < rows; row++) {
            locate(layer, firstRow + row, starts[row]);
            targets[row] = result.at(firstRow + row, 0);
        }
        PitchKernels.Convolution convolution = new PitchKernels.Convolution(
                layer.weights(), layer.outputs(), values, result.values, result.stride, width, rectify);
        return () -> PitchKernels.BEST.convolve(convolution, starts, targets);
    }
}
