package io.sonant.internal.simd.pitch;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.VectorLanes.FLOATS;
import static io.sonant.internal.simd.VectorLanes.INDEX;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;
import static io.sonant.internal.simd.VectorLanes.maxOfPositive;
import static io.sonant.internal.simd.VectorLanes.minOfPositive;

import io.sonant.internal.simd.Tiles;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link PitchPlainKernels} with the Vector API. */
final class PitchVectorKernels implements PitchKernels {
    /** Twelve sums need the 32 registers that come with 512 bits. With 16 they would be spilled, so there are eight. */
    private static final boolean WIDE = WIDTH == LANES;

    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

    private static final int STRIP = (WIDE ? 3 : 2) * WIDTH;

    /** Where a lone output's next three vectors are. Six sums hide the multiply-add's latency, but at 512 bits only three fit. */
    private static final int OTHER_THREE = WIDE ? 0 : 3 * WIDTH;

    /** Where a row's next vector is, or the same one again. */
    private static final int NEXT = WIDE ? 0 : WIDTH;

    @Override
    public void convolve(Convolution layer, int[][] starts, int[] targets) {
        int grouped = layer.outputs() & -4;
        float[][] weights = layer.fours();
        for (int row = 0; row < targets.length; row++) {
            for (int column = 0; column < layer.width(); column += STRIP) {
                for (int o = 0; o < grouped; o += 4) {
                    fourOutputs(layer, weights[o / 4], starts[row], column, targets[row] + o * layer.stride() + column);
                }
            }
            for (int o = grouped; o < layer.outputs(); o++) {
                for (int column = 0; column < layer.width(); column += 3 * WIDTH + OTHER_THREE) {
                    oneOutput(layer, o, starts[row], column, targets[row] + o * layer.stride() + column);
                }
            }
        }
    }

