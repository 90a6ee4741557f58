package io.sonant.internal.envelope.allpole;

import io.sonant.internal.dsp.matrix.CosineTable;

/**
 * The weighted points that an all-pole model is fitted to, with a table of their cosines. Belongs to one thread.
 *
 * <p>Beside the components there are light guard points at 0 Hz, at half the rate and in every wide gap, on the straight
 * line in dB between its ends. Without them a pole can hide between two harmonics, and above an F0 of 1 kHz the
 * equations would be singular.
 */
final class SpectralPoints {
    private static final double GUARD_SPACING_HZ = 110;

    /** The misfit is measured where the formants are. */
    private static final double MISFIT_TOP_HZ = 5000;

    /** 100 dB under the strongest component; a wider range would leave too few digits in the equations. */
    private static final double RELATIVE_FLOOR = 1e-5;

    private final int rate;
    private final int terms;
    private final CosineTable cosines;
    private double[] frequencies = new double[0];
    private double[] powers = new double[0];
    private boolean[] guards = new boolean[0];
    private double[] weights = new double[0];
    private int points;

    /** For cosine series of {@code terms} terms, at least 2. */
    SpectralPoints(int rate, int terms) {
        this.rate = rate;
        this.terms = terms;
        cosines = new CosineTable(terms);
    }

    /** Takes components in ascending order, with their amplitudes divided by {@code largest}. */
    void set(double[] hz, double[] amplitudes, int count, double largest) {
        double spacing = Math.min(GUARD_SPACING_HZ, 0.5 * rate / terms);
        reserve(count + 3 + (int) (0.5 * rate / spacing));
        points = 0;
        double lastHz = 0;
        double last = Math.max(RELATIVE_FLOOR, count > 0 ? amplitudes[0] / largest : 1);
        add(0, last, true);
        for (int i = 0; i <= count; i++) {
            double nextHz = i < count ? Math.min(Math.max(hz[i], lastHz), 0.5 * rate) : 0.5 * rate;
            double next = i < count ? Math.max(RELATIVE_FLOOR, amplitudes[i] / largest) : last;
            int pieces = (int) Math.ceil((nextHz - lastHz) / spacing);
            double ratio = pieces < 2 ? 1 : pieces == 2 ? Math.sqrt(next / last) : Math.pow(next / last, 1.0 / pieces);
            double step = (nextHz - lastHz) / pieces;
            for (int piece = 1; piece < pieces; piece++) {
                last *= ratio;
                add(lastHz + step * piece, last, true);
            }
            add(nextHz, next, i == count);
            lastHz = nextHz;
            last = next;
        }
        cosines.set(frequencies, points, rate);
    }

    /** Gives each guard point a weight, beside 1 for a component, and scales the total to 1. */
    void weighGuards(double guardWeight) {
        double total = 0;
        for (int j = 0; j < points; j++) {
            weights[j] = guards[j] ? guardWeight : 1;
            total += weights[j];
        }
        double scale = 1 / total;
        for (int j = 0; j < points; j++) {
            weights[j] *= scale;
        }
    }

    /** About the mean square of ln(component's power / model's power), right after {@link #autocorrelationOfModel}. */
    double misfit() {
        double[] values = cosines.values();
        double sum = 0;
        int count = 0;
        for (int j = 0; j < points && frequencies[j] < MISFIT_TOP_HZ; j++) {
            if (!guards[j]) {
                double ratio = powers[j] * weights[j] / values[j];
                double logarithm = 2 * (ratio - 1) / (ratio + 1);
                sum += logarithm * logarithm;
                count++;
            }
        }
        return sum / Math.max(1, count);
    }

    /** result[n] = the weighted mean of power cos(n w). */
    void autocorrelation(double[] result) {
        double[] values = cosines.values();
        for (int j = 0; j < points; j++) {
            values[j] = weights[j] * powers[j];
        }
        cosines.project(result);
    }

    /** The same for the power 1 / |A(w)|^2 of a polynomial. */
    void autocorrelationOfModel(double[] polynomial, double[] result) {
        double[] values = cosines.power(polynomial);
        for (int j = 0; j < points; j++) {
            values[j] = weights[j] / Math.abs(values[j]);
        }
        cosines.project(result);
    }

    private void add(double hz, double amplitude, boolean guard) {
        frequencies[points] = hz;
        powers[points] = amplitude * amplitude;
        guards[points++] = guard;
    }

    private void reserve(int needed) {
        if (needed > weights.length) {
            int capacity = needed + needed / 2;
            frequencies = new double[capacity];
            powers = new double[capacity];
            guards = new boolean[capacity];
            weights = new double[capacity];
        }
    }
}
