package io.sonant.internal.dsp.matrix;

import io.sonant.internal.simd.matrix.MatrixKernels;
import java.util.Arrays;

/** A small symmetric Toeplitz matrix, T[i][j] = t[|i - j|]. Belongs to one thread. */
public final class ToeplitzMatrix {
    private static final MatrixKernels KERNELS = MatrixKernels.BEST;

    private final int size;
    private final int stride;

    /** t, mirrored about index size - 1, so that every row is a stretch of it. */
    private final double[] mirrored;

    private final double[] product;
    private final Half even;
    private final Half odd;

    /** A matrix of zeros, of size 2 or more. */
    public ToeplitzMatrix(int size) {
        this.size = size;
        stride = MatrixKernels.padded(size);
        mirrored = new double[size - 1 + stride];
        product = new double[stride];
        even = new Half((size + 1) / 2, 1);
        odd = new Half(size / 2, -1);
    }

    /** Sets t[n]. */
    public void set(int n, double value) {
        mirrored[size - 1 + n] = value;
        mirrored[size - 1 - n] = value;
    }

    /** result = T vector. */
    public void multiply(double[] vector, double[] result) {
        KERNELS.combineRows(mirrored, size - 1, -1, vector, size, product, stride);
        System.arraycopy(product, 0, result, 0, size);
    }

    /** Prepares {@link #solve} for a positive definite matrix. */
    public void factor() {
        even.factor();
        odd.factor();
    }

    /** result = T^-1 vector, for the matrix that was last {@linkplain #factor factored}. */
    public void solve(double[] vector, double[] result) {
        even.solve(vector);
        odd.solve(vector);
        Arrays.fill(result, 0, size, 0);
        even.addTo(result);
        odd.addTo(result);
    }

    /**
     * T keeps a vector even or odd about its middle. So it falls into two matrices of half the size, H[i][j] = t[|i - j|]
     * + sign t[size - 1 - i - j], which are four times quicker to factor.
     */
    private final class Half {
        private final int order;
        private final double sign;
        private final int width;

        /** Rows that are orthonormal under H make a lower triangle Q, and the inverse is Q' Q. */
        private final double[] lower;

        private final double[] upper;
        private final double[] values;
        private final double[] shares;

        Half(int order, double sign) {
            this.order = order;
            this.sign = sign;
            width = MatrixKernels.padded(order);
            lower = new double[order * width];
            upper = new double[order * width];
            values = new double[width];
            shares = new double[width];
        }

        /** Makes the unit vectors orthonormal, one after the other. */
        void factor() {
            for (int k = 0; k < order; k++) {
                for (int i = 0; i <= k; i++) {
                    values[i] = mirrored[size - 1 - k + i] + sign * mirrored[k + i];
                }
                double remaining = values[k];
                if (k > 0) {
                    project(k);
                }
                for (int i = 0; i < k; i++) {
                    remaining -= shares[i] * shares[i];
                }
                values[k] = -1;
                double scale = -1 / Math.sqrt(remaining);
                for (int i = 0; i <= k; i++) {
                    double value = scale * values[i];
                    lower[k * width + i] = value;
                    upper[i * width + k] = value;
                }
            }
        }

        void solve(double[] vector) {
            for (int i = 0; i < order; i++) {
                values[i] = (vector[i] + sign * vector[size - 1 - i]) / 2;
            }
            project(order);
        }

        void addTo(double[] result) {
            for (int i = 0; i < order; i++) {
                result[i] += values[i];
                result[size - 1 - i] += sign * values[i];
            }
        }

        /** shares = Q values, and then values = Q' shares, with the first rows of Q. */
        private void project(int rows) {
            KERNELS.combineRows(upper, 0, width, values, rows, shares, MatrixKernels.padded(rows));
            KERNELS.combineRows(lower, 0, width, shares, rows, values, MatrixKernels.padded(rows));
        }
    }
}
