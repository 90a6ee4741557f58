package io.sonant.internal.envelope.cepstral;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.dsp.batch.BlackmanSpectra;
import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.envelope.peaks.EvenInstants;

/**
 * The true envelope (Imai and Abe; Roebel and Rodet). It starts as the liftered ln spectrum A of one frame, and is
 * raised wherever the spectrum still stands above it, until it rides on the peaks:
 *
 * <pre>
 * E = lifter(A),   then repeatedly   E += step * lifter(max(A - E, 0))
 * </pre>
 *
 * The lifter keeps the quefrencies up to the order, usually half a period.
 */
final class TrueEnvelope implements VoicedFit {
    /** Twice the original step, since the lifter lets only part of each narrow excess through. */
    private static final float STEP = 2;

    /** At first the excess is broad, and a double step would overshoot; the envelope never comes down again. */
    private static final int PLAIN_STEPS = 2;

    /** A fixed number, so that a batch of frames stays in step; four times as many move the envelope by about 0.1 dB. */
    private static final int ITERATIONS = 10;

    private final Recording recording;
    private final CepstralOrder order;

    TrueEnvelope(Recording recording, CepstralOrder order) {
        this.recording = recording;
        this.order = order;
    }

    @Override
    public void fill(int firstFrame, int count, float[] envelopes, int firstRow) {
        EvenInstants frames = EvenInstants.ofFrames(recording, firstFrame, count);
        BatchFft output = new BatchFft(recording.fftSize());
        RowBatch lifter = new RowBatch(0);
        RowBatch cepstra = output.newRows(0);
        RowBatch work = new RowBatch(0);
        BlackmanSpectra.forEach(recording.signal(), frames.centers(), frames.f0(), (spectra, fft, members, voiced) -> {
            int longest = 0;
            lifter.resize(fft.bins()).clear();
            for (int frame = 0; frame < voiced; frame++) {
                double f0 = frames.f0()[members[frame]];
                int terms = 1 + order.at(f0, recording.rate(), Math.min(fft.size(), output.size()));
                for (int n = 0; n < terms; n++) {
                    lifter.set(frame, n, 1f / fft.size());
                }
                longest = Math.max(longest, terms);
                addEndPeaks(spectra, frame, f0 * fft.size() / recording.rate());
            }
            iterate(spectra, fft, lifter, work, cepstra.resize(longest));
            RowBatch powers = output.even(cepstra).exp();
            for (int frame = 0; frame < voiced; frame++) {
                powers.getRow(frame, envelopes, (firstRow + members[frame]) * output.bins());
            }
        });
    }

    /** Copies the first harmonic to 0 Hz and the last to half the rate: a hole there would make the envelope ring. */
    private static void addEndPeaks(RowBatch spectra, int frame, double spacing) {
        int lastBin = spectra.length() - 1;
        int first = (int) Math.round(spacing);
        int last = (int) Math.round(Math.max(1, (int) (lastBin / spacing - 0.5)) * spacing);
        for (int k = 0; k <= first / 2; k++) {
            spectra.set(frame, k, spectra.get(frame, Math.min(first + k, lastBin)));
            spectra.set(frame, lastBin - k, Math.max(spectra.get(frame, lastBin - k), spectra.get(frame, last - k)));
        }
    }

    /** Leaves the cepstra of E. */
    private static void iterate(RowBatch spectra, BatchFft fft, RowBatch lifter, RowBatch work, RowBatch cepstra) {
        cepstra.clear().addProduct(1, lifter, fft.even(work.copy(spectra)));
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            RowBatch excess = fft.even(work.copy(cepstra)).shortfall(spectra);
            cepstra.addProduct(iteration < PLAIN_STEPS ? 1 : STEP, lifter, fft.even(excess));
        }
    }
}
