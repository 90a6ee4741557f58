package io.sonant.internal.simd.pitch;

import static io.sonant.internal.simd.Simd.fma;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.simd.Simd;
import io.sonant.internal.simd.SpareRows;
import java.util.Arrays;

/** The tracker's kernels without the Vector API. */
final class PitchPlainKernels implements PitchKernels {
    private static final int TAPS_AT_ONCE = 4;

    /** The taps are copied to long arrays of their own, because the JIT compiler vectorises only loops with one index. */
    @Override
    public void convolve(Convolution layer, int[][] starts, int[] targets) {
        int rows = targets.length;
        int taps = starts[0].length;
        int width = layer.width();
        int outputs = layer.outputs();
        float[] weights = layer.weights();
        int length = rows * width;
        // The taps come first, and then the sums.
        float[][] x = SpareRows.first(TAPS_AT_ONCE + outputs, length);
        for (int o = 0; o < outputs; o++) {
            Arrays.fill(x[TAPS_AT_ONCE + o], 0, length, weights[taps * outputs + o]);
        }
        for (int j = 0, count; j < taps; j += count) {
            count = j + TAPS_AT_ONCE <= taps ? TAPS_AT_ONCE : 1;
            for (int i = 0; i < count * rows; i++) {
                System.arraycopy(layer.x(), starts[i % rows][j + i / rows], x[i / rows], i % rows * width, width);
            }
            for (int o = 0; o < outputs; o++) {
                if (count == 1) {
                    addOne(x[0], weights[j * outputs + o], x[TAPS_AT_ONCE + o], length);
                } else {
                    addFour(x, weights, j * outputs + o, outputs, x[TAPS_AT_ONCE + o], length);
                }
            }
        }
        for (int o = 0; o < outputs; o++) {
            float[] sum = x[TAPS_AT_ONCE + o];
            if (layer.rectify()) {
                rectify(sum, length);
            }
            for (int row = 0; row < rows; row++) {
                System.arraycopy(sum, row * width, layer.y(), targets[row] + o * layer.stride(), width);
            }
        }
    }

    private static void addOne(float[] x, float weight, float[] sum, int length) {
        for (int i = 0; i < length; i++) {
            sum[i] = fma(x[i], weight, sum[i]);
        }
    }

    private static void addFour(float[][] x, float[] weights, int first, int stride, float[] sum, int length) {
        float[] a = x[0];
        float[] b = x[1];
        float[] c = x[2];
        float[] d = x[3];
        float wa = weights[first];
        float wb = weights[first + stride];
        float wc = weights[first + 2 * stride];
        float wd = weights[first + 3 * stride];
        for (int i = 0; i < length; i++) {
            sum[i] = fma(d[i], wd, fma(c[i], wc, fma(b[i], wb, fma(a[i], wa, sum[i]))));
        }
    }

    /** (x + |x|) / 2 is exactly max(x, 0), without a branch. */
    private static void rectify(float[] values, int length) {
        for (int i = 0; i < length; i++) {
            values[i] = (values[i] + Math.abs(values[i])) * 0.5f;
        }
    }

    @Override
    public void pool(
            float[] centers, int[] from, int[] to, float[] gains, float[] values, float[] scales, float[] result) {
        for (int column = 0; column < centers.length; column++) {
            int below = (int) centers[column];
            float share = centers[column] - below;
            float gain = gains[column];
            int first = at(from[column]);
            int end = at(to[column]);
            for (int lane = 0; lane < LANES; lane++) {
                float low = values[at(below) + lane];
                float most = fma(values[at(below + 1) + lane] - low, share, low);
                for (int i = first + lane; i < end; i += LANES) {
                    most = most < values[i] ? values[i] : most;
                }
                result[at(column) + lane] = most * gain * scales[at(0) + lane];
            }
        }
    }

    @Override
    public void window(float[] sound, int half, float[] shape, float[] windowed, float[] sloped) {
        for (int lane = 0; lane < LANES; lane++) {
            float cosStep = shape[at(0) + lane];
            float sinStep = shape[at(1) + lane];
            float left = shape[at(2) + lane];
            float cos = 1;
            float sin = 0;
            float squares = 0;
            for (int n = 0; n <= half; n++) {
                int early = at(half - n) + lane;
                int late = at(half + n) + lane;
                float inside = Simd.minOfPositive(Simd.maxOfPositive(left, 0), 1);
                float a = sound[early] * inside;
                float b = sound[late] * inside;
                sloped[early] = a * sin;
                sloped[late] = -(b * sin);
                a = fma(a, cos, a);
                b = fma(b, cos, b);
                windowed[early] = a;
                windowed[late] = b;
                squares = squares + fma(a, a, b * b);
                float turned = fma(cos, cosStep, -(sin * sinStep));
                sin = fma(sin, cosStep, cos * sinStep);
                cos = turned;
                left = left - 1;
            }
            float middle = windowed[at(half) + lane];
            shape[at(3) + lane] = squares - middle * middle;
        }
    }

    @Override
    public void resonate(float[] x, int rows, float[] twoCos, int first, float[] last, float[] before) {
        for (int lane = 0; lane < LANES; lane++) {
            int k = at(first) + lane;
            float c0 = twoCos[k];
            float c1 = twoCos[k + LANES];
            float c2 = twoCos[k + 2 * LANES];
            float c3 = twoCos[k + 3 * LANES];
            float a0 = 0;
            float a1 = 0;
            float a2 = 0;
            float a3 = 0;
            float b0 = 0;
            float b1 = 0;
            float b2 = 0;
            float b3 = 0;
            for (int i = at(0) + lane, end = at(rows); i < end; i += 2 * LANES) {
                float even = x[i];
                float odd = x[i + LANES];
                b0 = fma(c0, a0, even - b0);
                b1 = fma(c1, a1, even - b1);
                b2 = fma(c2, a2, even - b2);
                b3 = fma(c3, a3, even - b3);
                a0 = fma(c0, b0, odd - a0);
                a1 = fma(c1, b1, odd - a1);
                a2 = fma(c2, b2, odd - a2);
                a3 = fma(c3, b3, odd - a3);
            }
            last[k] = a0;
            last[k + LANES] = a1;
            last[k + 2 * LANES] = a2;
            last[k + 3 * LANES] = a3;
            before[k] = b0;
            before[k + LANES] = b1;
            before[k + 2 * LANES] = b2;
            before[k + 3 * LANES] = b3;
        }
    }
}
