package io.sonant.internal.cross;

/** The responses of a time-varying filter. Blocks may be asked for in any order, from many threads. */
public interface FilterResponses {
    /** The length of an impulse response, a power of two from 16. */
    int taps();

    /** The natural logarithm of power for {@code count} frames, any from 0 on: [count][taps / 2 + 1]. */
    float[] logPower(int firstFrame, int count);
}
