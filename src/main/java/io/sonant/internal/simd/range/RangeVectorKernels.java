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
    /** The sums and differences of a bin's taps, in both parts. */
    private static final int FOLDS = 2 * BinInterpolation.TAPS;

    /** The bins whose folds, 16 KiB, stay in the first-level cache while every pair reads them. */
    private static final int STRIP = 16;

    @Override
    public void widen(float[] spectrum, int first, int count, float[][] taps, float[][][] ranges, float[][] scratch) {
        float[] folds = scratch[0];
        requireRows(spectrum, 2 * (first + count + BinInterpolation.TAPS - 1));
        requireRows(folds, FOLDS * STRIP);
        for (float[][] range : ranges) {
            requireAll(count, range[0], range[1], range[2], range[3]);
        }
        boolean hasPairs = taps.length > 1;
        for (int k = 0, end; k < count; k = end) {
            end = hasPairs ? Math.min(count, k + STRIP) : count;
            widenCentres(spectrum, first, k * LANES, end * LANES, taps, ranges[0], folds);
            for (int pair = 1; pair < taps.length; pair++) {
                widenPair(folds, at(k), at(end), taps[pair], ranges[pair]);
            }
        }
    }

    /** From the folds, each of which is then an operand in memory, and takes no register. */
    private static void widenPair(float[] folds, int from, int to, float[] taps, float[][] range) {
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

        int f = ORIGIN;
        for (int j = from & INDEX; j < to; j = (j + WIDTH) & INDEX) {
            FloatVector evenR = fromArray(FLOATS, folds, f).mul(e0);
            evenR = e1.fma(fromArray(FLOATS, folds, f + WIDTH), evenR);
            evenR = e2.fma(fromArray(FLOATS, folds, f + 2 * WIDTH), evenR);
            evenR = e3.fma(fromArray(FLOATS, folds, f + 3 * WIDTH), evenR);
            FloatVector oddR = fromArray(FLOATS, folds, f + 4 * WIDTH).mul(o0);
            oddR = o1.fma(fromArray(FLOATS, folds, f + 5 * WIDTH), oddR);
            oddR = o2.fma(fromArray(FLOATS, folds, f + 6 * WIDTH), oddR);
            oddR = o3.fma(fromArray(FLOATS, folds, f + 7 * WIDTH), oddR);
            FloatVector evenI = fromArray(FLOATS, folds, f + 8 * WIDTH).mul(e0);
            evenI = e1.fma(fromArray(FLOATS, folds, f + 9 * WIDTH), evenI);
            evenI = e2.fma(fromArray(FLOATS, folds, f + 10 * WIDTH), evenI);
            evenI = e3.fma(fromArray(FLOATS, folds, f + 11 * WIDTH), evenI);
            FloatVector oddI = fromArray(FLOATS, folds, f + 12 * WIDTH).mul(o0);
            oddI = o1.fma(fromArray(FLOATS, folds, f + 13 * WIDTH), oddI);
            oddI = o2.fma(fromArray(FLOATS, folds, f + 14 * WIDTH), oddI);
            oddI = o3.fma(fromArray(FLOATS, folds, f + 15 * WIDTH), oddI);

            FloatVector a = evenR.add(oddR);
            FloatVector b = evenI.add(oddI);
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
            f = (f + FOLDS * WIDTH) & INDEX;
        }
    }

    /** Where pairs follow, it also leaves the sums and differences x[t] +- x[7 - t] of both parts in {@code folds}, vector after vector. */
    private static void widenCentres(
            float[] spectrum, int first, int from, int to, float[][] allTaps, float[][] range, float[] folds) {
        boolean keep = allTaps.length > 1;
        float[] taps = allTaps[0];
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

        for (int n = from & INDEX; n < to; n = (n + WIDTH) & INDEX) {
            int i = ORIGIN + ((2 * first * LANES + n + (n & -LANES)) & INDEX);
            int f = ORIGIN + ((FOLDS * (n - from)) & INDEX);
            int j = ORIGIN + n;
            FloatVector x0 = fromArray(FLOATS, spectrum, i);
            FloatVector x1 = fromArray(FLOATS, spectrum, i + 2 * LANES);
            FloatVector x2 = fromArray(FLOATS, spectrum, i + 4 * LANES);
            FloatVector x3 = fromArray(FLOATS, spectrum, i + 6 * LANES);
            FloatVector x4 = fromArray(FLOATS, spectrum, i + 8 * LANES);
            FloatVector x5 = fromArray(FLOATS, spectrum, i + 10 * LANES);
            FloatVector x6 = fromArray(FLOATS, spectrum, i + 12 * LANES);
            FloatVector x7 = fromArray(FLOATS, spectrum, i + 14 * LANES);
            FloatVector evenR = x3.add(x3)
                    .fma(e3, x2.add(x4).fma(e2, x1.add(x5).fma(e1, x0.add(x6).mul(e0))));
            if (keep) {
                x0.add(x7).intoArray(folds, f);
                x1.add(x6).intoArray(folds, f + WIDTH);
                x2.add(x5).intoArray(folds, f + 2 * WIDTH);
                x3.add(x4).intoArray(folds, f + 3 * WIDTH);
            }
            x0 = x0.sub(x7);
            x1 = x1.sub(x6);
            x2 = x2.sub(x5);
            x3 = x3.sub(x4);
            FloatVector oddR = x3.fma(o3, x2.fma(o2, x1.fma(o1, x0.mul(o0))));
            if (keep) {
                x0.intoArray(folds, f + 4 * WIDTH);
                x1.intoArray(folds, f + 5 * WIDTH);
                x2.intoArray(folds, f + 6 * WIDTH);
                x3.intoArray(folds, f + 7 * WIDTH);
            } else {
                // Without a store here, the compiler loads all 16 rows at once, and 256-bit registers run out.
                evenR.add(oddR).intoArray(folds, ORIGIN);
            }
            x0 = fromArray(FLOATS, spectrum, i + LANES);
            x1 = fromArray(FLOATS, spectrum, i + 3 * LANES);
            x2 = fromArray(FLOATS, spectrum, i + 5 * LANES);
            x3 = fromArray(FLOATS, spectrum, i + 7 * LANES);
            x4 = fromArray(FLOATS, spectrum, i + 9 * LANES);
            x5 = fromArray(FLOATS, spectrum, i + 11 * LANES);
            x6 = fromArray(FLOATS, spectrum, i + 13 * LANES);
            x7 = fromArray(FLOATS, spectrum, i + 15 * LANES);
            FloatVector evenI = x3.add(x3)
                    .fma(e3, x2.add(x4).fma(e2, x1.add(x5).fma(e1, x0.add(x6).mul(e0))));
            if (keep) {
                x0.add(x7).intoArray(folds, f + 8 * WIDTH);
                x1.add(x6).intoArray(folds, f + 9 * WIDTH);
                x2.add(x5).intoArray(folds, f + 10 * WIDTH);
                x3.add(x4).intoArray(folds, f + 11 * WIDTH);
            }
            x0 = x0.sub(x7);
            x1 = x1.sub(x6);
            x2 = x2.sub(x5);
            x3 = x3.sub(x4);
            FloatVector oddI = x3.fma(o3, x2.fma(o2, x1.fma(o1, x0.mul(o0))));
            if (keep) {
                x0.intoArray(folds, f + 12 * WIDTH);
                x1.intoArray(folds, f + 13 * WIDTH);
                x2.intoArray(folds, f + 14 * WIDTH);
                x3.intoArray(folds, f + 15 * WIDTH);
            }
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
