package io.sonant.internal.simd.sound;

import io.sonant.internal.simd.Simd;

/** The inner loop over one piece of a cubic spline. */
public interface SplineKernels {
    /** The version to use. */
    SplineKernels BEST = Simd.choose(SplineKernels.class, new PlainSplineKernels());

    /**
     * Subtracts the sum of {@code coefficients[term] * basis[term][n]}, over four terms, from {@code samples[origin + n]},
     * for n from {@code from} to before {@code to}. The caller has checked the sizes.
     */
    void subtract(float[][] basis, float[] coefficients, float[] samples, int origin, int from, int to);
}
