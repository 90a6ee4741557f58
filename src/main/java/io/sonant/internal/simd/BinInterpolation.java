package io.sonant.internal.simd;

import java.util.Arrays;

/**
 * How to get the bins of a long FFT from a short one, when the input fills at most half of the short one. Such a
 * spectrum is oversampled, so six neighbouring bins give any value between them to one part in 10^5 of their own size,
 * for a third of the work of the FFT's last passes. This is the non-uniform FFT with the kernel of Barnett, Magland and
 * af Klinteberg, exp(beta (sqrt(1 - (x/3)^2) - 1)), whose droop the input makes up for beforehand.
 *
 * @param size the short FFT's
 * @param center the row on which the input is centred
 * @param emphasis the factor for the input at each distance from its centre
 * @param taps for each phase, the fraction phase / phases of a short bin: see {@link RangeKernels#widen}
 */
record BinInterpolation(int size, int center, float[] emphasis, float[][] taps) {
    static final int TAPS = 6;

    /** Taps before the bin that an interpolated one follows. */
    static final int BEFORE = TAPS / 2 - 1;

    private static final double BETA = 2.3 * TAPS;
    private static final int STEPS_PER_BIN = 8;

    /** From {@code size} points to {@code fullSize}, for inputs of under size / 2 rows. */
    static BinInterpolation between(int size, int fullSize) {
        float[][] taps = new float[fullSize / size][TAPS];
        for (int phase = 0; phase < taps.length; phase++) {
            for (int t = 0; t < TAPS; t++) {
                // With the centre at size / 4, bin k + t is turned by i^t against bin k; this is the sign of that.
                taps[phase][t] = (float) (kernel(t - BEFORE - (double) phase / taps.length) * (t % 4 < 2 ? 1 : -1));
            }
        }
        double[] weights = new double[STEPS_PER_BIN * TAPS / 2];
        Arrays.setAll(weights, i -> 2 * kernel((i + 0.5) / STEPS_PER_BIN) / STEPS_PER_BIN);
        float[] emphasis = new float[size / 4];
        for (int n = 0; n < emphasis.length; n++) {
            double droop = 0;
            for (int i = 0; i < weights.length; i++) {
                droop += weights[i] * StrictMath.cos(2 * Math.PI * n / size * (i + 0.5) / STEPS_PER_BIN);
            }
            emphasis[n] = (float) (1 / droop);
        }
        return new BinInterpolation(size, size / 4, emphasis, taps);
    }

    /** No interpolation, for an input of any length. */
    static BinInterpolation none(int size) {
        float[] emphasis = new float[size / 2];
        Arrays.fill(emphasis, 1);
        float[][] taps = new float[1][TAPS];
        taps[0][BEFORE] = 1;
        return new BinInterpolation(size, 0, emphasis, taps);
    }

    private static double kernel(double bins) {
        double x = bins / (TAPS / 2.0);
        return StrictMath.exp(BETA * (Math.sqrt(Math.max(0, 1 - x * x)) - 1));
    }
}
