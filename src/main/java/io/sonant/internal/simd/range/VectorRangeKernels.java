package io.sonant.internal.simd.range;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.Tiles.requireRows;
import static io.sonant.internal.simd.VectorLanes.FLOATS;
import static io.sonant.internal.simd.VectorLanes.INDEX;
import static io.sonant.internal.simd.VectorLanes.WIDTH;
import static io.sonant.internal.simd.VectorLanes.all;
import static io.sonant.internal.simd.VectorLanes.load;
import static io.sonant.internal.simd.VectorLanes.maxOfPositive;
import static io.sonant.internal.simd.VectorLanes.minOfPositive;
import static io.sonant.internal.simd.range.PlainRangeKernels.FAR;
import static io.sonant.internal.simd.range.PlainRangeKernels.above;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** {@link PlainRangeKernels} with the Vector API. */
final class VectorRangeKernels implements RangeKernels {
    @Override
    public void widen(float[] spectrum, int first, int count, float[] taps, float[] range, int target) {
        requireRows(spectrum, 2 * (first + count + BinInterpolation.TAPS - 1));
        requireRows(range, 2 * (target + count));
        FloatVector h0 = all(taps[0]);
        FloatVector h1 = all(taps[1]);
        FloatVector h2 = all(taps[2]);
        FloatVector h3 = all(taps[3]);
        FloatVector h4 = all(taps[4]);
        FloatVector h5 = all(taps[5]);
        FloatVector h6 = all(taps[6]);
        FloatVector h7 = all(taps[7]);
        // Two bins at a time, A and B, share their loads. A method this large inlines only the API's own calls.
        for (int k = 0; k < 2 * LANES * count; k += WIDTH + 3 * ((k + WIDTH) & LANES)) {
            int i = (at(2 * first) + k) & INDEX;
            int j = (at(2 * target) + k) & INDEX;
            FloatVector re = fromArray(FLOATS, spectrum, i);
            FloatVector im = fromArray(FLOATS, spectrum, i + LANES);
            FloatVector reA = re.mul(h0);
            FloatVector imA = im.mul(h0);
            re = fromArray(FLOATS, spectrum, i + 2 * LANES);
            im = fromArray(FLOATS, spectrum, i + 3 * LANES);
            reA = re.fma(h1, reA);
            imA = im.fma(h1, imA);
            FloatVector reB = re.mul(h0);
            FloatVector imB = im.mul(h0);
            re = fromArray(FLOATS, spectrum, i + 4 * LANES);
            im = fromArray(FLOATS, spectrum, i + 5 * LANES);
            reA = re.fma(h2, reA);
            imA = im.fma(h2, imA);
            reB = re.fma(h1, reB);
            imB = im.fma(h1, imB);
            re = fromArray(FLOATS, spectrum, i + 6 * LANES);
            im = fromArray(FLOATS, spectrum, i + 7 * LANES);
            reA = re.fma(h3, reA);
            imA = im.fma(h3, imA);
            reB = re.fma(h2, reB);
            imB = im.fma(h2, imB);
            re = fromArray(FLOATS, spectrum, i + 8 * LANES);
            im = fromArray(FLOATS, spectrum, i + 9 * LANES);
            reA = re.fma(h4, reA);
            imA = im.fma(h4, imA);
            reB = re.fma(h3, reB);
            imB = im.fma(h3, imB);
            re = fromArray(FLOATS, spectrum, i + 10 * LANES);
            im = fromArray(FLOATS, spectrum, i + 11 * LANES);
            reA = re.fma(h5, reA);
            imA = im.fma(h5, imA);
            reB = re.fma(h4, reB);
            imB = im.fma(h4, imB);
            re = fromArray(FLOATS, spectrum, i + 12 * LANES);
            im = fromArray(FLOATS, spectrum, i + 13 * LANES);
            reA = re.fma(h6, reA);
            imA = im.fma(h6, imA);
            reB = re.fma(h5, reB);
            imB = im.fma(h5, imB);
            re = fromArray(FLOATS, spectrum, i + 14 * LANES);
            im = fromArray(FLOATS, spectrum, i + 15 * LANES);
            reA = re.fma(h7, reA);
            imA = im.fma(h7, imA);
            reB = re.fma(h6, reB);
            imB = im.fma(h6, imB);
            re = fromArray(FLOATS, spectrum, i + 16 * LANES);
            im = fromArray(FLOATS, spectrum, i + 17 * LANES);
            reB = re.fma(h7, reB);
            imB = im.fma(h7, imB);
            IntVector power = reA.fma(reA, imA.mul(imA)).reinterpretAsInts();
            power.max(fromArray(FLOATS, range, j).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(range, j);
            power.min(fromArray(FLOATS, range, j + LANES).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(range, j + LANES);
            power = reB.fma(reB, imB.mul(imB)).reinterpretAsInts();
            power.max(fromArray(FLOATS, range, j + 2 * LANES).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(range, j + 2 * LANES);
            power.min(fromArray(FLOATS, range, j + 3 * LANES).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(range, j + 3 * LANES);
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
        // Four sums at once hide the latency of the multiply-add.
        for (int i = 0; i < count; i += 4 * WIDTH) {
            FloatVector a = all(0);
            FloatVector b = a;
            FloatVector c = a;
            FloatVector d = a;
            for (int t = 0; t < terms; t++) {
                FloatVector weight = all(weights[t]);
                int from = offsets[t] + i;
                a = load(source, from).fma(weight, a);
                b = load(source, from + WIDTH).fma(weight, b);
                c = load(source, from + 2 * WIDTH).fma(weight, c);
                d = load(source, from + 3 * WIDTH).fma(weight, d);
            }
            a.intoArray(target, targetOffset + i);
            b.intoArray(target, targetOffset + i + WIDTH);
            c.intoArray(target, targetOffset + i + 2 * WIDTH);
            d.intoArray(target, targetOffset + i + 3 * WIDTH);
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
