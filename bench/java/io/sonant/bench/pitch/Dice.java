package io.sonant.bench.pitch;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded draws. */
public final class Dice {
    private final SplittableRandom random;

    /** The same seed gives the same draws. */
    public Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    /** From 0 to before {@code bound}. */
    public int below(int bound) {
        return random.nextInt(bound);
    }

    /** Normal, around 0. */
    public double normal(double deviation) {
        return deviation * random.nextGaussian();
    }

    /** One of a list. */
    public <T> T of(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    public boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    public double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    /** Even in the logarithm. */
    public double ratio(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    /** An amplitude, even in dB. */
    public double decibels(double low, double high) {
        return Math.pow(10, between(low, high) / 20);
    }

    /** White noise of variance 1. */
    public float[] white(int length) {
        float[] noise = new float[length];
        for (int n = 0; n < length; n++) {
            noise[n] = (float) random.nextGaussian();
        }
        return noise;
    }

    /** A smooth curve of about variance 1 that turns every {@code spacing} values. */
    public float[] wander(int length, double spacing) {
        float[] knots = white((int) (length / spacing) + 2);
        float[] curve = new float[length];
        for (int n = 0; n < length; n++) {
            int knot = (int) (n / spacing);
            double x = n / spacing - knot;
            curve[n] = (float) (knots[knot] + x * x * (3 - 2 * x) * (knots[knot + 1] - knots[knot]));
        }
        return curve;
    }

    Random legacy() {
        return new Random(random.nextLong());
    }
}
