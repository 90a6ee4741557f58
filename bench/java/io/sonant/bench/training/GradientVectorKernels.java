package io.sonant.bench.training;

import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;
import static io.sonant.internal.simd.VectorLanes.minOfPositive;

import jdk.incubator.vector.FloatVector;

/** The inner loops of training. Their sums run across a vector, so the last bits depend on its width. */
final class GradientVectorKernels {
    private GradientVectorKernels() {}

    /** Zeroes the slopes where a rectified value is 0. */
    static void gate(float[] values, float[] slopes, int from, int to) {
        for (int i = from; i < to; i += WIDTH) {
            minOfPositive(load(values, i).mul(all(1e20f)), all(1))
                    .mul(load(slopes, i))
                    .intoArray(slopes, i);
        }
    }

    /** The sum of the values at {@code start} and on, in the vectors at some offsets from there. */
    static float sum(float[] values, int start, int[] offsets, float[] scratch) {
        FloatVector sum = all(0);
        for (int offset : offsets) {
            sum = sum.add(load(values, start + offset));
        }
        sum.intoArray(scratch, 0);
        return total(scratch, 0);
    }

    /** The sum of the lanes of one of the vectors in an array. */
    static float total(float[] sums, int vector) {
        float total = 0;
        for (int i = vector * WIDTH; i < (vector + 1) * WIDTH; i++) {
            total += sums[i];
        }
        return total;
    }

    /** Twelve vectors of sums: the products of x from each of four taps with the slopes from each of three outputs. */
    static void products(
            float[] x, int[] taps, int[] xOffsets, float[] slopes, int[] outputs, int[] offsets, float[] sums) {
        int t0 = taps[0];
        int t1 = taps[1];
        int t2 = taps[2];
        int t3 = taps[3];
        int o0 = outputs[0];
        int o1 = outputs[1];
        int o2 = outputs[2];
        FloatVector s00 = all(0);
        FloatVector s01 = all(0);
        FloatVector s02 = all(0);
        FloatVector s10 = all(0);
        FloatVector s11 = all(0);
        FloatVector s12 = all(0);
        FloatVector s20 = all(0);
        FloatVector s21 = all(0);
        FloatVector s22 = all(0);
        FloatVector s30 = all(0);
        FloatVector s31 = all(0);
        FloatVector s32 = all(0);
        for (int n = 0; n < offsets.length; n++) {
            FloatVector g0 = load(slopes, o0 + offsets[n]);
            FloatVector g1 = load(slopes, o1 + offsets[n]);
            FloatVector g2 = load(slopes, o2 + offsets[n]);
            FloatVector v = load(x, t0 + xOffsets[n]);
            s00 = v.fma(g0, s00);
            s01 = v.fma(g1, s01);
            s02 = v.fma(g2, s02);
            v = load(x, t1 + xOffsets[n]);
            s10 = v.fma(g0, s10);
            s11 = v.fma(g1, s11);
            s12 = v.fma(g2, s12);
            v = load(x, t2 + xOffsets[n]);
            s20 = v.fma(g0, s20);
            s21 = v.fma(g1, s21);
            s22 = v.fma(g2, s22);
            v = load(x, t3 + xOffsets[n]);
            s30 = v.fma(g0, s30);
            s31 = v.fma(g1, s31);
            s32 = v.fma(g2, s32);
        }
        s00.intoArray(sums, 0);
        s01.intoArray(sums, WIDTH);
        s02.intoArray(sums, 2 * WIDTH);
        s10.intoArray(sums, 3 * WIDTH);
        s11.intoArray(sums, 4 * WIDTH);
        s12.intoArray(sums, 5 * WIDTH);
        s20.intoArray(sums, 6 * WIDTH);
        s21.intoArray(sums, 7 * WIDTH);
        s22.intoArray(sums, 8 * WIDTH);
        s30.intoArray(sums, 9 * WIDTH);
        s31.intoArray(sums, 10 * WIDTH);
        s32.intoArray(sums, 11 * WIDTH);
    }
}
