package io.sonant.internal.envelope.cepstral;

import java.util.Arrays;

/**
 * The weighted points that an all-pole model is fitted to, with a table of their cosines. Belongs to one thread.
 *
 * <p>Beside the components there are faint guard points at 0 Hz, at half the rate and in every wide gap, on the straight
 * line in dB between its ends. Without them a pole can hide between two harmonics, and above an F0 of 1 kHz the
 * equations would be singular.
 */
final class SpectralPoints {
    private static final MatrixKernels KERNELS = MatrixKernels.BEST;
    private static final double GUARD_WEIGHT = 0.02;
    private static final double GUARD_SPACING_HZ = 250;

    /** 100 dB under the strongest component; a wider range would leave too few digits in the equations. */
    private static final double RELATIVE_FLOOR = 1e-5;

    private final int rate;
    private final int terms;
    private final double[] sums;
    private double[] frequencies = new double[0];
    private double[] powers = new double[0];
    private double[] weights = new double[0];
    private double[] values = new double[0];
    private double[] cosines = new double[0];
    private int columns;

    /** For cosine series of {@code terms} terms, at least 2. */
    SpectralPoints(int rate, int terms) {
        this.rate = rate;
        this.terms = terms;
        sums = new double[terms * PlainMatrixKernels.SUMS];
    }

    /** Takes components in ascending order, with their amplitudes divided by {@code largest}. */
    void set(double[] hz, double[] amplitudes, int count, double largest) {
        double spacing = Math.min(GUARD_SPACING_HZ, 0.5 * rate / terms);
        reserve(MatrixKernels.padded(count + 2 + (int) (0.5 * rate / spacing)));
        columns = 0;
        double lastHz = 0;
        double last = Math.max(RELATIVE_FLOOR, count > 0 ? amplitudes[0] / largest : 1);
        add(0, last, GUARD_WEIGHT);
        for (int i = 0; i <= count; i++) {
            double nextHz = i < count ? Math.min(Math.max(hz[i], lastHz), 0.5 * rate) : 0.5 * rate;
            double next = i < count ? Math.max(RELATIVE_FLOOR, amplitudes[i] / largest) : last;
            int pieces = (int) Math.ceil((nextHz - lastHz) / spacing);
            double ratio = pieces < 2 ? 1 : pieces == 2 ? Math.sqrt(next / last) : Math.pow(next / last, 1.0 / pieces);
            for (int piece = 1; piece < pieces; piece++) {
                last *= ratio;
                add(lastHz + (nextHz - lastHz) * piece / pieces, last, GUARD_WEIGHT);
            }
            add(nextHz, next, i < count ? 1 : GUARD_WEIGHT);
            lastHz = nextHz;
            last = next;
        }
        double total = count + GUARD_WEIGHT * (columns - count);
        while (columns % MatrixKernels.COLUMN_STEP != 0) {
            add(0, 1, 0);
        }
        for (int j = 0; j < columns; j++) {
            weights[j] /= total;
            cosines[j] = 1;
            cosines[columns + j] = Math.cos(2 * Math.PI * frequencies[j] / rate);
        }
        KERNELS.chebyshev(cosines, terms, columns);
    }

    /** result[n] = the weighted mean of power cos(n w). */
    void autocorrelation(double[] result) {
        for (int j = 0; j < columns; j++) {
            values[j] = weights[j] * powers[j];
        }
        project(result);
    }

    /** The same for the power 1 / sum series[n] cos(n w). */
    void autocorrelationOfReciprocal(double[] series, double[] result) {
        KERNELS.combineRows(cosines, 0, columns, series, terms, values, columns);
        for (int j = 0; j < columns; j++) {
            values[j] = weights[j] / Math.abs(values[j]);
        }
        project(result);
    }

    private void project(double[] result) {
        KERNELS.weighRows(cosines, terms, values, columns, sums);
        for (int n = 0, i = 0; n < terms; n++, i += PlainMatrixKernels.SUMS) {
            result[n] = ((sums[i] + sums[i + 1]) + (sums[i + 2] + sums[i + 3]))
                    + ((sums[i + 4] + sums[i + 5]) + (sums[i + 6] + sums[i + 7]));
        }
    }

    private void add(double hz, double amplitude, double weight) {
        frequencies[columns] = hz;
        powers[columns] = amplitude * amplitude;
        weights[columns++] = weight;
    }

    private void reserve(int points) {
        if (points > weights.length) {
            frequencies = Arrays.copyOf(frequencies, 2 * points);
            powers = new double[2 * points];
            weights = new double[2 * points];
            values = new double[2 * points];
            cosines = new double[2 * points * terms];
        }
    }
}
