package io.sonant.internal.dsp.matrix;

import io.sonant.internal.simd.matrix.MatrixKernels;

/** A small symmetric Toeplitz matrix, T[i][j] = t[|i - j|]. Belongs to one thread. */
public final class ToeplitzMatrix {
    private static final MatrixKernels KERNELS = MatrixKernels.BEST;

    private final int size;
    private final int stride;

    /** t, mirrored about index size - 1, so that every row is a stretch of it. */
    private final double[] mirrored;

    /** Rows that are orthonormal under T make a lower triangle Q, and the inverse is Q' Q. */
    private final double[] lower;

    private final double[] upper;
    private final double[] product;
    private final double[] shares;

    /** A matrix of zeros. */
    public ToeplitzMatrix(int size) {
        this.size = size;
        stride = MatrixKernels.padded(size);
        mirrored = new double[size - 1 + stride];
        lower = new double[size * stride];
        upper = new double[size * stride];
        product = new double[stride];
        shares = new double[stride];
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

    /** Prepares {@link #solve} for a positive definite matrix, by making the unit vectors orthonormal one by one. */
    public void factor() {
        lower[0] = 1 / Math.sqrt(mirrored[size - 1]);
        upper[0] = lower[0];
        for (int k = 1; k < size; k++) {
            int columns = MatrixKernels.padded(k);
            System.arraycopy(mirrored, size - 1 - k, product, 0, k);
            KERNELS.combineRows(upper, 0, stride, product, k, shares, columns);
            KERNELS.combineRows(lower, 0, stride, shares, k, product, columns);
            double remaining = mirrored[size - 1];
            for (int i = 0; i < k; i++) {
                remaining -= shares[i] * shares[i];
            }
            product[k] = -1;
            double scale = -1 / Math.sqrt(remaining);
            for (int i = 0; i <= k; i++) {
                double value = scale * product[i];
                lower[k * stride + i] = value;
                upper[i * stride + k] = value;
            }
        }
    }

    /** result = T^-1 vector, for the matrix that was last {@linkplain #factor factored}. */
    public void solve(double[] vector, double[] result) {
        KERNELS.combineRows(upper, 0, stride, vector, size, shares, stride);
        KERNELS.combineRows(lower, 0, stride, shares, size, product, stride);
        System.arraycopy(product, 0, result, 0, size);
    }
}
