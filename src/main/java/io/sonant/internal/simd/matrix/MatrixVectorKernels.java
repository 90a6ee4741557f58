package io.sonant.internal.simd.matrix;

import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link MatrixPlainKernels} with the Vector API. */
final class MatrixVectorKernels implements MatrixKernels {
    private static final VectorSpecies<Double> DOUBLES =
            DoubleVector.SPECIES_PREFERRED.length() > SUMS ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = DOUBLES.length();

    @Override
    public void combineRows(
            double[] matrix, int start, int stride, double[] factors, int rows, double[] result, int columns) {
        Objects.checkFromIndexSize(start, columns, matrix.length);
        Objects.checkFromIndexSize(start + (rows - 1) * stride, columns, matrix.length);
        Objects.checkFromIndexSize(0, columns, result.length);
        for (int j = 0; j < columns; j += 2 * WIDTH) {
            DoubleVector left = DoubleVector.zero(DOUBLES);
            DoubleVector right = left;
            for (int i = 0; i < rows; i++) {
                DoubleVector factor = DoubleVector.broadcast(DOUBLES, factors[i]);
                left = load(matrix, start + i * stride + j).fma(factor, left);
                right = load(matrix, start + i * stride + j + WIDTH).fma(factor, right);
            }
            left.intoArray(result, j);
            right.intoArray(result, j + WIDTH);
        }
    }

    @Override
    public void weighRows(double[] matrix, int rows, double[] values, int columns, double[] sums) {
        Objects.checkFromIndexSize(0, rows * columns, matrix.length);
        Objects.checkFromIndexSize(0, columns, values.length);
        Objects.checkFromIndexSize(0, rows * SUMS, sums.length);
        for (int sum = 0; sum < rows * SUMS; sum += WIDTH) {
            int row = sum / SUMS * columns;
            DoubleVector even = DoubleVector.zero(DOUBLES);
            DoubleVector odd = even;
            for (int j = sum % SUMS; j < columns; j += COLUMN_STEP) {
                even = load(matrix, row + j).fma(load(values, j), even);
                odd = load(matrix, row + j + SUMS).fma(load(values, j + SUMS), odd);
            }
            even.add(odd).intoArray(sums, sum);
        }
    }

    @Override
    public void chebyshev(double[] matrix, int rows, int columns) {
        Objects.checkFromIndexSize(0, rows * columns, matrix.length);
        for (int n = 2; n < rows; n++) {
            for (int j = 0; j < columns; j += WIDTH) {
                int i = n * columns + j;
                DoubleVector cosine = load(matrix, columns + j);
                cosine.add(cosine)
                        .mul(load(matrix, i - columns))
                        .sub(load(matrix, i - 2 * columns))
                        .intoArray(matrix, i);
            }
        }
    }

    private static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(DOUBLES, array, index);
    }
}
