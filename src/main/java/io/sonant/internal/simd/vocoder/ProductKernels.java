package io.sonant.internal.simd.vocoder;

import io.sonant.internal.simd.Simd;

/** Sums of products, which the JIT compiler does not vectorise by itself. */
public interface ProductKernels {
    /** The version to use. */
    ProductKernels BEST = Simd.choose(ProductKernels.class, new ProductPlainKernels());

    /** Rows that {@link #bandProducts} writes for each band. */
    int ROWS_PER_BAND = 3;

    /**
     * Sums z[k] = a[k] conj(b[k]) of two complex tiles over each band, from {@code edges[band]} to before {@code
     * edges[band + 1]}. The band's three rows of {@code sums} get the sums of Re z, of Im z and of k Re z.
     */
    void bandProducts(float[] a, float[] b, int[] edges, float[] sums);

    /** The product of a matrix in C order, with {@code rows} a multiple of 4, and a tile of {@code columns} rows. */
    void multiplyMatrix(float[] matrix, int rows, int columns, float[] tile, float[] result);
}
