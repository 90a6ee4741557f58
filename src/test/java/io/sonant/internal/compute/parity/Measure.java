package io.sonant.internal.compute.parity;

import java.util.Locale;

/** How two back ends' results are compared. Every measure refuses a wrong length, NaN and infinity. */
public enum Measure {
    /** Envelopes: above zero, 99 % within 0.05 dB, and every amplitude within 5e-4 of its frame's peak. */
    ENVELOPE,
    /** Power: 99 % within 0.05 dB, and every amplitude within 1e-4 of its frame's peak. */
    POWER,
    /** F0: every frame is unvoiced in both, or within 0.1 %, which is under two cents. */
    F0,
    /** Signed values: all within 1e-4 of their frame's largest. */
    VALUES;

    private static final double DECIBELS = 0.05;
    private static final double F0_SHARE = 1e-3;
    private static final double SHARE = 0.99;
    private static final double OF_LARGEST = 1e-4;
    private static final double OF_ENVELOPE_PEAK = 5e-4;

    /** Whether results agree, and by how much. */
    public record Verdict(boolean agrees, String figures) {}

    /** Compares a result with the reference, in frames of so many values. */
    public Verdict compare(float[] actual, float[] reference, int columns) {
        if (actual.length != reference.length || actual.length == 0 || actual.length % columns != 0) {
            return new Verdict(false, actual.length + " values where the reference has " + reference.length);
        }
        double error = 0;
        double largest = 0;
        double worst = 0;
        int close = 0;
        for (int i = 0; i < actual.length; i++) {
            if (!isValid(actual[i]) || !isValid(reference[i])) {
                return new Verdict(false, "value " + i + " is " + actual[i] + ", the reference " + reference[i]);
            }
            largest = Math.max(largest, Math.abs(amplitude(reference[i])));
            worst = Math.max(worst, Math.abs(amplitude(actual[i]) - amplitude(reference[i])));
            if (actual[i] == reference[i] || isClose((double) actual[i] / reference[i])) {
                close++;
            }
            if ((i + 1) % columns == 0) {
                error = Math.max(error, worst == 0 ? 0 : worst / largest);
                largest = 0;
                worst = 0;
            }
        }
        double share = (double) close / actual.length;
        String errorText = String.format(Locale.ROOT, "largest error %.1e of a frame's peak", error);
        String shareText = String.format(Locale.ROOT, "%.3f %% within 0.05 dB", 100 * share);
        return switch (this) {
            case ENVELOPE, POWER ->
                new Verdict(
                        share >= SHARE && error <= (this == POWER ? OF_LARGEST : OF_ENVELOPE_PEAK),
                        shareText + ", " + errorText);
            case F0 -> new Verdict(share == 1, String.format(Locale.ROOT, "%.3f %% of frames agree", 100 * share));
            case VALUES -> new Verdict(error <= OF_LARGEST, errorText);
        };
    }

    private boolean isClose(double ratio) {
        return this == F0 ? Math.abs(ratio - 1) <= F0_SHARE : Math.abs(10 * Math.log10(ratio)) <= DECIBELS;
    }

    private boolean isValid(float value) {
        return Float.isFinite(value) && (this == VALUES || value > 0 || (this != ENVELOPE && value == 0));
    }

    private double amplitude(float value) {
        return this == VALUES ? value : Math.sqrt(value);
    }
}
