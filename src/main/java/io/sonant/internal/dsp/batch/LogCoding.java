package io.sonant.internal.dsp.batch;

import io.sonant.internal.simd.MathKernels;
import io.sonant.internal.simd.Tiles;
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
    private final RowMatrix analysis;
    private final RowMatrix synthesis;

    /** Both matrices have the shape [coefficients][bins]. */
    public LogCoding(double[][] analysis, double[][] synthesis) {
        size = analysis.length;
        bins = analysis[0].length;
        this.analysis = new RowMatrix(bins, size, (k, m) -> analysis[m][k]);
        this.synthesis = new RowMatrix(size, bins, (m, k) -> synthesis[m][k]);
    }

    /** The number of values in a spectrum. */
    public int bins() {
        return bins;
    }

    /** The number of coefficients in a code. */
    public int size() {
        return size;
    }

    /** A copy of the analysis matrix, of shape [size][bins]. */
    public FloatBuffer analysis() {
        FloatBuffer matrix = FloatBuffer.allocate(size * bins);
        for (int i = 0; i < size * bins; i++) {
            matrix.put(i, analysis.weight(i % bins, i / bins));
        }
        return matrix;
    }

    /** From shape [frames][bins] to [frames][size]. Zero counts as the least normal float. */
    public float[] encode(float[] spectra) {
        Encoder encoder = new Encoder(spectra.length / bins);
        float[] logs = Tiles.allocate(bins);
        RowBatch.forEach(0, spectra.length / bins, (first, count) -> {
            System.arraycopy(spectra, first * bins, logs, Tiles.ORIGIN, count * bins);
            MathKernels.BEST.log(logs, bins, Float.MIN_NORMAL, logs);
            encoder.add(logs, first, count);
        });
        return encoder.codes();
    }

    /** From shape [frames][size] to [frames][bins]. */
    public float[] decode(float[] codes) {
        float[] spectra = new float[Math.multiplyExact(codes.length / size, bins)];
        float[] rows = Tiles.allocate(size);
        float[] products = Tiles.allocate(synthesis.productRows());
        RowBatch.forEach(0, codes.length / size, (first, count) -> {
            System.arraycopy(codes, first * size, rows, Tiles.ORIGIN, count * size);
            synthesis.multiply(rows, count, products);
            MathKernels.BEST.exp(products, synthesis.productRows(), products);
            synthesis.store(products, count, spectra, first);
        });
        return spectra;
    }

    /** Collects the codes of spectra that are at hand as logarithms. Belongs to one thread. */
    public final class Encoder {
        private final float[] codes;
        private final float[] products = Tiles.allocate(analysis.productRows());

        /** For so many frames. */
        public Encoder(int frames) {
            codes = new float[Math.multiplyExact(frames, size)];
        }

        /** Codes frames {@code first} and on, whose rows lie one after the other in a tile of {@link #bins} rows. */
        public void add(float[] logs, int first, int count) {
            analysis.multiply(logs, count, products);
            analysis.store(products, count, codes, first);
        }

        /** Of shape [frames][size]. */
        public float[] codes() {
            return codes;
        }
    }
}
