package io.sonant.internal.simd.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class MatrixKernelsTest {
    @Test
    void plainAndVectorKernelsGiveTheSameBits() {
        assertThat(exercise(MatrixKernels.BEST)).isEqualTo(exercise(new MatrixPlainKernels()));
    }

    private static double[][] exercise(MatrixKernels kernels) {
        double[] matrix = new Random(1).doubles(7 * 48, -1, 1).toArray();
        double[] values = new Random(2).doubles(48, -1, 1).toArray();
        double[][] results = {matrix, new double[48], new double[7 * 8]};
        kernels.chebyshev(matrix, 7, 48);
        kernels.combineRows(matrix, 9, -1, values, 7, results[1], 48);
        kernels.weighRows(matrix, 7, values, 48, results[2]);
        return results;
    }
}
