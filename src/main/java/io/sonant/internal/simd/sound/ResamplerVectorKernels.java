package io.sonant.internal.simd.sound;

import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;

import jdk.incubator.vector.FloatVector;

/** {@link ResamplerKernels} on vectors. Two running sums halve the wait for each multiply-add's result. */
final class ResamplerVectorKernels implements ResamplerKernels {
    @Override
    public void partialSums(float[] input, int first, float[] taps, float[] sums) {
        for (int lane = 0; lane < SUMS; lane += WIDTH) {
            FloatVector even = all(0);
            FloatVector odd = all(0);
            for (int k = lane; k < taps.length; k += 2 * SUMS) {
                even = load(input, first + k).fma(load(taps, k), even);
                odd = load(input, first + k + SUMS).fma(load(taps, k + SUMS), odd);
            }
            even.add(odd).intoArray(sums, lane);
        }
    }
}
