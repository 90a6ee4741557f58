package io.sonant.internal.simd.range;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.ORIGIN;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.Tiles.requireRows;
import static io.sonant.internal.simd.VectorLanes.FLOATS;
import static io.sonant.internal.simd.VectorLanes.INDEX;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;
import static io.sonant.internal.simd.VectorLanes.maxOfPositive;
import static io.sonant.internal.simd.VectorLanes.minOfPositive;
import static io.sonant.internal.simd.range.RangePlainKernels.FAR;
import static io.sonant.internal.simd.range.RangePlainKernels.above;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** {@link RangePlainKernels} with the Vector API. The widening kernels are so large that only the API's own calls are inlined. */
final class RangeVectorKernels implements RangeKernels {
    @Override
    public void widen(float[] spectrum, int first, int count, float[][] taps, float[][][] ranges, float[][] scratch) {
        requireRows(spectrum, 2 * (first + count + BinInterpolation.TAPS - 1));
        requireRows(scratch[0], 1);
        for (int pair = 0; pair < taps.length; pair++) {
            float[][] range = ranges[pair];
            requireAll(count, range[0], range[1], range[2], range[3]);
            if (pair == 0) {
                widenCentres(spectrum, at(2 * first), at(2 * (first + count)), taps[0], range, scratch[0]);
            } else {
                widenPair(spectrum, at(2 * first), at(2 * (first + count)), taps[pair], range, scratch[0]);
            }
        }
    }

    private static void widenPair(float[] spectrum, int source, int end, float[] taps, float[][] range, float[] spare) {
        float[] firstMax = range[0];
        float[] firstMin = range[1];
        float[] secondMax = range[2];
        float[] secondMin = range[3];
        FloatVector e0 = all(taps[0]);
        FloatVector e1 = all(taps[1]);
        FloatVector e2 = all(taps[2]);
        FloatVector e3 = all(taps[3]);
        FloatVector o0 = all(taps[4]);
        FloatVector o1 = all(taps[5]);
        FloatVector o2 = all(taps[6]);
        FloatVector o3 = all(taps[7]);
        for (int lane = 0; lane < LANES; lane = (lane + WIDTH) & INDEX) {
            int j = ORIGIN + lane;
            for (int i = (source + lane) & INDEX; i < end; i = (i + 2 * LANES) & INDEX) {
                FloatVector a = fromArray(FLOATS, spectrum, i);
                FloatVector b = fromArray(FLOATS, spectrum, i + 14 * LANES);
                FloatVector evenR = a.add(b).mul(e0);
                FloatVector oddR = a.sub(b).mul(o0);
                a = fromArray(FLOATS, spectrum, i + 2 * LANES);
                b = fromArray(FLOATS, spectrum, i + 12 * LANES);
                evenR = a.add(b).fma(e1, evenR);
                oddR = a.sub(b).fma(o1, oddR);
                a = fromArray(FLOATS, spectrum, i + 4 * LANES);
                b = fromArray(FLOATS, spectrum, i + 10 * LANES);
                evenR = a.add(b).fma(e2, evenR);
                oddR = a.sub(b).fma(o2, oddR);
                a = fromArray(FLOATS, spectrum, i + 6 * LANES);
                b = fromArray(FLOATS, spectrum, i + 8 * LANES);
                evenR = a.add(b).fma(e3, evenR);
                oddR = a.sub(b).fma(o3, oddR);
                // Without a store here, the compiler loads all 16 rows at once, and 256-bit registers run out.
                evenR.add(oddR).intoArray(spare, ORIGIN);
                a = fromArray(FLOATS, spectrum, i + LANES);
                b = fromArray(FLOATS, spectrum, i + 15 * LANES);
                FloatVector evenI = a.add(b).mul(e0);
                FloatVector oddI = a.sub(b).mul(o0);
                a = fromArray(FLOATS, spectrum, i + 3 * LANES);
                b = fromArray(FLOATS, spectrum, i + 13 * LANES);
                evenI = a.add(b).fma(e1, evenI);
                oddI = a.sub(b).fma(o1, oddI);
                a = fromArray(FLOATS, spectrum, i + 5 * LANES);
                b = fromArray(FLOATS, spectrum, i + 11 * LANES);
                evenI = a.add(b).fma(e2, evenI);
                oddI = a.sub(b).fma(o2, oddI);
                a = fromArray(FLOATS, spectrum, i + 7 * LANES);
                b = fromArray(FLOATS, spectrum, i + 9 * LANES);
                evenI = a.add(b).fma(e3, evenI);
                oddI = a.sub(b).fma(o3, oddI);
                a = evenR.add(oddR);
                b = evenI.add(oddI);
                IntVector power = a.fma(a, b.mul(b)).reinterpretAsInts();
                fromArray(FLOATS, firstMax, j)
                        .reinterpretAsInts()
                        .max(power)
                        .reinterpretAsFloats()
                        .intoArray(firstMax, j);
                fromArray(FLOATS, firstMin, j)
                        .reinterpretAsInts()
                        .min(power)
                        .reinterpretAsFloats()
                        .intoArray(firstMin, j);
                a = evenR.sub(oddR);
                b = evenI.sub(oddI);
                power = a.fma(a, b.mul(b)).reinterpretAsInts();
                fromArray(FLOATS, secondMax, j)
                        .reinterpretAsInts()
                        .max(power)
                        .reinterpretAsFloats()
                        .intoArray(secondMax, j);
                fromArray(FLOATS, secondMin, j)
                        .reinterpretAsInts()
                        .min(power)
                        .reinterpretAsFloats()
                        .intoArray(secondMin, j);
                j = (j + LANES) & INDEX;
            }
        }
    }

