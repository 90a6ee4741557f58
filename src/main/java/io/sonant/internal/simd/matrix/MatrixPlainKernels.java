package io.sonant.internal.simd.matrix;

import static io.sonant.internal.simd.Simd.fma;

import java.util.Arrays;

/** {@link MatrixKernels} in plain Java. */
final class MatrixPlainKernels implements MatrixKernels {
    @Override
    public void combineRows(
            double[] matrix, int start, int stride, double[] factors, int rows, double[] result, int columns) {
        Arrays.fill(result, 0, columns, 0);
        for (int i = 0; i < rows; i++) {
            double factor = factors[i];
            for (int j = 0, row = start + i * stride; j < columns; j++) {
                result[j] = fma(matrix[row + j], factor, result[j]);
            }
        }
    }

    @Override
    public void weighRows(double[] matrix, int rows, double[] values, int columns, double[] sums) {
        for (int i = 0; i < rows; i++) {
            for (int lane = 0; lane < SUMS; lane++) {
                double even = 0;
                double odd = 0;
                for (int j = lane; j < columns; j += COLUMN_STEP) {
                    even = fma(matrix[i * columns + j], values[j], even);
                    odd = fma(matrix[i * columns + j + SUMS], values[j + SUMS], odd);
                }
                sums[i * SUMS + lane] = even + odd;
            }
        }
    }

    @Override
    public void chebyshev(double[] matrix, int rows, int columns) {
        for (int n = 2; n < rows; n++) {
            for (int j = 0, i = n * columns; j < columns; j++, i++) {
                double cosine = matrix[columns + j];
                matrix[i] = (cosine + cosine) * matrix[i - columns] - matrix[i - 2 * columns];
            }
        }
    }
}
