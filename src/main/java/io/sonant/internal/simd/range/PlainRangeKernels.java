package io.sonant.internal.simd.range;

import static io.sonant.internal.simd.Simd.fma;
import static io.sonant.internal.simd.Simd.maxOfPositive;
import static io.sonant.internal.simd.Simd.minOfPositive;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import java.util.Arrays;

/** The steps from a range to an envelope, one lane at a time. */
final class PlainRangeKernels implements RangeKernels {
    /** Where a missing peak is put: so far away that the ratio of the only near one holds. */
    static final float FAR = 1e9f;

    @Override
    public void widenPair(float[] spectrum, int first, int count, float[] taps, int[] range, int target) {
        for (int k = 0; k < count; k++) {
            for (int lane = 0; lane < LANES; lane++) {
                int i = at(2 * (first + k)) + lane;
                float evenR = fold(spectrum, i, 7, 1, taps, 0);
                float evenI = fold(spectrum, i + LANES, 7, 1, taps, 0);
                float oddR = fold(spectrum, i, 7, -1, taps, 4);
                float oddI = fold(spectrum, i + LANES, 7, -1, taps, 4);
                widen(evenR + oddR, evenI + oddI, range, at(target + 4 * k) + lane);
                widen(evenR - oddR, evenI - oddI, range, at(target + 4 * k + 2) + lane);
            }
        }
    }

    @Override
    public void widenCentres(float[] spectrum, int first, int count, float[] taps, int[] range, int target) {
        for (int k = 0; k < count; k++) {
            for (int lane = 0; lane < LANES; lane++) {
                int i = at(2 * (first + k)) + lane;
                int j = at(target + 4 * k) + lane;
                widen(fold(spectrum, i, 6, 1, taps, 0), fold(spectrum, i + LANES, 6, 1, taps, 0), range, j);
                widen(
                        fold(spectrum, i, 7, -1, taps, 4),
                        fold(spectrum, i + LANES, 7, -1, taps, 4),
                        range,
                        j + 2 * LANES);
            }
        }
    }

    private static float fold(float[] x, int i, int last, float sign, float[] taps, int tap) {
        float sum = (x[i] + sign * x[i + 2 * LANES * last]) * taps[tap];
        for (int t = 1; t < 4; t++) {
            sum = fma(x[i + 2 * LANES * t] + sign * x[i + 2 * LANES * (last - t)], taps[tap + t], sum);
        }
        return sum;
    }

    private static void widen(float re, float im, int[] range, int i) {
        int power = Float.floatToRawIntBits(fma(re, re, im * im));
        range[i] = Math.max(power, range[i]);
        range[i + LANES] = Math.min(power, range[i + LANES]);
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
        Arrays.fill(target, targetOffset, targetOffset + count, 0);
        for (int t = 0; t < terms; t++) {
            float weight = weights[t];
            int offset = offsets[t];
            for (int i = 0; i < count; i++) {
                target[targetOffset + i] = fma(source[offset + i], weight, target[targetOffset + i]);
            }
        }
    }

    /** The next bin; a spectrum mirrors at its end. */
    static int above(int k, int rows) {
        return rows - 1 - Math.abs(rows - 2 - k);
    }
}
