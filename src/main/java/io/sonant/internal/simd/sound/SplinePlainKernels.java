package io.sonant.internal.simd.sound;

import static io.sonant.internal.simd.Simd.fma;

/** {@link SplineKernels} without the vector module. */
final class SplinePlainKernels implements SplineKernels {
    @Override
    public void project(float[][] basis, float[] samples, int origin, float[][] sums) {
        float[] wa = basis[0];
        float[] wb = basis[1];
        float[] wc = basis[2];
        float[] wd = basis[3];
        for (int lane = 0; lane < SUMS; lane++) {
            float a = 0;
            float b = 0;
            float c = 0;
            float d = 0;
            for (int n = lane; n < wa.length; n += SUMS) {
                float x = samples[origin + n];
                a = fma(x, wa[n], a);
                b = fma(x, wb[n], b);
                c = fma(x, wc[n], c);
                d = fma(x, wd[n], d);
            }
            sums[0][lane] = a;
            sums[1][lane] = b;
            sums[2][lane] = c;
            sums[3][lane] = d;
        }
    }

    @Override
    public void subtract(float[][] basis, float[] coefficients, float[] samples, int origin, int from, int to) {
        subtractEach(basis, coefficients, samples, origin, from, to);
    }

    static void subtractEach(float[][] basis, float[] coefficients, float[] samples, int origin, int from, int to) {
        float a = coefficients[0];
        float b = coefficients[1];
        float c = coefficients[2];
        float d = coefficients[3];
        float[] wa = basis[0];
        float[] wb = basis[1];
        float[] wc = basis[2];
        float[] wd = basis[3];
        for (int n = from; n < to; n++) {
            samples[origin + n] -= a * wa[n] + b * wb[n] + (c * wc[n] + d * wd[n]);
        }
    }

    @Override
    public void read(
            Alternating coefficients, int index, float first, float step, float[] target, int start, int count) {
        float[] x = coefficients.holding(index);
        float[] y = coefficients.holding(index + 1);
        int i = index / 2;
        int j = (index + 1) / 2;
        for (int n = 0; n < count; n++) {
            float t = fma(n, step, first);
            float before = y[j + n - 1];
            float here = x[i + n];
            float next = y[j + n];
            float outer = before + next;
            float cubic = fma(3, here - next, x[i + n + 1] - before);
            float upper = fma(cubic, t, 3 * fma(-2, here, outer));
            target[start + n] = fma(fma(upper, t, 3 * (next - before)), t, fma(4, here, outer));
        }
    }
}
