package io.sonant.internal.simd.sound;

import io.sonant.internal.simd.Simd;

/** The inner loop of resampling. */
public interface ResamplerKernels {
    /** The version to use. */
    ResamplerKernels BEST = Simd.choose(ResamplerKernels.class, new ResamplerPlainKernels());

    /** The number of partial sums, whatever the vector width, so that every version adds in the same order. */
    int SUMS = 16;

    /**
     * Sets {@code sums[j]} to the sum of {@code input[first + k] * taps[k]} over k = j modulo {@link #SUMS}. The number
     * of taps is a multiple of twice that, and the caller has checked the sizes.
     */
    void partialSums(float[] input, int first, float[] taps, float[] sums);
}
