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

    @Override
    public void gaussian(
            float[] sound, int center, float[] periods, float[] gains, float lowering, Placement placement) {
        float[] windowed = placement.tile();
        float[] emphasis = placement.emphasis();
        int middle = placement.center();
        int reach = placement.reach();
        for (int lane = 0; lane < LANES; lane++) {
            float frequency = 1 / periods[lane];
            for (int n = 0; n <= reach && gains[lane] > 0; n++) {
                float x = n * frequency;
                float u = x * x;
                float root = fma(fma(fma(fma(fma(fma(u, G6, G5), u, G4), u, G3), u, G2), u, G1), u, G0);
                float square = root * root;
                float w = n > periods[lane] ? 0 : fma(square, square, -lowering) * (gains[lane] * emphasis[n]);
                windowed[at(middle + n) + lane] = w * sound[at(center + n) + lane];
                windowed[at(middle - n) + lane] = w * sound[at(center - n) + lane];
            }
        }
    }

    @Override
    public void blackmanPair(float[] sound, int rows, BlackmanLanes window, float[] forward, float[] backward) {
        float[] starts = window.starts();
        float[] steps = window.steps();
        float[] gains = window.gains();
        for (int n = 0; n < rows; n++) {
            for (int lane = 0; lane < LANES; lane++) {
                float x = fma(steps[lane], (float) n, starts[lane]);
                float u = Simd.minOfPositive(x * x, 1);
                float c = fma(fma(fma(fma(u, C4, C3), u, C2), u, C1), u, C0);
                float square = c * c;
                float w = fma(square, 0.64f, 0.36f) * square * gains[lane];
                forward[at(n) + lane] = w * sound[at(n) + lane];
                backward[at(n) + lane] = w * sound[at(rows - 1 - n) + lane];
            }
        }
    }

    @Override
    public void powerSum(float[] a, float[] b, int bins, float share, float[] power) {
        float[] peaks = new float[LANES];
        for (int k = 0; k < bins; k++) {
            for (int lane = 0; lane < LANES; lane++) {
                int re = at(2 * k) + lane;
                int im = re + LANES;
                float sum = fma(a[re], a[re], a[im] * a[im]) + fma(b[re], b[re], b[im] * b[im]);
                power[at(k) + lane] = sum;
                peaks[lane] = Simd.maxOfPositive(peaks[lane], sum);
            }
        }
        for (int k = 0; k < bins; k++) {
            for (int lane = 0; lane < LANES; lane++) {
                power[at(k) + lane] = Simd.maxOfPositive(power[at(k) + lane], peaks[lane] * share);
            }
        }
    }

    @Override
    public void runningSum(float[] values, int rows, float[] means) {
        Arrays.fill(means, 0);
        for (int i = 0; i < rows * LANES; i++) {
            means[i % LANES] += values[at(0) + i];
        }
        for (int lane = 0; lane < LANES; lane++) {
            means[lane] /= rows;
            values[at(0) + lane] = (values[at(0) + lane] - means[lane]) * 0.5f;
        }
        for (int i = LANES; i < rows * LANES; i++) {
            values[at(0) + i] = values[at(-1) + i] + (values[at(0) + i] - means[i % LANES]);
        }
    }
}
