package io.sonant.internal.simd.sound;

import io.sonant.internal.simd.Simd;

/** {@link ResamplerKernels} without the vector module. */
final class ResamplerPlainKernels implements ResamplerKernels {
    @Override
    public void partialSums(float[] input, int first, float[] taps, float[] sums) {
        for (int lane = 0; lane < SUMS; lane++) {
            float even = 0;
            float odd = 0;
            for (int k = lane; k < taps.length; k += 2 * SUMS) {
                even = Simd.fma(input[first + k], taps[k], even);
                odd = Simd.fma(input[first + k + SUMS], taps[k + SUMS], odd);
            }
            sums[lane] = even + odd;
        }
    }
}
