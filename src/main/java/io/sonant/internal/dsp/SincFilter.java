package io.sonant.internal.dsp;

import io.sonant.internal.simd.sound.ResamplerKernels;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The taps of {@link Resampler} for one ratio up / down. Phase p gives the output that lies p / up of a sample after
 * input n, from the inputs that start at n - {@link #before}. Common ratios have every phase in a table. For others,
 * such as 44101 / 48000, the table is a fine grid and phases are interpolated on it. Immutable.
 */
final class SincFilter {
    /** Kaiser's formulas for 110 dB and a transition from 0.91 to 1 of the lower Nyquist frequency. */
    private static final double BETA = 11.16;

    private static final double HALF_WIDTH = 80;
    private static final double CUTOFF = 0.955;

    /** Linear interpolation on this grid errs by under (pi / 1024)^2 / 8, or -118 dB. */
    private static final int GRID_PER_SAMPLE = 1024;

    private static final int TAP_MULTIPLE = 2 * ResamplerKernels.SUMS;
    private static final int MAX_CACHED = 16;

    /** A corpus has few rates and many files, and a table takes longer to make than a short file to resample. */
    private static final Map<Long, SincFilter> CACHE = new ConcurrentHashMap<>();

    final int up;
    final int down;
    private final int steps;
    private final float[][] table;

    private SincFilter(int up, int down) {
        double scale = Math.min(1, (double) up / down);
        double halfWidth = HALF_WIDTH / scale;
        int taps = TAP_MULTIPLE * (int) Math.ceil(2 * halfWidth / TAP_MULTIPLE);
        WindowedSinc sinc = new WindowedSinc(up == down ? 1 : CUTOFF * scale, halfWidth, WindowedSinc.kaiser(BETA));
        this.up = up;
        this.down = down;
        this.steps = Math.min(up, (int) Math.ceil(GRID_PER_SAMPLE * scale));
        this.table = new float[steps + 1][taps];
        for (int p = 0; 2 * p <= steps; p++) {
            table[p] = sinc.taps(taps, before() + (double) p / steps);
            for (int k = 0; k < taps; k++) {
                table[steps - p][taps - 1 - k] = table[p][k];
            }
        }
    }

    static SincFilter of(int up, int down) {
        if (CACHE.size() > MAX_CACHED) {
            CACHE.clear();
        }
        return CACHE.computeIfAbsent((long) up << 32 | down, key -> new SincFilter(up, down));
    }

    /** The number of taps, a multiple of 32. */
    int taps() {
        return table[0].length;
    }

    /** How many taps lie before the input that precedes the output. */
    int before() {
        return taps() / 2 - 1;
    }

    /** The taps of one phase: a row of the table, which must not be changed, or {@code scratch}. */
    float[] phase(int phase, float[] scratch) {
        if (steps == up) {
            return table[phase];
        }
        long position = (long) phase * steps;
        float[] lower = table[(int) (position / up)];
        float[] upper = table[(int) (position / up) + 1];
        float weight = (float) (position % up) / up;
        for (int k = 0; k < scratch.length; k++) {
            scratch[k] = lower[k] + weight * (upper[k] - lower[k]);
        }
        return scratch;
    }
}
