package io.sonant.internal.vocoder;

import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.dsp.batch.SpectrumBatch;

/**
 * Sends short excitations through minimum-phase filters, one filter each and a batch at a time, and adds the responses into
 * an array. An instance holds its scratch memory and belongs to one thread.
 */
final class ExcitationFilters {
    /** Far under any sound, and far enough over the subnormal numbers, which are slow. */
    private static final float LEAST_POWER = 1e-30f;

    private final BatchFft fft;
    private final RowBatch powers;
    private final RowBatch excitations;
    private final RowBatch responses;
    private final SpectrumBatch filters;
    private final SpectrumBatch spectra;
    private final int[] starts = new int[RowBatch.CAPACITY];
    private int waiting;

    /** Responses of {@code fftSize} samples to excitations of an eighth of that at most. */
    ExcitationFilters(int fftSize) {
        fft = new BatchFft(fftSize);
        powers = new RowBatch(fft.bins());
        excitations = fft.newRows(fftSize / 8);
        responses = fft.newRows(fftSize);
        filters = fft.newSpectra();
        spectra = fft.newSpectra();
    }

    /** Adds, now or by {@link #flush}, the response of the filter with this power to {@code sound[start...]}. */
    void add(float[] excitation, float[] power, float[] sound, int start) {
        excitations.putRow(waiting, excitation, 0);
        powers.putRow(waiting, power, 0);
        starts[waiting++] = start;
        if (waiting == starts.length) {
            flush(sound);
        }
    }

    /** Adds the responses that still wait. They must all be for this array. */
    void flush(float[] sound) {
        if (waiting == 0) {
            return;
        }
        fft.minimumPhase(powers.log(LEAST_POWER), filters);
        fft.forward(excitations, spectra).multiply(filters);
        fft.inverse(spectra, responses).overlapAdd(1f / fft.size(), sound, starts, waiting);
        waiting = 0;
    }
}
