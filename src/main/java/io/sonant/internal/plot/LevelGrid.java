package io.sonant.internal.plot;

import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Workers;
import java.util.function.DoubleUnaryOperator;

/**
 * Spectra reduced to no more cells than a picture has pixels, so that memory does not grow with the recording. A cell
 * is the mean of its frames and bins, for power in dB; every frame counts.
 */
final class LevelGrid {
    private final int firstFrame;
    private final int frames;
    private final int bins;
    private final int columns;
    private final int rows;
    private final double hopSeconds;
    private final double binHz;
    private final float[] cells;

    /** What part of a recording is wanted, and on how many pixels. */
    record View(double startSeconds, double endSeconds, double maxHz, int width, int height) {}

    LevelGrid(Spectra spectra, FrameGrid grid, View view, Workers workers) {
        this(spectra, grid, view, workers, Spectra::decibels);
    }

    /** {@code shown} takes a cell's mean to what is drawn. */
    LevelGrid(Spectra spectra, FrameGrid grid, View view, Workers workers, DoubleUnaryOperator shown) {
        hopSeconds = grid.hopSeconds();
        binHz = grid.rate() / 2.0 / (spectra.bins() - 1);
        firstFrame = Math.min(grid.frames() - 1, (int) (view.startSeconds() / hopSeconds));
        frames = (int) Math.min(grid.frames(), Math.ceil(view.endSeconds() / hopSeconds) + 1) - firstFrame;
        bins = (int) Math.min(spectra.bins(), Math.ceil(view.maxHz() / binHz) + 1);
        columns = Math.min(frames, view.width());
        rows = Math.min(bins, view.height());
        cells = new float[columns * rows];
        int block = spectra.blockFrames();
        workers.inOrder(
                (frames - 1) / block + 1,
                index -> new Block(
                        index * block,
                        spectra.rows().read(firstFrame + index * block, Math.min(block, frames - index * block))),
                done -> add(done, spectra.bins()));
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                double count = (double) members(column, columns, frames) * members(row, rows, bins);
                cells[column * rows + row] = (float) shown.applyAsDouble(cells[column * rows + row] / count);
            }
        }
    }

    /** The highest level; 0 dB if nothing is a number. */
    double peak() {
        double peak = Double.NEGATIVE_INFINITY;
        for (float cell : cells) {
            peak = cell > peak ? cell : peak;
        }
        return Double.isFinite(peak) ? peak : 0;
    }

    /** The level at a point, interpolated between the centres of the cells around it. */
    double at(double seconds, double hz) {
        double x = position(seconds / hopSeconds - firstFrame, columns, frames);
        double y = position(hz / binHz, rows, bins);
        int left = (int) x;
        return (1 - (x - left)) * inColumn(left, y) + (x - left) * inColumn((int) Math.ceil(x), y);
    }

    private double inColumn(int column, double y) {
        int below = (int) y;
        return (1 - (y - below)) * cells[column * rows + below]
                + (y - below) * cells[column * rows + (int) Math.ceil(y)];
    }

    private void add(Block block, int stride) {
        int[] rowOf = new int[bins];
        for (int bin = 0; bin < bins; bin++) {
            rowOf[bin] = (int) ((long) bin * rows / bins);
        }
        for (int i = 0; i < block.power.length / stride; i++) {
            int column = (int) ((long) (block.first + i) * columns / frames);
            for (int bin = 0; bin < bins; bin++) {
                cells[column * rows + rowOf[bin]] += block.power[i * stride + bin];
            }
        }
    }

    /** How many of the items fall into one of the groups, where item i is in group floor(i * groups / items). */
    private static long members(int group, int groups, int items) {
        return Math.floorDiv(-(long) group * items, groups) - Math.floorDiv(-(group + 1L) * items, groups);
    }

    private static double position(double item, int groups, int items) {
        return Math.max(0, Math.min(groups - 1, (item + 0.5) * groups / items - 0.5));
    }

    private record Block(int first, float[] power) {}
}
