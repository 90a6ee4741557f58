package io.sonant.internal.simd.sound;

/** {@link SplineKernels} without the vector module. */
final class PlainSplineKernels implements SplineKernels {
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
}
