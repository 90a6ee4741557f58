package io.sonant.internal.vocoder;

import io.sonant.internal.dsp.SplitMix64;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.dsp.batch.SpectrumBatch;

/**
 * Pieces of white noise of variance 1, each with a flat spectrum and random phases. An envelope already holds the
 * chance fluctuations of the noise that was analysed, and Gaussian noise would add its own to them.
 *
 * <p>A piece depends only on the seed and its number. An instance belongs to one thread.
 */
final class FlatNoise {
    /** Pieces draw their phases in turn, so many at a time. It is part of what a seed means. */
    private static final int GROUP = 16;

    private final long seed;
    private final BatchFft fft;
    private final RowBatch rows;
    private final SpectrumBatch spectra;
    private long batch = -1;

    /** Pieces of {@code length} samples, a power of two. */
    FlatNoise(int length, long seed) {
        this.seed = SplitMix64.at(seed);
        fft = new BatchFft(length);
        rows = fft.newRows(length);
        spectra = fft.newSpectra();
    }

    /** Writes one piece to the start of {@code target}. */
    void piece(long number, float[] target) {
        if (number / RowBatch.CAPACITY != batch) {
            batch = number / RowBatch.CAPACITY;
            rows.resize(fft.bins());
            for (int i = 0; i < RowBatch.CAPACITY; i++) {
                drawPhases(batch * RowBatch.CAPACITY + i, i);
            }
            fft.inverse(spectra.setPhases(rows), rows).scale((float) (1 / Math.sqrt(fft.size())));
        }
        rows.getRow((int) (number % RowBatch.CAPACITY), target, 0);
    }

    private void drawPhases(long piece, int row) {
        int bins = fft.bins();
        long first = seed + piece / GROUP * bins * GROUP + piece % GROUP;
        for (int k = 0; k < bins; k++) {
            // The first and the last bin are real, so their phase is a whole or a half turn.
            int bits = k == 0 || k == bins - 1 ? Integer.MIN_VALUE : -1;
            rows.set(row, k, ((int) SplitMix64.at(first + (long) k * GROUP) & bits) * 0x1p-32f);
        }
    }
}
