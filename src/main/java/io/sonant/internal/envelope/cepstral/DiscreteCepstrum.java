package io.sonant.internal.envelope.cepstral;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.Recording;
import java.util.Arrays;

/**
 * The discrete cepstral envelope of one frame: the cepstrum of order P that minimises
 *
 * <pre>
 * mean over h of (a[h] - E(h F0))^2 + 0.035 * 2 sum (n / P)^2 c[n]^2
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
        Pooling[] poolings = new Pooling[count];
        int voiced = 0;
        for (int i = 0; i < count; i++) {
            if (peaks.count(i) > 0) {
                int frameOrder = order.at(peaks.f0(i), recording.rate(), recording.fftSize());
                poolings[voiced++] = new Pooling(new InstantRange(i, i + 1), frameOrder, PULL, false);
            }
        }
        if (voiced == 0) {
            return;
        }
        PooledFit fit = new PooledFit(peaks, Arrays.copyOf(poolings, voiced), Emphasis.EVEN);
        float[] levels = HarmonicLevels.of(peaks);
        float[] cepstra = fit.solve(span -> levels, backend);
        for (int system = 0; system < voiced; system++) {
            int start = system * (fit.maxOrder() + 1);
            cepstra[start] += levels[poolings[system].span().start()];
            penalise(cepstra, start, poolings[system].order());
        }
        Transform transform = new Transform(recording.fftSize());
        for (int first = 0; first < voiced; first += LANES) {
            int lanes = Math.min(LANES, voiced - first);
            transform.evaluate(cepstra, fit.maxOrder(), first, lanes);
            transform.exponentiate();
            for (int lane = 0; lane < lanes; lane++) {
                transform.copyLane(
                        lane,
                        envelopes,
                        firstRow + poolings[first + lane].span().start());
            }
        }
    }

    private static void penalise(float[] cepstra, int start, int order) {
        for (int n = 1; n <= order; n++) {
            float share = (float) n / order;
            cepstra[start + n] /= 1 + PENALTY * share * share;
        }
    }
}
