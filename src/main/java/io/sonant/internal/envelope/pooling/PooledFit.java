package io.sonant.internal.envelope.pooling;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.envelope.peaks.HarmonicPeaks;

/**
 * Cepstra of ln power for a list of {@link Pooling poolings}, each fitted to the harmonics of its span: by least squares, or as
 * the liftered straight lines through them. Results have the shape [poolings][maxOrder + 1]. Belongs to one thread.
 */
public final class PooledFit {
    /** The pool's grid has this many points for each coefficient, which keeps the moments' aliasing under 0.4 %. */
    private static final int POINTS_PER_ORDER = 10;

    /** And its bins are at most this wide, since the straight lines start and end on bins. */
    private static final double MAX_BIN_HZ = 24;

    /** A batch has one penalty, so each system's moments are scaled to give it its own pull. */
    private static final float RIDGE = 1;

    private final HarmonicPeaks peaks;
    private final Pooling[] poolings;
    private final int maxOrder;
    private final BatchFft fft;
    private final PeakPool pool;
    private final FormantBridge bridge;
    private final RowBatch lines;
    private final RowBatch weights;
    private final RowBatch heights;
    private final float[] binWeights;
    private final float[] unspread;

    /** Gives the level that is taken from each instant of a span before it is pooled. */
    @FunctionalInterface
    public interface Alignment {
        /** Levels by instant. Returning the same array as for the span before means that they have not changed. */
        float[] levels(int span);
    }

    public PooledFit(HarmonicPeaks peaks, Pooling[] poolings, Emphasis emphasis) {
        this.peaks = peaks;
        this.poolings = poolings;
        int highest = 0;
        for (Pooling pooling : poolings) {
            highest = Math.max(highest, pooling.order());
        }
        maxOrder = highest;
        fft = new BatchFft(BatchFft.sizeFor(Math.max(POINTS_PER_ORDER * maxOrder, peaks.rate() / MAX_BIN_HZ)));
        pool = new PeakPool(peaks, fft.size());
        bridge = new FormantBridge(peaks.rate(), fft.size());
        lines = fft.newRows(fft.bins());
        weights = fft.newRows(fft.bins());
        heights = fft.newRows(fft.bins());
        binWeights = new float[fft.bins()];
        for (int k = 0; k < binWeights.length; k++) {
            binWeights[k] = emphasis.at((double) k * peaks.rate() / fft.size());
        }
        unspread = new float[2 * maxOrder + 1];
        for (int j = 0; j < unspread.length; j++) {
            unspread[j] = (float) PeakPool.unspread(j, fft.size());
        }
    }

    public int maxOrder() {
        return maxOrder;
    }

    /** The straight lines through each span's points, cut off after its order. */
    public float[] interpolate(Alignment alignment) {
        float[] cepstra = new float[poolings.length * (maxOrder + 1)];
        RowBatch.forEach(0, poolings.length, (first, count) -> {
            poolBatch(first, count, alignment, false);
            fft.even(lines);
            for (int frame = 0; frame < count; frame++) {
                for (int n = 0, row = (first + frame) * (maxOrder + 1); n <= poolings[first + frame].order(); n++) {
                    cepstra[row + n] = lines.get(frame, n) / fft.size();
                }
            }
        });
        return cepstra;
    }

    /** The weighted least-squares fits. */
    public float[] solve(Alignment alignment, Backend backend) {
        int[] orders = new int[poolings.length];
        for (int i = 0; i < orders.length; i++) {
            orders[i] = poolings[i].order();
        }
        float[] moments = new float[poolings.length * (2 * maxOrder + 1)];
        float[] projections = new float[poolings.length * (maxOrder + 1)];
        CepstrumBatch batch = new CepstrumBatch(maxOrder, orders, moments, projections, RIDGE);
        RowBatch.forEach(0, poolings.length, (first, count) -> {
            poolBatch(first, count, alignment, true);
            fft.even(lines);
            fft.even(weights);
            fft.even(heights);
            for (int frame = 0; frame < count; frame++) {
                writeSystem(batch, first + frame, frame);
            }
        });
        return backend.solveCepstra(batch);
    }

    /** Fills the batches from {@code count} spans. */
    private void poolBatch(int first, int count, Alignment alignment, boolean withSums) {
        if (count < RowBatch.CAPACITY) {
            // Left over and transformed again and again, the unused rows would overflow.
            lines.clear();
            weights.clear();
            heights.clear();
        }
        for (int frame = 0; frame < count; frame++) {
            Pooling pooling = poolings[first + frame];
            pool.moveTo(pooling.span(), alignment.levels(first + frame));
            if (pooling.bridged()) {
                bridge.write(pool.lines(), lines, frame);
            } else {
                pool.lines().write(lines, frame);
            }
            if (withSums) {
                pool.writeSums(binWeights, weights, heights, frame);
            }
        }
    }

    private void writeSystem(CepstrumBatch batch, int system, int frame) {
        Pooling pooling = poolings[system];
        int points = 0;
        for (int i = pooling.span().start(); i < pooling.span().end(); i++) {
            points += peaks.count(i) + 1;
        }
        // The transform of an even sequence counts every point twice.
        float scale = 0.5f / points * RIDGE / pooling.pull();
        float linesScale = batch.penalty() / fft.size();
        for (int j = 0, row = batch.momentsAt(system); j <= 2 * pooling.order(); j++) {
            batch.moments()[row + j] = scale * unspread[j] * weights.get(frame, j);
        }
        for (int n = 0, row = batch.cepstrumAt(system); n <= pooling.order(); n++) {
            batch.projections()[row + n] =
                    scale * unspread[n] * heights.get(frame, n) + linesScale * lines.get(frame, n);
        }
    }
}
