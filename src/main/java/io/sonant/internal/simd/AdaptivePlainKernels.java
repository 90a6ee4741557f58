package io.sonant.internal.simd;

import static io.sonant.internal.simd.Simd.fma;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import java.util.Arrays;

/** Adaptive windows and spectra, one lane at a time. */
final class AdaptivePlainKernels implements AdaptiveKernels {
    /** The Chebyshev fit of exp(-4.5 u / 4) for u from 0 to 1. Its fourth power is the Gaussian. */
    static final float G0 = 0.99999994f;

    static final float G1 = -1.1249967f;
    static final float G2 = 0.63275856f;
    static final float G3 = -0.23697595f;
    static final float G4 = 0.06577693f;
    static final float G5 = -0.013530589f;
    static final float G6 = 0.0016202567f;

    /** The Chebyshev fit of c = cos(pi sqrt(u) / 2). The Blackman window is 0.36 c^2 + 0.64 c^4. */
    static final float C0 = 0.99999994f;

    static final float C1 = -1.2336982f;
    static final float C2 = 0.25365067f;
    static final float C3 = -0.020810515f;
    static final float C4 = 0.0008581345f;

    /** One lane's pass over so many rows leaves them in the first-level cache for the next lane. */
    private static final int CACHED_ROWS = 64;

    @Override
    public void gaussian(
            float[] sound, int center, float[] periods, float[] gains, float lowering, Placement placement) {
        int count = placement.reach() + 1;
        float[] distances = indices(count);
        float[][] weights = SpareRows.first(LANES, count);
        for (int lane = 0; lane < LANES; lane++) {
            gaussianRoots(distances, 1 / periods[lane], weights[lane], count);
            raise(weights[lane], lowering, gains[lane], placement.emphasis(), count);
            Arrays.fill(weights[lane], Math.min(count, (int) periods[lane] + 1), count, 0);
        }
        float[] windowed = placement.tile();
        int middle = placement.center();
        for (int from = 0; from < count; from += CACHED_ROWS) {
            int to = Math.min(count, from + CACHED_ROWS);
            for (int lane = 0; lane < LANES; lane++) {
                if (gains[lane] > 0) {
                    weigh(weights[lane], from, to, sound, at(center) + lane, windowed, at(middle) + lane);
                }
            }
        }
    }

    /** Applies weights to one lane, on both sides of a centre. */
    private static void weigh(float[] weights, int from, int to, float[] sound, int in, float[] windowed, int out) {
        for (int n = from; n < to; n++) {
            windowed[out + n * LANES] = weights[n] * sound[in + n * LANES];
            windowed[out - n * LANES] = weights[n] * sound[in - n * LANES];
        }
    }

    /** 0, 1, 2 and so on, since the compiler does not vectorise the conversion of a loop's counter. */
    private static float[] indices(int count) {
        float[] indices = SpareRows.get(LANES, count);
        for (int n = 0; n < count; n++) {
            indices[n] = n;
        }
        return indices;
    }

    private static void gaussianRoots(float[] distances, float frequency, float[] roots, int count) {
        for (int n = 0; n < count; n++) {
            float x = distances[n] * frequency;
            float u = x * x;
            roots[n] = fma(fma(fma(fma(fma(fma(u, G6, G5), u, G4), u, G3), u, G2), u, G1), u, G0);
        }
    }

    private static void raise(float[] roots, float lowering, float gain, float[] emphasis, int count) {
        for (int n = 0; n < count; n++) {
            float square = roots[n] * roots[n];
            roots[n] = fma(square, square, -lowering) * (gain * emphasis[n]);
        }
    }

    @Override
    public void blackmanPair(float[] sound, int rows, BlackmanLanes window, float[] forward, float[] backward) {
        float[] indices = indices(rows);
        float[][] weights = SpareRows.first(LANES, rows);
        for (int lane = 0; lane < LANES; lane++) {
            blackman(indices, window.starts()[lane], window.steps()[lane], window.gains()[lane], weights[lane], rows);
        }
        for (int n = 0; n < rows; n++) {
            for (int lane = 0; lane < LANES; lane++) {
                forward[at(n) + lane] = weights[lane][n] * sound[at(n) + lane];
                backward[at(n) + lane] = weights[lane][n] * sound[at(rows - 1 - n) + lane];
            }
        }
    }

    private static void blackman(float[] indices, float start, float step, float gain, float[] weights, int count) {
        for (int n = 0; n < count; n++) {
            float x = fma(step, indices[n], start);
            float u = Math.min(x * x, 1);
            float c = fma(fma(fma(fma(u, C4, C3), u, C2), u, C1), u, C0);
            float square = c * c;
            weights[n] = fma(square, 0.64f, 0.36f) * square * gain;
        }
    }

    @Override
    public void powerSum(float[] a, float[] b, int bins, float share, float[] floors, float[] power) {
        int end = at(2 * bins - 1);
        float[] sums = SpareRows.get(0, end);
        // Every other row is waste, which costs less than a loop that is not vectorised.
        for (int i = at(0); i < end; i++) {
            sums[i] = fma(a[i], a[i], a[i + LANES] * a[i + LANES]) + fma(b[i], b[i], b[i + LANES] * b[i + LANES]);
        }
        for (int k = 0; k < bins; k++) {
            System.arraycopy(sums, at(2 * k), power, at(k), LANES);
        }
        Arrays.fill(floors, 0);
        for (int i = 0; i < bins * LANES; i++) {
            // A new peak, and a value under the floor, are rare, so these branches are well predicted.
            if (power[at(0) + i] > floors[i & (LANES - 1)]) {
                floors[i & (LANES - 1)] = power[at(0) + i];
            }
        }
        for (int lane = 0; lane < LANES; lane++) {
            floors[lane] *= share;
        }
        for (int i = 0; i < bins * LANES; i++) {
            if (power[at(0) + i] < floors[i & (LANES - 1)]) {
                power[at(0) + i] = floors[i & (LANES - 1)];
            }
        }
    }

    @Override
    public void runningSum(float[] values, int rows, float[] means) {
        for (int lane = 0; lane < LANES; lane += 4) {
            fourRunningSums(values, rows, means, lane);
        }
    }

    /** Four sums in registers hide the latency of an addition. */
    private static void fourRunningSums(float[] values, int rows, float[] means, int lane) {
        int first = at(0) + lane;
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int i = first; i < at(rows); i += LANES) {
            a += values[i];
            b += values[i + 1];
            c += values[i + 2];
            d += values[i + 3];
        }
        float meanA = a / rows;
        float meanB = b / rows;
        float meanC = c / rows;
        float meanD = d / rows;
        means[lane] = meanA;
        means[lane + 1] = meanB;
        means[lane + 2] = meanC;
        means[lane + 3] = meanD;
        a = -0.5f * (values[first] - meanA);
        b = -0.5f * (values[first + 1] - meanB);
        c = -0.5f * (values[first + 2] - meanC);
        d = -0.5f * (values[first + 3] - meanD);
        for (int i = first; i < at(rows); i += LANES) {
            a += values[i] - meanA;
            b += values[i + 1] - meanB;
            c += values[i + 2] - meanC;
            d += values[i + 3] - meanD;
            values[i] = a;
            values[i + 1] = b;
            values[i + 2] = c;
            values[i + 3] = d;
        }
    }
}