    /** Four outputs of a strip. The compiler drops what belongs to a third vector where there is none. */
    private static void fourOutputs(Convolution layer, float[] weights, int[] starts, int column, int start) {
        float[] x = layer.x();
        float[] y = layer.y();
        int stride = layer.stride();
        int bias = 4 * starts.length;
        FloatVector s00 = all(weights[bias]);
        FloatVector s01 = s00;
        FloatVector s02 = s00;
        FloatVector s10 = all(weights[bias + 1]);
        FloatVector s11 = s10;
        FloatVector s12 = s10;
        FloatVector s20 = all(weights[bias + 2]);
        FloatVector s21 = s20;
        FloatVector s22 = s20;
        FloatVector s30 = all(weights[bias + 3]);
        FloatVector s31 = s30;
        FloatVector s32 = s30;
        for (int j = 0; j < starts.length; j++) {
            int k = 4 * j;
            int i = (starts[j] + column) & INDEX;
            FloatVector x0 = load(x, i);
            FloatVector x1 = load(x, i + WIDTH);
            FloatVector x2 = WIDE ? load(x, i + 2 * WIDTH) : x1;
            FloatVector w = all(weights[k]);
            s00 = x0.fma(w, s00);
            s01 = x1.fma(w, s01);
            s02 = WIDE ? x2.fma(w, s02) : s02;
            w = all(weights[k + 1]);
            s10 = x0.fma(w, s10);
            s11 = x1.fma(w, s11);
            s12 = WIDE ? x2.fma(w, s12) : s12;
            w = all(weights[k + 2]);
            s20 = x0.fma(w, s20);
            s21 = x1.fma(w, s21);
            s22 = WIDE ? x2.fma(w, s22) : s22;
            w = all(weights[k + 3]);
            s30 = x0.fma(w, s30);
            s31 = x1.fma(w, s31);
            s32 = WIDE ? x2.fma(w, s32) : s32;
        }
        IntVector least = IntVector.broadcast(INTS, leastBits(layer));
        int target = start;
        s00.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target);
        s01.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + WIDTH);
        if (WIDE) {
            s02.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + 2 * WIDTH);
        }
        target += stride;
        s10.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target);
        s11.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + WIDTH);
        if (WIDE) {
            s12.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + 2 * WIDTH);
        }
        target += stride;
        s20.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target);
        s21.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + WIDTH);
        if (WIDE) {
            s22.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + 2 * WIDTH);
        }
        target += stride;
        s30.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target);
        s31.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + WIDTH);
        if (WIDE) {
            s32.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + 2 * WIDTH);
        }
    }

    private static void oneOutput(Convolution layer, int output, int[] starts, int column, int target) {
        float[] x = layer.x();
        float[] y = layer.y();
        float[] weights = layer.weights();
        int outputs = layer.outputs();
        int bias = starts.length * outputs + output;
        FloatVector s0 = all(weights[bias]);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        FloatVector s4 = s0;
        FloatVector s5 = s0;
        for (int j = 0, k = output; k < bias; j++, k += outputs) {
            int i = (starts[j] + column) & INDEX;
            FloatVector w = all(weights[k]);
            s0 = load(x, i).fma(w, s0);
            s1 = load(x, i + WIDTH).fma(w, s1);
            s2 = load(x, i + 2 * WIDTH).fma(w, s2);
            s3 = load(x, i + OTHER_THREE).fma(w, s3);
            s4 = load(x, i + OTHER_THREE + WIDTH).fma(w, s4);
            s5 = load(x, i + OTHER_THREE + 2 * WIDTH).fma(w, s5);
        }
        IntVector least = IntVector.broadcast(INTS, leastBits(layer));
        s0.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target);
        s1.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + WIDTH);
        s2.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + 2 * WIDTH);
        s3.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + OTHER_THREE);
        s4.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + OTHER_THREE + WIDTH);
        s5.reinterpretAsInts().max(least).reinterpretAsFloats().intoArray(y, target + OTHER_THREE + 2 * WIDTH);
    }

    /** A negative float is a negative integer too, so an integer maximum with this rectifies it, or leaves it alone. */
    private static int leastBits(Convolution layer) {
        return layer.rectify() ? 0 : Integer.MIN_VALUE;
    }

    @Override
    public void pool(
            float[] centers, int[] from, int[] to, float[] gains, float[] values, float[] scales, float[] result) {
        Tiles.requireRows(result, centers.length);
        Tiles.requireRows(values, Math.max(to[0], to[centers.length - 1]) + 2);
        for (int lane = 0; lane < LANES; lane = (lane + WIDTH + NEXT) & INDEX) {
            FloatVector scale = load(scales, at(0) + lane);
            FloatVector nextScale = load(scales, at(0) + lane + NEXT);
            for (int column = 0; column < centers.length; column = (column + 1) & INDEX) {
                int below = (int) centers[column];
                int i = (at(below) + lane) & INDEX;
                FloatVector share = all(centers[column] - below);
                FloatVector a = load(values, i);
                FloatVector b = load(values, i + NEXT);
                a = load(values, i + LANES).sub(a).fma(share, a);
                b = load(values, i + LANES + NEXT).sub(b).fma(share, b);
                for (int k = at(from[column]) + lane, end = at(to[column]); k < end; k = (k + LANES) & INDEX) {
                    FloatVector value = load(values, k);
                    a = a.blend(value, a.lt(value));
                    value = load(values, k + NEXT);
                    b = b.blend(value, b.lt(value));
                }
                FloatVector gain = all(gains[column]);
                a.mul(gain).mul(scale).intoArray(result, at(column) + lane);
                b.mul(gain).mul(nextScale).intoArray(result, at(column) + lane + NEXT);
            }
        }
    }

    @Override
    public void window(float[] sound, int half, float[] shape, float[] windowed, float[] sloped) {
        Tiles.requireRows(sound, 2 * half + 1);
        Tiles.requireRows(windowed, 2 * half + 1);
        Tiles.requireRows(sloped, 2 * half + 1);
        FloatVector zero = all(0);
        FloatVector one = all(1);
        for (int lane = 0; lane < LANES; lane = (lane + WIDTH) & INDEX) {
            FloatVector cosStep = load(shape, at(0) + lane);
            FloatVector sinStep = load(shape, at(1) + lane);
            FloatVector left = load(shape, at(2) + lane);
            FloatVector cos = one;
            FloatVector sin = zero;
            FloatVector squares = zero;
            for (int n = 0; n <= half; n = (n + 1) & INDEX) {
                int early = at(half - n) + lane;
                int late = at(half + n) + lane;
                FloatVector inside = minOfPositive(maxOfPositive(left, zero), one);
                FloatVector a = load(sound, early).mul(inside);
                FloatVector b = load(sound, late).mul(inside);
                a.mul(sin).intoArray(sloped, early);
                b.mul(sin).neg().intoArray(sloped, late);
                a = a.fma(cos, a);
                b = b.fma(cos, b);
                a.intoArray(windowed, early);
                b.intoArray(windowed, late);
                squares = squares.add(a.fma(a, b.mul(b)));
                FloatVector turned = cos.fma(cosStep, sin.mul(sinStep).neg());
                sin = sin.fma(cosStep, cos.mul(sinStep));
                cos = turned;
                left = left.sub(one);
            }
            FloatVector middle = load(windowed, at(half) + lane);
            squares.sub(middle.mul(middle)).intoArray(shape, at(3) + lane);
        }
    }

    @Override
    public void resonate(float[] x, int rows, float[] twoCos, int first, float[] last, float[] before) {
        Tiles.requireRows(x, rows);
        for (int lane = 0; lane < LANES; lane = (lane + WIDTH) & INDEX) {
            int k = at(first) + lane;
            FloatVector c0 = load(twoCos, k);
            FloatVector c1 = load(twoCos, k + LANES);
            FloatVector c2 = load(twoCos, k + 2 * LANES);
            FloatVector c3 = load(twoCos, k + 3 * LANES);
            FloatVector a0 = all(0);
            FloatVector a1 = a0;
            FloatVector a2 = a0;
            FloatVector a3 = a0;
            FloatVector b0 = a0;
            FloatVector b1 = a0;
            FloatVector b2 = a0;
            FloatVector b3 = a0;
            for (int i = at(0) + lane, end = at(rows); i < end; i = (i + 2 * LANES) & INDEX) {
                FloatVector even = load(x, i);
                FloatVector odd = load(x, i + LANES);
                b0 = c0.fma(a0, even.sub(b0));
                b1 = c1.fma(a1, even.sub(b1));
                b2 = c2.fma(a2, even.sub(b2));
                b3 = c3.fma(a3, even.sub(b3));
                a0 = c0.fma(b0, odd.sub(a0));
                a1 = c1.fma(b1, odd.sub(a1));
                a2 = c2.fma(b2, odd.sub(a2));
                a3 = c3.fma(b3, odd.sub(a3));
            }
            a0.intoArray(last, k);
            a1.intoArray(last, k + LANES);
            a2.intoArray(last, k + 2 * LANES);
            a3.intoArray(last, k + 3 * LANES);
            b0.intoArray(before, k);
            b1.intoArray(before, k + LANES);
            b2.intoArray(before, k + 2 * LANES);
            b3.intoArray(before, k + 3 * LANES);
        }
    }
}
