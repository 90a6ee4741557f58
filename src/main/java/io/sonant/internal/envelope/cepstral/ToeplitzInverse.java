package io.sonant.internal.envelope.cepstral;

import java.util.Arrays;

/** The inverse of a positive definite Toeplitz matrix, by the recursions of Durbin and Trench. Belongs to one thread. */
final class ToeplitzInverse {
    private final int size;
    private final int stride;
    private final double[] predictor;
    private final double[] inverse;

    ToeplitzInverse(int size) {
        this.size = size;
        stride = MatrixKernels.padded(size);
        predictor = new double[size];
        inverse = new double[size * stride];
    }

    /** Inverts the matrix whose first row is {@code r}. */
    void invert(double[] r) {
        double scale = 1 / predict(r);
        for (int j = 0; j < size; j++) {
            set(0, j, predictor[j] * scale);
        }
        for (int i = 1; 2 * i < size; i++) {
            double forward = predictor[i] * scale;
            double backward = predictor[size - i] * scale;
            for (int j = i; j < size - i; j++) {
                set(i, j, inverse[(i - 1) * stride + j - 1] + forward * predictor[j] - backward * predictor[size - j]);
            }
        }
    }

    /** An element of the first row, which is the linear predictor over its error. */
    double firstRow(int column) {
        return inverse[column];
    }

    /** Multiplies a vector by the inverse. The result has a {@linkplain MatrixKernels#padded padded} length. */
    void apply(double[] vector, double[] result) {
        MatrixKernels.BEST.combineRows(inverse, 0, stride, vector, size, result, stride);
    }

    /** Finds the predictor and returns its error. */
    private double predict(double[] r) {
        Arrays.fill(predictor, 0);
        predictor[0] = 1;
        double error = r[0];
        for (int k = 1; k < size; k++) {
            double sum = 0;
            for (int i = 0; i < k; i++) {
                sum += predictor[i] * r[k - i];
            }
            double reflection = -sum / error;
            for (int i = 0, j = k; i <= j; i++, j--) {
                double low = predictor[i];
                double high = predictor[j];
                predictor[i] = low + reflection * high;
                predictor[j] = high + reflection * low;
            }
            error *= 1 - reflection * reflection;
        }
        return error;
    }

    /** The inverse is symmetric about both diagonals. */
    private void set(int i, int j, double value) {
        int last = size - 1;
        inverse[i * stride + j] = value;
        inverse[j * stride + i] = value;
        inverse[(last - i) * stride + last - j] = value;
        inverse[(last - j) * stride + last - i] = value;
    }
}
