package io.sonant.internal.harmonic.tuning;

import java.util.Arrays;

/** Smooths pitch contours, which have a value in semitones for each step of 5 ms. */
final class Contour {
    static final double STEP_SECONDS = 0.005;

    /** Half a cycle of a slow vibrato. */
    private static final int VIBRATO_STEPS = 18;

    private Contour() {}

    /** The contour without its vibrato. A median keeps the steps between notes sharp, and a second one takes what the first leaves. */
    static double[] withoutVibrato(double[] pitch) {
        return median(median(pitch));
    }

    /** Replaces the values from {@code from} to before {@code to} by their weighted means under a Hann window, cut at those ends. */
    static void average(double[] values, double[] weights, int from, int to, double reachSteps) {
        double[] window = new double[Math.max(1, (int) Math.ceil(reachSteps))];
        Arrays.setAll(window, i -> i == 0 ? 2 : 1 + StrictMath.cos(Math.PI * i / reachSteps));
        double[] given = Arrays.copyOfRange(values, from, to);
        for (int i = from; i < to; i++) {
            double sum = 0;
            double total = 0;
            for (int j = Math.max(from, i - window.length + 1); j < Math.min(to, i + window.length); j++) {
                double weight = window[Math.abs(j - i)] * weights[j];
                sum += weight * given[j - from];
                total += weight;
            }
            values[i] = sum / total;
        }
    }

    private static double[] median(double[] values) {
        double[] medians = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            // Near an end the window stops moving, since a part of a cycle has another median.
            int from = Math.max(0, Math.min(i - VIBRATO_STEPS, values.length - 2 * VIBRATO_STEPS - 1));
            double[] near = Arrays.copyOfRange(values, from, Math.min(values.length, from + 2 * VIBRATO_STEPS + 1));
            Arrays.sort(near);
            medians[i] = near[near.length / 2];
        }
        return medians;
    }
}
