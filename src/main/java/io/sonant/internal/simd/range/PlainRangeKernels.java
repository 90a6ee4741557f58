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
    public void widen(float[] spectrum, int first, int count, float[] taps, float[] range, int target) {
        float h0 = taps[0];
        float h1 = taps[1];
        float h2 = taps[2];
        float h3 = taps[3];
        float h4 = taps[4];
        float h5 = taps[5];
        float h6 = taps[6];
        float h7 = taps[7];
        int start = at(2 * first);
        int shift = at(2 * target) - start;
        for (int element = start; element < start + 2 * LANES * count; element += 2 * LANES) {
            for (int i = element; i < element + LANES; i++) {
                float re = spectrum[i] * h0;
                float im = spectrum[i + LANES] * h0;
                re = fma(spectrum[i + 2 * LANES], h1, re);
                im = fma(spectrum[i + 3 * LANES], h1, im);
                re = fma(spectrum[i + 4 * LANES], h2, re);
                im = fma(spectrum[i + 5 * LANES], h2, im);
                re = fma(spectrum[i + 6 * LANES], h3, re);
                im = fma(spectrum[i + 7 * LANES], h3, im);
                re = fma(spectrum[i + 8 * LANES], h4, re);
                im = fma(spectrum[i + 9 * LANES], h4, im);
                re = fma(spectrum[i + 10 * LANES], h5, re);
                im = fma(spectrum[i + 11 * LANES], h5, im);
                re = fma(spectrum[i + 12 * LANES], h6, re);
                im = fma(spectrum[i + 13 * LANES], h6, im);
                re = fma(spectrum[i + 14 * LANES], h7, re);
                im = fma(spectrum[i + 15 * LANES], h7, im);
                float power = fma(re, re, im * im);
                range[i + shift] = maxOfPositive(power, range[i + shift]);
                range[i + shift + LANES] = minOfPositive(power, range[i + shift + LANES]);
            }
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
