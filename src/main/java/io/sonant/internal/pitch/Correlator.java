package io.sonant.internal.pitch;

import java.util.Arrays;

/**
 * Finds the candidates of every step: the peaks over the lag t of the normalised correlation
 *
 * <pre>r(t) = sum w x(n - t/2) x(n + t/2) / sqrt(sum w x(n - t/2)^2 * sum w x(n + t/2)^2)</pre>
 *
 * <p>Both sides are centred on the step, and the window w grows with the lag. Steps lie along the arrays, so every loop
 * has one index and no sum across it, and the JIT compiler vectorises it without changing a bit.
 */
final class Correlator {
    private static final int TILE_STEPS = 384;
    private static final float WINDOW_STEPS = 3;
    private static final float WINDOW_PERIODS = 1.5f;
    private static final float LEAST_PEAK = 0.2f;
    private static final float TINY = 1e-18f;

    private final Search search;
    private final int pad;
    private final int centre;
    private final float[][] rows;
    private final float[][] energies;
    private final float[] cross;
    private final float[] left;
    private final float[] right;
    private final float[] sums;
    private final float[] early;
    private final float[] late;
    private final float[] total;
    private final float[][] recent;
    private int width;

    Correlator(Search search) {
        this.search = search;
        int lags = search.longestLag() + 1;
        pad = (int) Math.ceil(halfWindow(lags));
        centre = lags / 2 + 1;
        int size = TILE_STEPS + 2 * pad;
        rows = new float[2 * centre + search.hop()][size];
        energies = new float[2 * centre + 1][size];
        cross = new float[size];
        left = new float[size];
        right = new float[size];
        sums = new float[size];
        early = new float[size];
        late = new float[size];
        total = new float[size];
        recent = new float[3][size];
    }

    /** The candidates of {@code count} steps of a band from {@code first}. */
    Candidates find(Band band, int first, int count) {
        Candidates found = new Candidates(search, count);
        for (int done = 0; done < count; done += TILE_STEPS) {
            int steps = Math.min(TILE_STEPS, count - done);
            width = steps + 2 * pad;
            load(band.samples, (first + done - pad) * search.hop() - centre);
            Arrays.fill(total, 0.5f);
            Arrays.fill(recent[0], 1);
            for (int lag = 1; lag <= search.longestLag() + 1; lag++) {
                correlate(lag, recent[lag % 3], steps);
                if (lag > 2) {
                    pickPeaks(lag - 1, found, done, steps);
                }
                add(recent[lag % 3], total, steps);
            }
        }
        return found;
    }

    private void load(float[] samples, int start) {
        int hop = search.hop();
        for (int row = 0; row < rows.length; row++) {
            gather(samples, start + row, hop, rows[row], width);
        }
        for (int row = 0; row < energies.length; row++) {
            products(row, row, energies[row]);
        }
    }

    private void correlate(int lag, float[] result, int steps) {
        int before = centre - lag / 2;
        float half = halfWindow(lag);
        products(before, before + lag, sums);
        smooth(sums, half, cross, steps);
        smooth(energies[before], half, left, steps);
        smooth(energies[before + lag], half, right, steps);
        normalise(cross, left, right, result, steps);
    }

    /** Every second sample is enough: the band ends near a quarter of the rate, so nothing aliases to the sum. */
    private void products(int a, int b, float[] result) {
        Arrays.fill(result, 0);
        for (int j = 0; j < search.hop(); j += 2) {
            addProduct(rows[a + j], rows[b + j], result, width);
        }
    }

    /** Sums over {@code half} steps to each side, the outermost counting in part. */
    private void smooth(float[] values, float half, float[] result, int steps) {
        System.arraycopy(values, pad, result, 0, steps);
        for (int distance = 1; distance < half + 1; distance++) {
            System.arraycopy(values, pad - distance, early, 0, steps);
            System.arraycopy(values, pad + distance, late, 0, steps);
            addPair(early, late, Math.min(1, half + 1 - distance), result, steps);
        }
    }

    private void pickPeaks(int lag, Candidates found, int offset, int steps) {
        float[] shorter = recent[(lag - 1) % 3];
        float[] here = recent[lag % 3];
        float[] longer = recent[(lag + 1) % 3];
        for (int i = 0; i < steps; i++) {
            float peak = here[i];
            if (peak > LEAST_PEAK && peak > shorter[i] && peak >= longer[i]) {
                float slope = 0.5f * (longer[i] - shorter[i]);
                float shift = slope / ((peak - shorter[i]) + (peak - longer[i]));
                // Over a whole period r has a mean of 0. What is left comes from below this F0: rumble, or hum.
                float mean = Math.max(0, (total[i] - 0.5f * peak) / lag);
                float height = Math.min(1, peak + 0.5f * slope * shift);
                found.offer(offset + i, lag + shift, (height - mean) / (1.001f - mean));
            }
        }
    }

    private float halfWindow(int lag) {
        return (Math.max(WINDOW_STEPS, WINDOW_PERIODS * lag / search.hop()) - 1) / 2;
    }

    private static void gather(float[] samples, int start, int stride, float[] row, int count) {
        for (int i = 0; i < count; i++) {
            row[i] = samples[start + i * stride];
        }
    }

    private static void add(float[] a, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += a[i];
        }
    }

    private static void addProduct(float[] a, float[] b, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    private static void addPair(float[] a, float[] b, float weight, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += weight * (a[i] + b[i]);
        }
    }

    private static void normalise(float[] cross, float[] left, float[] right, float[] result, int count) {
        for (int i = 0; i < count; i++) {
            result[i] = cross[i] / (float) Math.sqrt((left[i] + TINY) * (right[i] + TINY));
        }
    }
}
