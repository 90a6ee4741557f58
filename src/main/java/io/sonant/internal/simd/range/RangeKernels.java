package io.sonant.internal.simd.range;

import io.sonant.internal.simd.Simd;

/** The steps from the max and min of spectra to an envelope. */
public interface RangeKernels {
    /** The version to use. */
    RangeKernels BEST = Simd.choose(RangeKernels.class, new PlainRangeKernels());

    /** {@link #weightedSum} works in runs of this many values. */
    int RUN = 64;

    /**
     * For an even {@code count} of elements k from {@code first} of a complex tile, interpolates y = sum of taps[t]
     * spectrum[k + t] over eight taps. Widens pairs of rows (max, min) of {@code range}, from pair
     * {@code target} on, by |y|^2.
     */
    void widen(float[] spectrum, int first, int count, float[] taps, float[] range, int target);

    /**
     * Joins each lane's range of powers with that of the lane before it, and takes square roots, of at least {@code
     * floor}. Lane 0 of the results means nothing.
     */
    void joinNeighbours(float[] max, float[] min, int rows, float floor, float[] joinedMax, float[] joinedMin);

    /**
     * Takes a positive max and min envelope. The valley-free min is the max, scaled so that it touches every peak of
     * the min, by a ratio that is linear between the peaks, and never under the min. Writes it to {@code lower}, and
     * its mean with the max to {@code middle}. All four tiles differ.
     */
    void fillValleys(float[] max, float[] min, int rows, float[] middle, float[] lower);

    /**
     * target[targetOffset + i] = sum of weights[t] source[offsets[t] + i] over the first {@code terms} terms, for i
     * below {@code count}, a multiple of {@link #RUN}: an FIR filter along a row, or across rows.
     */
    void weightedSum(
            float[] source, int[] offsets, float[] weights, int terms, int count, float[] target, int targetOffset);
}