    private static void widenCentres(
            float[] spectrum, int source, int end, float[] taps, float[][] range, float[] spare) {
        float[] firstMax = range[0];
        float[] firstMin = range[1];
        float[] secondMax = range[2];
        float[] secondMin = range[3];
        FloatVector e0 = all(taps[0]);
        FloatVector e1 = all(taps[1]);
        FloatVector e2 = all(taps[2]);
        FloatVector e3 = all(taps[3]);
        FloatVector o0 = all(taps[4]);
        FloatVector o1 = all(taps[5]);
        FloatVector o2 = all(taps[6]);
        FloatVector o3 = all(taps[7]);
        for (int lane = 0; lane < LANES; lane = (lane + WIDTH) & INDEX) {
            int j = ORIGIN + lane;
            for (int i = (source + lane) & INDEX; i < end; i = (i + 2 * LANES) & INDEX) {
                FloatVector a = fromArray(FLOATS, spectrum, i);
                FloatVector b = fromArray(FLOATS, spectrum, i + 12 * LANES);
                FloatVector evenR = a.add(b).mul(e0);
                FloatVector oddR =
                        a.sub(fromArray(FLOATS, spectrum, i + 14 * LANES)).mul(o0);
                a = fromArray(FLOATS, spectrum, i + 2 * LANES);
                oddR = a.sub(b).fma(o1, oddR);
                b = fromArray(FLOATS, spectrum, i + 10 * LANES);
                evenR = a.add(b).fma(e1, evenR);
                a = fromArray(FLOATS, spectrum, i + 4 * LANES);
                oddR = a.sub(b).fma(o2, oddR);
                b = fromArray(FLOATS, spectrum, i + 8 * LANES);
                evenR = a.add(b).fma(e2, evenR);
                a = fromArray(FLOATS, spectrum, i + 6 * LANES);
                oddR = a.sub(b).fma(o3, oddR);
                evenR = a.add(a).fma(e3, evenR);
                evenR.add(oddR).intoArray(spare, ORIGIN);
                a = fromArray(FLOATS, spectrum, i + LANES);
                b = fromArray(FLOATS, spectrum, i + 13 * LANES);
                FloatVector evenI = a.add(b).mul(e0);
                FloatVector oddI =
                        a.sub(fromArray(FLOATS, spectrum, i + 15 * LANES)).mul(o0);
                a = fromArray(FLOATS, spectrum, i + 3 * LANES);
                oddI = a.sub(b).fma(o1, oddI);
                b = fromArray(FLOATS, spectrum, i + 11 * LANES);
                evenI = a.add(b).fma(e1, evenI);
                a = fromArray(FLOATS, spectrum, i + 5 * LANES);
                oddI = a.sub(b).fma(o2, oddI);
                b = fromArray(FLOATS, spectrum, i + 9 * LANES);
                evenI = a.add(b).fma(e2, evenI);
                a = fromArray(FLOATS, spectrum, i + 7 * LANES);
                oddI = a.sub(b).fma(o3, oddI);
                evenI = a.add(a).fma(e3, evenI);
                IntVector power = evenR.fma(evenR, evenI.mul(evenI)).reinterpretAsInts();
                fromArray(FLOATS, firstMax, j)
                        .reinterpretAsInts()
                        .max(power)
                        .reinterpretAsFloats()
                        .intoArray(firstMax, j);
                fromArray(FLOATS, firstMin, j)
                        .reinterpretAsInts()
                        .min(power)
                        .reinterpretAsFloats()
                        .intoArray(firstMin, j);
                power = oddR.fma(oddR, oddI.mul(oddI)).reinterpretAsInts();
                fromArray(FLOATS, secondMax, j)
                        .reinterpretAsInts()
                        .max(power)
                        .reinterpretAsFloats()
                        .intoArray(secondMax, j);
                fromArray(FLOATS, secondMin, j)
                        .reinterpretAsInts()
                        .min(power)
                        .reinterpretAsFloats()
                        .intoArray(secondMin, j);
                j = (j + LANES) & INDEX;
            }
        }
    }

