package io.sonant.internal.envelope.cepstral;

import io.sonant.internal.compute.EnvelopeRequest;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.envelope.allpole.AllPoleEnvelope;
import io.sonant.internal.envelope.allpole.DiscreteAllPole;
import io.sonant.internal.envelope.peaks.EvenInstants;
import io.sonant.internal.envelope.peaks.HarmonicPeaks;

/**
 * The method DAP: the power 1 / |A(w)|^2 of a {@link DiscreteAllPole} fit to the harmonics of each frame. The order
 * factor scales the usual all-pole order.
 */
final class AllPoleFrames implements VoicedFit {
    /** Keeps a zero of the polynomial that falls on a bin from becoming infinite power. */
    private static final float LEAST_DENOMINATOR = 1e-30f;

    private final Recording recording;
    private final int order;

    AllPoleFrames(Recording recording, double orderFactor) {
        this.recording = recording;
        long poles = Math.round(orderFactor * DiscreteAllPole.usualOrder(recording.rate()));
        order = (int) Math.max(1, Math.min(poles, recording.fftSize() / 2));
    }

    @Override
    public void fill(int firstFrame, int count, float[] envelopes, int firstRow) {
        HarmonicPeaks peaks =
                new HarmonicPeaks(recording.signal(), EvenInstants.ofFrames(recording, firstFrame, count));
        int[] voiced = peaks.voiced();
        DiscreteAllPole allPole = new DiscreteAllPole(recording.rate(), order);
        BatchFft fft = new BatchFft(recording.fftSize());
        RowBatch rows = fft.newRows(0);
        RowBatch.forEach(0, voiced.length, (first, frames) -> {
            rows.resize(order + 1).clear();
            for (int frame = 0; frame < frames; frame++) {
                AllPoleEnvelope envelope = fit(allPole, peaks, voiced[first + frame]);
                for (int n = 0; n <= order; n++) {
                    rows.set(frame, n, (float) envelope.coefficient(n));
                }
            }
            fft.power(rows);
            for (int frame = 0; frame < frames; frame++) {
                int start = (firstRow + voiced[first + frame]) * fft.bins();
                rows.getRow(frame, envelopes, start);
                invert(envelopes, start, start + fft.bins());
            }
        });
    }

    private static AllPoleEnvelope fit(DiscreteAllPole allPole, HarmonicPeaks peaks, int instant) {
        double[] hz = new double[peaks.count(instant)];
        double[] amplitudes = new double[hz.length];
        for (int harmonic = 1; harmonic <= hz.length; harmonic++) {
            hz[harmonic - 1] = harmonic * peaks.f0(instant);
            amplitudes[harmonic - 1] = Math.exp(peaks.height(instant, harmonic) / 2);
        }
        return allPole.fit(hz, amplitudes, hz.length);
    }

    private static void invert(float[] powers, int from, int to) {
        for (int i = from; i < to; i++) {
            powers[i] = 1 / (powers[i] + LEAST_DENOMINATOR) + EnvelopeRequest.FLOOR;
        }
    }
}
