package io.sonant.internal.simd.sound;

import io.sonant.internal.simd.Simd;

/** The inner loops over one piece of a cubic spline. */
public interface SplineKernels {
    /** The version to use. */
    SplineKernels BEST = Simd.choose(SplineKernels.class, new SplinePlainKernels());

    /** The number of partial sums, whatever the vector width, so that every version adds in the same order. */
    int SUMS = 16;

    /**
     * Sets {@code sums[term][j]} to the sum of {@code samples[origin + n] * basis[term][n]} over n = j modulo {@link #SUMS},
     * for four terms. Their length is a multiple of that, and the caller has checked the sizes.
     */
    void project(float[][] basis, float[] samples, int origin, float[][] sums);

    /**
     * Subtracts the sum of {@code coefficients[term] * basis[term][n]}, over four terms, from {@code samples[origin + n]},
     * for n from {@code from} to before {@code to}. The caller has checked the sizes.
     */
    void subtract(float[][] basis, float[] coefficients, float[] samples, int origin, int from, int to);

    /**
     * Sets {@code count} values from {@code target[start]} to six times the uniform B-spline with some coefficients. Value n lies the share
     * {@code first + n * step} of the way from coefficient {@code index + 2 n} to the next. It may read and write up to {@link #SUMS} values further, and the caller has checked the sizes.
     */
    void read(Alternating coefficients, int index, float first, float step, float[] target, int start, int count);

    /** A sequence whose values 2 n and 2 n + 1 are at index n of two arrays. */
    @SuppressWarnings("ArrayRecordComponent")
    record Alternating(float[] even, float[] odd) {
        /** The array that has a value, at half of its index. */
        float[] holding(int index) {
            return index % 2 == 0 ? even : odd;
        }
    }
}
