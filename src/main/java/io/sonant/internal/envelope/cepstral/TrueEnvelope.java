package io.sonant.internal.envelope.cepstral;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.Tiles;
import java.util.Arrays;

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

    /** A fixed number, so that the lanes stay in step; four times as many move the envelope by about 0.1 dB. */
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
        Transform output = new Transform(recording.fftSize());
        float[] lifter = Tiles.allocate(recording.bins());
        float[] cepstra = Tiles.allocate(recording.bins());
        BlackmanSpectra.forEach(recording.signal(), frames, (spectra, transform, members, lanes) -> {
            int size = transform.fft().size();
            int rows = 0;
            Arrays.fill(lifter, 0);
            for (int lane = 0; lane < LANES; lane++) {
                double f0 = frames.f0()[members[lane]];
                int terms = 1 + order.at(f0, recording.rate(), Math.min(size, recording.fftSize()));
                for (int n = 0; n < terms; n++) {
                    lifter[at(n) + lane] = 1f / size;
                }
                rows = Math.max(rows, terms);
                addEndPeaks(spectra, lane, f0 * size / recording.rate(), size / 2);
            }
            iterate(spectra, transform, lifter, rows, cepstra);
            System.arraycopy(cepstra, 0, output.tile(), 0, at(rows));
            output.fft().even(output.tile(), rows, output.tile());
            output.exponentiate();
            for (int lane = 0; lane < lanes; lane++) {
                output.copyLane(lane, envelopes, firstRow + members[lane]);
            }
        });
    }

    /** Copies the first harmonic to 0 Hz and the last to half the rate: a hole there would make the envelope ring. */
    private static void addEndPeaks(float[] spectra, int lane, double spacing, int lastBin) {
        int first = (int) Math.round(spacing);
        int last = (int) Math.round(Math.max(1, (int) (lastBin / spacing - 0.5)) * spacing);
        for (int k = 0; k <= first / 2; k++) {
            spectra[at(k) + lane] = spectra[at(Math.min(first + k, lastBin)) + lane];
            int top = at(lastBin - k) + lane;
            spectra[top] = Math.max(spectra[top], spectra[at(last - k) + lane]);
        }
    }

    private static void iterate(float[] spectra, Transform transform, float[] lifter, int rows, float[] cepstra) {
        TileFft fft = transform.fft();
        float[] work = transform.tile();
        Arrays.fill(cepstra, 0, at(rows), 0);
        System.arraycopy(spectra, 0, work, 0, at(fft.bins()));
        fft.even(work, fft.bins(), work);
        addLiftered(work, lifter, 1, at(rows), cepstra);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            System.arraycopy(cepstra, 0, work, 0, at(rows));
            fft.even(work, rows, work);
            keepExcess(spectra, work, at(fft.bins()));
            fft.even(work, fft.bins(), work);
            addLiftered(work, lifter, iteration < PLAIN_STEPS ? 1 : STEP, at(rows), cepstra);
        }
    }

    private static void keepExcess(float[] spectra, float[] envelope, int end) {
        for (int i = at(0); i < end; i++) {
            float excess = spectra[i] - envelope[i];
            envelope[i] = 0.5f * (excess + Math.abs(excess));
        }
    }

    private static void addLiftered(float[] change, float[] lifter, float step, int end, float[] cepstra) {
        for (int i = at(0); i < end; i++) {
            cepstra[i] += step * lifter[i] * change[i];
        }
    }
}
