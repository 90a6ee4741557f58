package io.sonant.internal.dsp.batch;

import io.sonant.internal.simd.TileFft;

/**
 * Real FFTs of every row of a {@link RowBatch}, in float32. Rows may be shorter than the transform, which is then
 * faster. Nothing is normalised, and a real result takes the length that it needs. Belongs to one thread.
 */
public final class BatchFft {
    final TileFft fft;
    private final RowBatch cepstra = new RowBatch(0);

    /** A transform of {@code size} points, a power of two that {@link #sizeFor} could give. */
    public BatchFft(int size) {
        fft = new TileFft(size);
    }

    /** The least size of {@code points} or more. */
    public static int sizeFor(double points) {
        return Math.max(TileFft.MIN_SIZE, Integer.highestOneBit((int) Math.ceil(points) - 1) * 2);
    }

    /** The number of points. */
    public int size() {
        return fft.size();
    }

    /** size / 2 + 1. */
    public int bins() {
        return fft.bins();
    }

    /** Rows of {@code length} zeros, with the room that this transform needs. Other rows grow at their first use. */
    public RowBatch newRows(int length) {
        return new RowBatch(size()).resize(length);
    }

    /** Spectra on this transform's bins. */
    public SpectrumBatch newSpectra() {
        return new SpectrumBatch(bins());
    }

    /** spectra[k] = sum of rows[n] exp(-2 pi i k n / size). The rows are kept. */
    public SpectrumBatch forward(RowBatch rows, SpectrumBatch spectra) {
        rows.reserve(size());
        fft.forward(rows.tile, rows.length(), spectra.tile);
        return spectra;
    }

    /** The inverse of {@link #forward}, times size. The spectra are kept. */
    public RowBatch inverse(SpectrumBatch spectra, RowBatch rows) {
        fft.inverse(spectra.tile, rows.resize(size()).tile);
        return rows;
    }

    /**
     * Minimum-phase spectra, by the folded cepstrum. From rows L of log power on the bins, which are overwritten:
     *
     * <pre>
     * c = inverse DFT of L, taken as even
     * phase[k] = -sum of c[n] sin(2 pi k n / size) over 0 &lt; n &lt; size / 2
     * H[k] = exp(L[k] / 2 + i phase[k])
     * </pre>
     *
     * The magnitude is exact on every bin. The phase is as good as c is small by size / 2, so L should be smooth.
     */
    public SpectrumBatch minimumPhase(RowBatch logPower, SpectrumBatch spectra) {
        even(cepstra.copy(logPower).scale((float) (1 / (2 * Math.PI * size()))));
        return forward(cepstra.resize(bins() - 1), spectra)
                .imaginaryToPhases()
                .multiply(logPower.scale(0.5f).exp());
    }

    /** Replaces the rows by the squared magnitude of their spectra. */
    public RowBatch power(RowBatch rows) {
        rows.reserve(size());
        fft.power(rows.tile, rows.length(), rows.tile);
        return rows.resize(bins());
    }

    /**
     * Replaces rows x, no longer than the bins, by x[0] + 2 sum x[n] cos(2 pi k n / size), where x[size / 2] counts only
     * once. That takes a cepstrum to its log spectrum, and a log spectrum to size times its cepstrum.
     */
    public RowBatch even(RowBatch rows) {
        rows.reserve(size());
        fft.even(rows.tile, rows.length(), rows.tile);
        return rows.resize(bins());
    }
}
