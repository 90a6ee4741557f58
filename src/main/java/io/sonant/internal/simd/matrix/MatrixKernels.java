package io.sonant.internal.simd.matrix;

import io.sonant.internal.simd.Simd;

/**
 * Small matrix products in double precision, which an all-pole fit needs: it squares a range of 100 dB. Row i of a
 * matrix starts at {@code start + i * stride}, so a stride of 1 or -1 makes a Hankel or Toeplitz matrix of a sequence.
 * The number of columns is a multiple of {@link #COLUMN_STEP}.
 */
public interface MatrixKernels {
    /** The version to use. */
    MatrixKernels BEST = Simd.choose(MatrixKernels.class, new MatrixPlainKernels());

    /** Two of the widest vectors, so that two sums are under way at any time. */
    int COLUMN_STEP = 16;

    /** The partial sums that {@link #weighRows} leaves for each row. */
    int SUMS = COLUMN_STEP / 2;

    /** The least multiple of {@link #COLUMN_STEP} that holds {@code count} columns. */
    static int padded(int count) {
        return (count + COLUMN_STEP - 1) / COLUMN_STEP * COLUMN_STEP;
    }

    /** result[j] = sum over i of factors[i] matrix[i][j]. */
    void combineRows(double[] matrix, int start, int stride, double[] factors, int rows, double[] result, int columns);

    /** sums[i][l] = sum of matrix[i][j] values[j] over the j that are l modulo 8, for a matrix without gaps. */
    void weighRows(double[] matrix, int rows, double[] values, int columns, double[] sums);

    /** Fills rows 2 and on by row n = 2 row 1 * row (n - 1) - row (n - 2): cos(n w), from rows of 1 and cos w. */
    void chebyshev(double[] matrix, int rows, int columns);
}
