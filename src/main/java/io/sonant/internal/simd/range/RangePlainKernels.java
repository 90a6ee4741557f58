package io.sonant.internal.simd.range;

import static io.sonant.internal.simd.Simd.fma;
import static io.sonant.internal.simd.Simd.maxOfPositive;
import static io.sonant.internal.simd.Simd.minOfPositive;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.ORIGIN;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.simd.SpareRows;
import java.util.Arrays;

/** The steps from a range to an envelope, one lane at a time. */
final class RangePlainKernels implements RangeKernels {
    /** Where a missing peak is put: so far away that the ratio of the only near one holds. */
    static final float FAR = 1e9f;

    /** The bins of an FFT of 4096. Two such rows stay in the first-level cache. */
    private static final int CACHED_VALUES = 2049;

    /** The JIT compiler vectorises a small loop whose indices differ only by constants, so this is done in such steps. */
    @Override
    public void widen(float[] spectrum, int first, int count, float[][] taps, float[][][] ranges, float[][] scratch) {
        float[] re = scratch[4];
        float[] im = scratch[5];
        for (int k = 0; k < count + BinInterpolation.TAPS - 1; k++) {
            System.arraycopy(spectrum, at(2 * (first + k)), re, at(k), LANES);
            System.arraycopy(spectrum, at(2 * (first + k) + 1), im, at(k), LANES);
        }
        int end = at(count);
        for (int pair = 0; pair < taps.length; pair++) {
            for (int part = 0; part < 2; part++) {
                float[] x = scratch[4 + part];
                float[] h = taps[pair];
                if (pair == 0) {
                    foldAboutBin(x, h, scratch[part], end);
                } else {
                    foldOuter(x, 1, h[0], h[1], scratch[part], end);
                    addInner(x, 1, h[2], h[3], scratch[part], end);
                }
                foldOuter(x, -1, h[4], h[5], scratch[2 + part], end);
                addInner(x, -1, h[6], h[7], scratch[2 + part], end);
            }
            float[][] range = ranges[pair];
            widenBy(scratch, 0, pair == 0 ? 0 : 1, range[0], range[1], end);
            widenBy(scratch, pair == 0 ? 2 : 0, pair == 0 ? 0 : -1, range[2], range[3], end);
        }
    }

    private static void foldAboutBin(float[] x, float[] taps, float[] result, int end) {
        float h0 = taps[0];
        float h1 = taps[1];
        float h2 = taps[2];
        float h3 = taps[3];
        for (int i = ORIGIN; i < end; i++) {
            result[i] = fma(x[i + LANES] + x[i + 5 * LANES], h1, (x[i] + x[i + 6 * LANES]) * h0);
        }
        for (int i = ORIGIN; i < end; i++) {
            float middle = x[i + 3 * LANES];
            result[i] = fma(middle + middle, h3, fma(x[i + 2 * LANES] + x[i + 4 * LANES], h2, result[i]));
        }
    }

    private static void foldOuter(float[] x, float sign, float h0, float h1, float[] result, int end) {
        for (int i = ORIGIN; i < end; i++) {
            float outermost = fma(x[i + 7 * LANES], sign, x[i]) * h0;
            result[i] = fma(fma(x[i + 6 * LANES], sign, x[i + LANES]), h1, outermost);
        }
    }

    private static void addInner(float[] x, float sign, float h2, float h3, float[] result, int end) {
        for (int i = ORIGIN; i < end; i++) {
            float sum = fma(fma(x[i + 5 * LANES], sign, x[i + 2 * LANES]), h2, result[i]);
            result[i] = fma(fma(x[i + 4 * LANES], sign, x[i + 3 * LANES]), h3, sum);
        }
    }

    /** The bin is the two parts from {@code part} on, plus {@code sign} times O. */
    private static void widenBy(float[][] parts, int part, float sign, float[] max, float[] min, int end) {
        float[] baseR = parts[part];
        float[] baseI = parts[part + 1];
        float[] oddR = parts[2];
        float[] oddI = parts[3];
        for (int i = ORIGIN; i < end; i++) {
            float re = fma(oddR[i], sign, baseR[i]);
            float im = fma(oddI[i], sign, baseI[i]);
            float power = fma(re, re, im * im);
            float larger = Math.max(power, max[i]);
            min[i] = Math.min(power, min[i]);
            max[i] = larger;
        }
    }

    @Override
    public void joinNeighbours(float[] max, float[] min, int rows, float floor, float[] joinedMax, float[] joinedMin) {
        for (int i = at(0); i < at(rows); i++) {
            joinedMax[i] = (float) Math.sqrt(maxOfPositive(maxOfPositive(max[i], max[i - 1]), floor));
            joinedMin[i] = (float) Math.sqrt(maxOfPositive(minOfPositive(min[i], min[i - 1]), floor));
        }
    }

    @Override
    public void fillValleys(float[] max, float[] min, int rows, float[] middle, float[] lower) {
        for (int lane = 0; lane < LANES; lane++) {
            // Upwards, the results hold the bin and the ratio of the last peak.
            float bin = -FAR;
            float ratio = 0;
            for (int k = 0; k < rows; k++) {
                int i = at(k) + lane;
                if (min[at(Math.abs(k - 1)) + lane] < min[i] && min[at(above(k, rows)) + lane] <= min[i]) {
                    bin = k;
                    ratio = min[i] / max[i];
                }
                middle[i] = bin;
                lower[i] = ratio;
            }
            bin = FAR;
            for (int k = rows - 1; k >= 0; k--) {
                int i = at(k) + lane;
                float share = (k - middle[i]) / (bin - middle[i]);
                float filled = maxOfPositive(min[i], fma(ratio - lower[i], share, lower[i]) * max[i]);
                if (middle[i] == k) {
                    bin = k;
                    ratio = lower[i];
                }
                middle[i] = (max[i] + filled) * 0.5f;
                lower[i] = filled;
            }
        }
    }

    @Override
    public void weightedSum(
            float[] source, int[] offsets, float[] weights, int terms, int count, float[] target, int targetOffset) {
        // The compiler vectorises the sum only if its arrays share an index, and copying is far quicker than summing.
        float[] sums = SpareRows.get(0, Math.min(count, CACHED_VALUES));
        float[] values = SpareRows.get(1, Math.min(count, CACHED_VALUES));
        for (int from = 0; from < count; from += CACHED_VALUES) {
            int length = Math.min(CACHED_VALUES, count - from);
            Arrays.fill(sums, 0, length, 0);
            for (int t = 0; t < terms; t++) {
                System.arraycopy(source, offsets[t] + from, values, 0, length);
                addScaled(values, weights[t], sums, length);
            }
            System.arraycopy(sums, 0, target, targetOffset + from, length);
        }
    }

    private static void addScaled(float[] values, float weight, float[] sums, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] = fma(values[i], weight, sums[i]);
        }
    }

    /** The next bin; a spectrum mirrors at its end. */
    static int above(int k, int rows) {
        return rows - 1 - Math.abs(rows - 2 - k);
    }
}
