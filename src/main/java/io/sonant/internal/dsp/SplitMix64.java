package io.sonant.internal.dsp;

/**
 * Steele, Lea and Flood's generator, without its state: any value of the sequence can be had on its own, so noise does
 * not depend on blocks or threads. It is written out so that a seed means the same on every JDK.
 */
public final class SplitMix64 {
    /** The step from one state to the next. */
    public static final long GAMMA = 0x9E3779B97F4A7C15L;

    private SplitMix64() {}

    /** The output after {@code steps} steps from a state of 0. */
    public static long at(long steps) {
        return scramble(steps * GAMMA);
    }

    /** The output for a state. */
    public static long scramble(long state) {
        long z = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
