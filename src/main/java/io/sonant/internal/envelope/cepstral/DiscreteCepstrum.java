package io.sonant.internal.envelope.cepstral;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.envelope.peaks.EvenInstants;
import io.sonant.internal.envelope.peaks.HarmonicLevels;
import io.sonant.internal.envelope.peaks.HarmonicPeaks;
import io.sonant.internal.envelope.peaks.InstantRange;
import io.sonant.internal.envelope.pooling.Emphasis;
import io.sonant.internal.envelope.pooling.PooledFit;
import io.sonant.internal.envelope.pooling.Pooling;

/**
 * DCE, the discrete cepstral envelope of one frame (Campedel-Oudot, Cappe and Moulines): the cepstrum of order P that minimises
 *
 * <pre>
 * mean over h of (a[h] - E(h F0))^2 + 0.035 * 2 sum (n / P)^2 c[n]^2,   E(f) = c[0] + 2 sum c[n] cos(2 pi n f / rate)
 * </pre>
 *
 * Evenly spaced harmonics make the normal equations the identity, but for the last gap before half the rate. The penalty
 * then only divides c[n] by 1 + 0.035 (n / P)^2, and it is applied in that form, which keeps the equations Toeplitz.
 */
final class DiscreteCepstrum implements VoicedFit {
    private static final float PENALTY = 0.035f;

    /** Decides only what the harmonics leave open, at orders above the usual one. */
    private static final float PULL = 4 * CepstrumBatch.MIN_PENALTY;

    private final Recording recording;
    private final Backend backend;
    private final CepstralOrder order;

    DiscreteCepstrum(Recording recording, Backend backend, CepstralOrder order) {
        this.recording = recording;
        this.backend = backend;
        this.order = order;
    }

    @Override
    public void fill(int firstFrame, int count, float[] envelopes, int firstRow) {
        HarmonicPeaks peaks =
                new HarmonicPeaks(recording.signal(), EvenInstants.ofFrames(recording, firstFrame, count));
        int[] voiced = peaks.voiced();
        if (voiced.length == 0) {
            return;
        }
        Pooling[] poolings = new Pooling[voiced.length];
        for (int i = 0; i < voiced.length; i++) {
            int frameOrder = order.at(peaks.f0(voiced[i]), recording.rate(), recording.fftSize());
            poolings[i] = new Pooling(new InstantRange(voiced[i], voiced[i] + 1), frameOrder, PULL, false);
        }
        PooledFit fit = new PooledFit(peaks, poolings, Emphasis.EVEN);
        float[] levels = HarmonicLevels.of(peaks);
        float[] cepstra = fit.solve(span -> levels, backend);
        int terms = fit.maxOrder() + 1;
        for (int i = 0; i < voiced.length; i++) {
            cepstra[i * terms] += levels[voiced[i]];
            penalise(cepstra, i * terms, poolings[i].order());
        }
        BatchFft fft = new BatchFft(recording.fftSize());
        RowBatch rows = fft.newRows(terms);
        RowBatch.forEach(0, voiced.length, (first, frames) -> {
            fft.even(rows.resize(terms).load(cepstra, first, frames)).exp();
            for (int frame = 0; frame < frames; frame++) {
                rows.getRow(frame, envelopes, (firstRow + voiced[first + frame]) * fft.bins());
            }
        });
    }

    private static void penalise(float[] cepstra, int start, int order) {
        for (int n = 1; n <= order; n++) {
            float share = (float) n / order;
            cepstra[start + n] /= 1 + PENALTY * share * share;
        }
    }
}
