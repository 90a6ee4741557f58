package io.sonant.internal.envelope.cepstral;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.TandemRequest;
import java.util.Arrays;

/** A {@link DiscreteAllPole} fit to the harmonics of each frame. The order factor scales the usual all-pole order. */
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
        int most = 0;
        for (int i = 0; i < count; i++) {
            most = Math.max(most, peaks.count(i));
        }
        double[] hz = new double[most];
        double[] amplitudes = new double[most];
        DiscreteAllPole allPole = new DiscreteAllPole(recording.rate(), order);
        Transform transform = new Transform(recording.fftSize());
        int[] rows = new int[LANES];
        int lanes = 0;
        for (int i = 0; i < count; i++) {
            if (peaks.count(i) > 0) {
                for (int harmonic = 1; harmonic <= peaks.count(i); harmonic++) {
                    hz[harmonic - 1] = harmonic * peaks.f0(i);
                    amplitudes[harmonic - 1] = Math.exp(peaks.height(i, harmonic) / 2);
                }
                AllPoleEnvelope envelope = allPole.fit(hz, amplitudes, peaks.count(i));
                for (int n = 0; n <= order; n++) {
                    transform.tile()[at(n) + lanes] = (float) envelope.coefficient(n);
                }
                rows[lanes++] = firstRow + i;
            }
            if (lanes == LANES || (i == count - 1 && lanes > 0)) {
                write(transform, rows, lanes, envelopes);
                lanes = 0;
            }
        }
    }

    private void write(Transform transform, int[] rows, int lanes, float[] envelopes) {
        float[] tile = transform.tile();
        transform.fft().power(tile, order + 1, tile);
        for (int i = at(0), end = at(recording.bins()); i < end; i++) {
            tile[i] = 1 / (tile[i] + LEAST_DENOMINATOR) + TandemRequest.FLOOR;
        }
        for (int lane = 0; lane < lanes; lane++) {
            transform.copyLane(lane, envelopes, rows[lane]);
        }
        Arrays.fill(tile, 0, at(order + 1), 0);
    }
}
