package io.sonant.internal.envelope.allpole;

import java.util.Arrays;

/** The amplitude 1 / |sum a[n] exp(-2 pi i n f / rate)|, n = 0 to the order. The gain is part of a. Immutable. */
public final class AllPoleEnvelope {
    private final int rate;
    private final double[] coefficients;

    AllPoleEnvelope(int rate, double[] coefficients) {
        this.rate = rate;
        this.coefficients = coefficients;
    }

    /** a[n]. */
    public double coefficient(int n) {
        return coefficients[n];
    }

    /** The amplitudes at the first {@code count} frequencies in Hz. The arrays may be the same. */
    public void amplitudes(double[] hz, int count, double[] result) {
        double[] twoCos = new double[count];
        for (int i = 0; i < count; i++) {
            twoCos[i] = 2 * Math.cos(2 * Math.PI * hz[i] / rate);
        }
        // Goertzel's recursion, with the frequencies in the inner loop, which the JIT compiler vectorises.
        double[] newer = new double[count];
        double[] older = result;
        Arrays.fill(older, 0, count, 0);
        for (double coefficient : coefficients) {
            step(coefficient, twoCos, newer, older);
            double[] swap = newer;
            newer = older;
            older = swap;
        }
        for (int i = 0; i < count; i++) {
            double cosine = twoCos[i] / 2;
            double real = newer[i] - cosine * older[i];
            double squared = real * real + (1 - cosine * cosine) * older[i] * older[i];
            result[i] = 1 / Math.sqrt(squared + Double.MIN_NORMAL);
        }
    }

    private static void step(double coefficient, double[] twoCos, double[] newer, double[] older) {
        for (int i = 0; i < twoCos.length; i++) {
            older[i] = coefficient + twoCos[i] * newer[i] - older[i];
        }
    }
}