    @Override
    public void joinNeighbours(float[] max, float[] min, int rows, float floor, float[] joinedMax, float[] joinedMin) {
        requireAll(rows, max, min, joinedMax, joinedMin);
        for (int i = at(0); i < at(rows); i += WIDTH) {
            maxOfPositive(maxOfPositive(load(max, i), load(max, i - 1)), all(floor))
                    .sqrt()
                    .intoArray(joinedMax, i);
            maxOfPositive(minOfPositive(load(min, i), load(min, i - 1)), all(floor))
                    .sqrt()
                    .intoArray(joinedMin, i);
        }
    }

    @Override
    public void fillValleys(float[] max, float[] min, int rows, float[] middle, float[] lower) {
        requireAll(rows, max, min, middle, lower);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            findPeaks(max, min, rows, middle, lower, lane);
            bridgePeaks(max, min, rows, middle, lower, lane);
        }
    }

    @Override
    public void weightedSum(
            float[] source, int[] offsets, float[] weights, int terms, int count, float[] target, int targetOffset) {
        int whole = (count + RUN - 1) / RUN * RUN;
        Objects.checkFromIndexSize(targetOffset, whole, target.length);
        for (int t = 0; t < terms; t++) {
            Objects.checkFromIndexSize(offsets[t], whole, source.length);
        }
        // Eight sums at once hide the latency of the multiply-add.
        for (int i = 0; i < count; i = (i + 8 * WIDTH) & INDEX) {
            FloatVector a = FloatVector.zero(FLOATS);
            FloatVector b = a;
            FloatVector c = a;
            FloatVector d = a;
            FloatVector e = a;
            FloatVector f = a;
            FloatVector g = a;
            FloatVector h = a;
            for (int t = 0; t < terms; t = (t + 1) & INDEX) {
                FloatVector weight = FloatVector.broadcast(FLOATS, weights[t]);
                int from = (offsets[t] + i) & INDEX;
                a = fromArray(FLOATS, source, from).fma(weight, a);
                b = fromArray(FLOATS, source, from + WIDTH).fma(weight, b);
                c = fromArray(FLOATS, source, from + 2 * WIDTH).fma(weight, c);
                d = fromArray(FLOATS, source, from + 3 * WIDTH).fma(weight, d);
                e = fromArray(FLOATS, source, from + 4 * WIDTH).fma(weight, e);
                f = fromArray(FLOATS, source, from + 5 * WIDTH).fma(weight, f);
                g = fromArray(FLOATS, source, from + 6 * WIDTH).fma(weight, g);
                h = fromArray(FLOATS, source, from + 7 * WIDTH).fma(weight, h);
            }
            int to = (targetOffset + i) & INDEX;
            a.intoArray(target, to);
            b.intoArray(target, to + WIDTH);
            c.intoArray(target, to + 2 * WIDTH);
            d.intoArray(target, to + 3 * WIDTH);
            e.intoArray(target, to + 4 * WIDTH);
            f.intoArray(target, to + 5 * WIDTH);
            g.intoArray(target, to + 6 * WIDTH);
            h.intoArray(target, to + 7 * WIDTH);
        }
    }

    private static void findPeaks(float[] max, float[] min, int rows, float[] bins, float[] ratios, int lane) {
        FloatVector bin = all(-FAR);
        FloatVector ratio = all(0);
        for (int k = 0; k < rows; k++) {
            int i = at(k) + lane;
            FloatVector value = load(min, i);
            VectorMask<Float> rises = load(min, at(Math.abs(k - 1)) + lane).lt(value);
            VectorMask<Float> goesOn = value.lt(load(min, at(above(k, rows)) + lane));
            bin = bin.blend(all(k), rises).blend(bin, goesOn);
            ratio = ratio.blend(value.div(load(max, i)), rises).blend(ratio, goesOn);
            bin.intoArray(bins, i);
            ratio.intoArray(ratios, i);
        }
    }

    private static void bridgePeaks(float[] max, float[] min, int rows, float[] middle, float[] lower, int lane) {
        FloatVector bin = all(FAR);
        FloatVector ratio = load(lower, at(rows - 1) + lane);
        for (int k = rows - 1; k >= 0; k--) {
            int i = at(k) + lane;
            FloatVector binBelow = load(middle, i);
            FloatVector ratioBelow = load(lower, i);
            FloatVector top = load(max, i);
            FloatVector share = all(k).sub(binBelow).div(bin.sub(binBelow));
            FloatVector bridged = ratio.sub(ratioBelow).fma(share, ratioBelow);
            FloatVector filled = maxOfPositive(load(min, i), bridged.mul(top));
            VectorMask<Float> peak = binBelow.eq(all(k));
            bin = bin.blend(binBelow, peak);
            ratio = ratio.blend(ratioBelow, peak);
            top.add(filled).mul(all(0.5f)).intoArray(middle, i);
            filled.intoArray(lower, i);
        }
    }

    private static void requireAll(int rows, float[] a, float[] b, float[] c, float[] d) {
        requireRows(a, rows);
        requireRows(b, rows);
        requireRows(c, rows);
        requireRows(d, rows);
    }
}
