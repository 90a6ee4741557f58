package io.sonant.internal.dsp.batch;

import io.sonant.internal.dsp.MinimumPhase;
import io.sonant.internal.simd.TileFft;
import org.jspecify.annotations.Nullable;

/**
 * Real FFTs of every row of a {@link RowBatch}, in float32. Rows may be shorter than the transform, which is then
 * faster. Nothing is normalised, and a real result takes the length that it needs. Belongs to one thread.
 */
public final class BatchFft {
    final TileFft fft;
    private @Nullable MinimumPhase minimumPhase;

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

    /** The {@link MinimumPhase} spectra of rows of bins that hold the natural logarithm of power. The rows are kept. */
    public SpectrumBatch minimumPhase(RowBatch logPower, SpectrumBatch spectra) {
        if (minimumPhase == null) {
            minimumPhase = new MinimumPhase(fft);
        }
        minimumPhase.spectrum(logPower.tile, spectra.tile);
        return spectra;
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
