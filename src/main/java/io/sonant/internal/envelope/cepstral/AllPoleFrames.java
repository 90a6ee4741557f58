package io.sonant.internal.envelope.cepstral;

import io.sonant.internal.compute.EnvelopeRequest;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.batch.ArrayMath;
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
        ArrayMath math = new ArrayMath();
        BatchFft fft = new BatchFft(recording.fftSize());
        RowBatch rows = fft.newRows(0);
        RowBatch.forEach(0, voiced.length, (first, frames) -> {
            rows.resize(order + 1).clear();
            for (int frame = 0; frame < frames; frame++) {
                AllPoleEnvelope envelope = fit(allPole, math, peaks, voiced[first + frame]);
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

    private static AllPoleEnvelope fit(DiscreteAllPole allPole, ArrayMath math, HarmonicPeaks peaks, int instant) {
        int count = peaks.count(instant);
        float[] levels = new float[count];
        for (int i = 0; i < count; i++) {
            levels[i] = peaks.height(instant, i + 1) / 2;
        }
        math.exp(levels, 0, count);
        double[] hz = new double[count];
        double[] amplitudes = new double[count];
        for (int i = 0; i < count; i++) {
            hz[i] = (i + 1) * peaks.f0(instant);
            amplitudes[i] = levels[i];
        }
        return allPole.fit(hz, amplitudes, count);
    }

    private static void invert(float[] powers, int from, int to) {
        for (int i = from; i < to; i++) {
            powers[i] = 1 / (powers[i] + LEAST_DENOMINATOR) + EnvelopeRequest.FLOOR;
        }
    }
}
