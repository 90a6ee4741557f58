package io.sonant.internal.dsp.batch;

import io.sonant.internal.simd.vocoder.ProductKernels;
import java.nio.FloatBuffer;

/**
 * A code of positive spectra that is linear in their logarithm, as a mel-cepstrum is. Each way is one matrix:
 *
 * <pre>
 * code[m] = sum over k of analysis(m, k) ln spectrum[k]
 * ln spectrum[k] = sum over m of synthesis(m, k) code[m]
 * </pre>
 *
 * Immutable.
 */
public final class LogCoding {
    private final int bins;
    private final int size;
    private final float[] analysis;
    private final float[] synthesis;

    /** Both matrices have the shape [coefficients][bins]. */
    public LogCoding(double[][] analysis, double[][] synthesis) {
        size = analysis.length;
        bins = analysis[0].length;
        this.analysis = new float[padded(size) * bins];
        this.synthesis = new float[padded(bins) * size];
        for (int m = 0; m < size; m++) {
            for (int k = 0; k < bins; k++) {
                this.analysis[m * bins + k] = (float) analysis[m][k];
                this.synthesis[k * size + m] = (float) synthesis[m][k];
            }
        }
    }

    /** The number of values in a spectrum. */
    public int bins() {
        return bins;
    }

    /** The number of coefficients in a code. */
    public int size() {
        return size;
    }

    /** A read-only view of the analysis matrix, of shape [size][bins]. */
    public FloatBuffer analysis() {
        return FloatBuffer.wrap(analysis, 0, size * bins).asReadOnlyBuffer();
    }

    /** From shape [frames][bins] to [frames][size]. Zero counts as the least normal float. */
    public float[] encode(float[] spectra) {
        float[] codes = new float[Math.multiplyExact(spectra.length / bins, size)];
        RowBatch rows = new RowBatch(bins);
        RowBatch products = new RowBatch(size);
        RowBatch.forEach(0, spectra.length / bins, (first, count) -> {
            rows.load(spectra, first, count).log(Float.MIN_NORMAL);
            multiply(analysis, rows, products).store(codes, first, count);
        });
        return codes;
    }

    /** From shape [frames][size] to [frames][bins]. */
    public float[] decode(float[] codes) {
        float[] spectra = new float[Math.multiplyExact(codes.length / size, bins)];
        RowBatch rows = new RowBatch(size);
        RowBatch products = new RowBatch(bins);
        RowBatch.forEach(0, codes.length / size, (first, count) -> {
            rows.load(codes, first, count);
            multiply(synthesis, rows, products).exp().store(spectra, first, count);
        });
        return spectra;
    }

    private static RowBatch multiply(float[] matrix, RowBatch rows, RowBatch products) {
        int length = padded(products.length());
        products.reserve(length);
        ProductKernels.BEST.multiplyMatrix(matrix, length, rows.length(), rows.tile, products.tile);
        return products;
    }

    /** The kernel takes four rows of a matrix at a time. */
    private static int padded(int rows) {
        return (rows + 3) & -4;
    }
}
