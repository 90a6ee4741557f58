package io.sonant.internal.harmonic.change;

import java.util.function.IntToDoubleFunction;

/**
 * Which old harmonics a new one descends from. New harmonic j lies at old harmonic j step, under a triangle that reaches
 * to the next harmonic of the sparser series, so that no old harmonic is passed over. Both count from 1.
 */
final class Neighbours {
    private double step;
    private int count;

    /** For a {@code step}, which is the pitch ratio over the formant ratio, and {@code count} old harmonics. */
    Neighbours(double step, int count) {
        set(step, count);
    }

    void set(double newStep, int newCount) {
        step = newStep;
        count = newCount;
    }

    /** The lowest old harmonic under new harmonic j. */
    int first(int j) {
        return Math.max(1, (int) (j * step - reach()) + 1);
    }

    /** The highest. */
    int last(int j) {
        return Math.min(count, (int) (j * step + reach()));
    }

    /** The share of old harmonic k in new harmonic j, from 0 to 1. */
    double weight(int j, int k) {
        return 1 - Math.abs(k - j * step) / reach();
    }

    /** The weighted sum under new harmonic j of a value that each old harmonic has, by its index from 0. */
    double sum(int j, IntToDoubleFunction value) {
        double sum = 0;
        for (int k = first(j), last = last(j); k <= last; k++) {
            sum += weight(j, k) * value.applyAsDouble(k - 1);
        }
        return sum;
    }

    /** Writes the level of the old harmonics under each of so many new ones. */
    void levels(float[] amplitudes, int harmonics, float[] levels) {
        for (int j = 1; j <= harmonics; j++) {
            double power = 0;
            for (int k = first(j), last = last(j); k <= last; k++) {
                power += weight(j, k) * ((double) amplitudes[k - 1] * amplitudes[k - 1]);
            }
            levels[j - 1] = (float) Math.sqrt(power);
        }
    }

    private double reach() {
        return step > 1 ? step : 1;
    }
}
