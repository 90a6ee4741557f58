package io.sonant.internal.simd.vocoder;

import io.sonant.internal.simd.Simd;
import io.sonant.internal.simd.Tiles;

/** Sums of products, which the JIT compiler does not vectorise by itself. */
public interface ProductKernels {
    /** The version to use. */
    ProductKernels BEST = Simd.choose(ProductKernels.class, new ProductPlainKernels());

    /** Columns that {@link #multiplyRows} takes at a time. */
    int COLUMNS = 2 * Tiles.LANES;

    /** Rows that {@link #bandProducts} writes for each band. */
    int ROWS_PER_BAND = 3;

    /**
     * Sums z[k] = a[k] conj(b[k]) of two complex tiles over each band, from {@code edges[band]} to before {@code
     * edges[band + 1]}. The band's three rows of {@code sums} get the sums of Re z, of Im z and of k Re z.
     */
    void bandProducts(float[] a, float[] b, int[] edges, float[] sums);

    /**
     * Multiplies {@code count} rows of {@code length} values, from index {@link Tiles#ORIGIN}, by a matrix of shape
     * [length][width]. Every array starts at that index, {@code count} is a multiple of 4, and {@code width} one of {@link #COLUMNS}.
     */
    void multiplyRows(float[] rows, int count, int length, float[] matrix, int width, float[] result);
}
