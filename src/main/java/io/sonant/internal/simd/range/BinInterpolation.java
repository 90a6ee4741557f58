package io.sonant.internal.simd.range;

import java.util.Arrays;

/**
 * How to get the bins of a long FFT from a short one that the input fits. Such a spectrum is oversampled, the more so as
 * a Gaussian window leaves little at its ends, and eight neighbouring bins give any value between them to one part in
 * 10^5 of their own size, for far less work than the long FFT's last passes. This is the non-uniform FFT with the kernel
 * exp(beta (sqrt(1 - (x/4)^2) - 1)), whose droop the input makes up for beforehand.
 *
 * @param size the short FFT's
 * @param center the row on which the input is centred
 * @param emphasis the factor for the input at each distance from its centre
 * @param taps a row for each pair of long bins that follow a short one: see {@link RangeKernels#widen}
 */
record BinInterpolation(int size, int center, float[] emphasis, float[][] taps) {
    static final int TAPS = 8;

    /** Taps before the bin that an interpolated one follows. */
    static final int BEFORE = TAPS / 2 - 1;

    /** The input reaches at most this share of the short FFT to each side of its centre. */
    static final double REACH = 0.45;

    /** The best for a Gaussian window at the full reach. */
    private static final double BETA = 1.71 * TAPS;

    private static final int STEPS_PER_BIN = 8;

    /** From {@code size} points to {@code fullSize}. */
    static BinInterpolation between(int size, int fullSize) {
        int phases = fullSize / size;
        float[][] taps = new float[phases / 2][TAPS];
        for (int t = 0; t < TAPS / 2; t++) {
            taps[0][t] = (float) (tap(t, 0) / (t == BEFORE ? 2 : 1));
            taps[0][TAPS / 2 + t] = (float) tap(t, 0.5);
            for (int phase = 1; phase < taps.length; phase++) {
                double near = tap(t, (double) phase / phases);
                double far = tap(TAPS - 1 - t, (double) phase / phases);
                taps[phase][t] = (float) ((near + far) / 2);
                taps[phase][TAPS / 2 + t] = (float) ((near - far) / 2);
            }
        }
        double[] weights = new double[STEPS_PER_BIN * TAPS / 2];
        Arrays.setAll(weights, i -> 2 * kernel((i + 0.5) / STEPS_PER_BIN) / STEPS_PER_BIN);
        float[] emphasis = new float[(int) (REACH * size) + 1];
        for (int n = 0; n < emphasis.length; n++) {
            double droop = 0;
            for (int i = 0; i < weights.length; i++) {
                droop += weights[i] * StrictMath.cos(2 * Math.PI * n / size * (i + 0.5) / STEPS_PER_BIN);
            }
            emphasis[n] = (float) (1 / droop);
        }
        return new BinInterpolation(size, size / 2, emphasis, taps);
    }

    /** No interpolation, for an input of any length. */
    static BinInterpolation none(int size) {
        float[] emphasis = new float[size / 2];
        Arrays.fill(emphasis, 1);
        float[][] taps = new float[1][TAPS];
        taps[0][BEFORE] = 0.5f;
        return new BinInterpolation(size, 0, emphasis, taps);
    }

    /** With the input's centre at half the short FFT, its bins alternate in sign. */
    private static double tap(int t, double fraction) {
        return kernel(t - BEFORE - fraction) * (t % 2 == 0 ? 1 : -1);
    }

    private static double kernel(double bins) {
        double x = bins / (TAPS / 2.0);
        return StrictMath.exp(BETA * (Math.sqrt(Math.max(0, 1 - x * x)) - 1));
    }
}
