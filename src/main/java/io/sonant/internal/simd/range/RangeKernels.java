package io.sonant.internal.simd.range;

import io.sonant.internal.simd.Simd;

/** The steps from the max and min of spectra to an envelope. */
public interface RangeKernels {
    /** The version to use. */
    RangeKernels BEST = Simd.choose(RangeKernels.class, new RangePlainKernels());

    /** {@link #weightedSum} works in runs of this many values. */
    int RUN = 128;

    /** Tiles of scratch that {@link #widen} needs. */
    int SCRATCH_TILES = 6;

    /** The rows of each, which is at least eight more than a call has bins. */
    int SCRATCH_ROWS = 256;

    /**
     * Interpolates bins between x[3] and x[4], and widens their ranges of power. Here x[t] is element k + t of a complex
     * tile, for {@code count} values of k from {@code first}. Each row of {@code taps} gives two bins. With t from 0 to 3,
     *
     * <pre>
     * E = sum of taps[t] (x[t] + x[7 - t]),  O = sum of taps[4 + t] (x[t] - x[7 - t])
     * </pre>
     *
     * and the bins are E + O and E - O. They mirror each other about the middle, and so take half the multiplications of
     * eight taps for each. Row 0 gives the two bins that mirror themselves: the one at x[3], which is the sum of taps[t]
     * (x[t] + x[6 - t]), and the one in the middle, which is O.
     *
     * @param ranges for each row of taps, four tiles with a row for each k: the first bin's max and min, and the second's
     */
    void widen(float[] spectrum, int first, int count, float[][] taps, float[][][] ranges, float[][] scratch);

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
     * below {@code count}: an FIR filter along a row, or across rows. Both arrays have room for whole {@link #RUN runs}.
     */
    void weightedSum(
            float[] source, int[] offsets, float[] weights, int terms, int count, float[] target, int targetOffset);
}
