package io.sonant.internal.pitch;

import java.util.Arrays;

/**
 * Finds the candidates of every step: the peaks over the lag t of the normalised correlation
 *
 * <pre>r(t) = sum w x(n - t/2) x(n + t/2) / sqrt(sum w x(n - t/2)^2 * sum w x(n + t/2)^2)</pre>
 *
 * <p>Both sides are centred on the step, and the window w grows with the lag. Steps lie along the arrays, so the
 * arithmetic runs on {@link ArrayLoops}. An instance belongs to one thread.
 */
final class Correlator {
    private static final int TILE_STEPS = 384;

    /** The window is this long, or one period if that is longer. */
    private static final float WINDOW_STEPS = 3;

    /** A peak of many harmonics is sharper than a cosine. Too low a height would lose a period to its double. */
    private static final float SHARPNESS = 1.25f;

    private static final float LEAST_PEAK = 0.25f;

    // Noise below a high voice can all but cancel the peak at its period, which its multiples then restore.
    private static final float HIGH_HZ = 400;
    private static final float LEAST_HIGH_PEAK = 0.05f;

    private final Search search;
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
    private final Multiples multiples;
    private int width;

    private Correlator(Search search, int count) {
        this.search = search;
        int lags = search.longestLag() + 1;
        pad = (int) Math.ceil(halfWindow(lags));
        centre = lags / 2 + 1;
        spare = 2 * pad + 2 * centre / search.hop() + 2;
        int size = Math.min(TILE_STEPS, count) + spare;
        rows = new float[2 * centre + search.hop()][size];
        energies = new float[2 * centre + 1][size];
        cross = new float[size];
        left = new float[size];
        right = new float[size];
        sums = new float[size];
        early = new float[size];
        late = new float[size];
        correlations = new float[lags + 1][Math.min(TILE_STEPS, count)];
        multiples = new Multiples(correlations);
    }

    /** The candidates of {@code count} steps of a band from {@code first}. */
    static Candidates find(Search search, Band band, int first, int count) {
        return new Correlator(search, count).find(band, first, count);
    }

    private Candidates find(Band band, int first, int count) {
        Candidates found = new Candidates(search, first, count);
        for (int done = 0; done < count; done += TILE_STEPS) {
            int steps = Math.min(TILE_STEPS, count - done);
            width = steps + spare;
            load(band.samples, (first - band.first + done - pad) * search.hop() - centre);
            for (int lag = 1; lag <= search.longestLag() + 1; lag++) {
                correlate(lag, correlations[lag], steps);
            }
            for (int lag = 2; lag <= search.longestLag(); lag++) {
                pickPeaks(lag, found, done, steps);
            }
        }
        return found;
    }

    /** A row one hop on is the same row one step on, so most rows are copies. */
    private void load(float[] samples, int start) {
        int hop = search.hop();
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
        for (int j = 0; j < search.hop(); j += 6) {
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

    private void pickPeaks(int lag, Candidates found, int offset, int steps) {
        float[] shorter = correlations[lag - 1];
        float[] here = correlations[lag];
        float[] longer = correlations[lag + 1];
        float least = lag * HIGH_HZ <= search.rate() ? LEAST_HIGH_PEAK : LEAST_PEAK;
        ArrayLoops.prominence(shorter, here, longer, least, sums, steps);
        for (int i = 0; i < steps; i++) {
            if (sums[i] >= 0) {
                float peak = here[i];
                float slope = 0.5f * (longer[i] - shorter[i]);
                float shift = slope / ((peak - shorter[i]) + (peak - longer[i]) + Float.MIN_NORMAL);
                // A parabola would miss the top of a narrow peak, so the height is that of a cosine through the points.
                float cos = 0.5f * (shorter[i] + longer[i]) / peak;
                float sinSquared = cos > 0 ? 1.000001f - cos * cos : 1;
                float height = (float) Math.sqrt(peak * peak + SHARPNESS * slope * slope / sinSquared);
                if (multiples.outdo(i, lag + shift, height)) {
                    found.offer(offset + i, multiples.period(), multiples.strength());
                } else if (peak >= LEAST_PEAK) {
                    found.offer(offset + i, lag + shift, height < 1 ? height : 1);
                }
            }
        }
    }

    private float halfWindow(int lag) {
        return (Math.max(WINDOW_STEPS, (float) lag / search.hop()) - 1) / 2;
    }
}
