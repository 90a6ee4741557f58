package io.sonant.internal.compute.cpu;

import io.sonant.internal.compute.CorrelationBatch;
import io.sonant.internal.dsp.ArrayLoops;
import java.util.Arrays;

/** Computes one {@link CorrelationBatch}. Steps lie along the arrays, so the arithmetic runs on {@link ArrayLoops}. */
final class CpuCorrelation {
    private static final int TILE_STEPS = 384;

    /** The window is this long, or one period if that is longer. */
    private static final float WINDOW_STEPS = 3;

    private final CorrelationBatch batch;
    private final int hop;
    private final int pad;
    private final int spare;
    private final int centre;
    private final float[][] rows;
    private final float[][] energies;
    private final float[] cross;
    private final float[] left;
    private final float[] right;
    private final float[] sums;
    private final float[] early;
    private final float[] late;
    private final float[][] correlations;
    private int width;

    CpuCorrelation(CorrelationBatch batch) {
        this.batch = batch;
        hop = batch.hop();
        pad = (int) Math.ceil(halfWindow(batch.lags()));
        centre = batch.lags() / 2 + 1;
        spare = 2 * pad + 2 * centre / hop + 2;
        int size = Math.min(TILE_STEPS, batch.steps()) + spare;
        rows = new float[2 * centre + hop][size];
        energies = new float[2 * centre + 1][size];
        cross = new float[size];
        left = new float[size];
        right = new float[size];
        sums = new float[size];
        early = new float[size];
        late = new float[size];
        correlations = new float[batch.lags() + 1][Math.min(TILE_STEPS, batch.steps())];
    }

    void compute(CorrelationBatch.Sink sink) {
        for (int done = 0; done < batch.steps(); done += TILE_STEPS) {
            int steps = Math.min(TILE_STEPS, batch.steps() - done);
            width = steps + spare;
            load(batch.samples(), batch.start() + (done - pad) * hop - centre);
            for (int lag = 1; lag <= batch.lags(); lag++) {
                correlate(lag, correlations[lag], steps);
            }
            sink.accept(done, steps, correlations);
        }
    }

    /** A row one hop on is the same row one step on, so most rows are copies. */
    private void load(float[] samples, int start) {
        for (int row = 0; row < rows.length; row++) {
            if (row < hop) {
                ArrayLoops.gather(samples, start + row, hop, rows[row], width);
            } else {
                System.arraycopy(rows[row - hop], 1, rows[row], 0, width - 1);
            }
        }
        for (int row = 0; row < energies.length; row++) {
            if (row < hop) {
                products(row, row, energies[row]);
            } else {
                System.arraycopy(energies[row - hop], 1, energies[row], 0, width - 1);
            }
        }
    }

    private void correlate(int lag, float[] result, int steps) {
        int before = centre - lag / 2;
        float half = halfWindow(lag);
        products(before, before + lag, sums);
        smooth(sums, half, cross, steps);
        smooth(energies[before], half, left, steps);
        smooth(energies[before + lag], half, right, steps);
        ArrayLoops.normalise(cross, left, right, result, steps);
    }

    /** Every second sample is enough: the band ends near a quarter of the rate, so nothing aliases to the sum. */
    private void products(int a, int b, float[] result) {
        Arrays.fill(result, 0);
        for (int j = 0; j < hop; j += 6) {
            ArrayLoops.addProducts(rows, a + j, b + j, result, width);
        }
    }

    /** Sums over {@code half} steps to each side, the outermost counting in part. */
    private void smooth(float[] values, float half, float[] result, int steps) {
        System.arraycopy(values, pad, result, 0, steps);
        for (int distance = 1; distance < half + 1; distance++) {
            System.arraycopy(values, pad - distance, early, 0, steps);
            System.arraycopy(values, pad + distance, late, 0, steps);
            ArrayLoops.addPair(early, late, Math.min(1, half + 1 - distance), result, steps);
        }
    }

    private float halfWindow(int lag) {
        return (Math.max(WINDOW_STEPS, (float) lag / hop) - 1) / 2;
    }
}
