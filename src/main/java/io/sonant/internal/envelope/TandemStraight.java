package io.sonant.internal.envelope;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.dsp.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * TANDEM-STRAIGHT (Kawahara and others). The mean of two power spectra half a period apart does not flicker with time;
 * a lifter then smooths it over one F0 and restores the levels at the harmonics. {@link TandemRequest} has the equations.
 * The paper gives neither the window nor q1.
 */
public final class TandemStraight implements EnvelopeEstimator {
    private static final float WINDOW_PERIODS = 2.5f;

    /** The value that best keeps the harmonics' levels, on random formants with F0 from 80 to 500 Hz. */
    private static final float Q1 = -0.05f;

    private final Recording recording;
    private final Backend backend;

    /** Analyses one recording. */
    public TandemStraight(Recording recording, Backend backend) {
        this.recording = recording;
        this.backend = backend;
    }

    @Override
    public float[] estimate(int firstFrame, int count) {
        float[] envelopes = spectra(firstFrame, count, Q1);
        for (int i = 0; i < count; i++) {
            recording.holdBelow(recording.frameF0(firstFrame + i), envelopes, i * recording.bins());
        }
        return envelopes;
    }

    /** The TANDEM spectra, before any smoothing along frequency: power, of shape [count][bins]. */
    public float[] tandem(int firstFrame, int count) {
        return spectra(firstFrame, count, null);
    }

    @Override
    public int blockFrames() {
        return recording.blockFrames(backend.preferredBatchValues());
    }

    private float[] spectra(int firstFrame, int count, @Nullable Float q1) {
        long[] positions = new long[count];
        float[] periods = new float[count];
        int reach = 0;
        for (int i = 0; i < count; i++) {
            positions[i] = recording.grid().center(firstFrame + i);
            periods[i] = (float) recording.period(recording.frameF0(firstFrame + i));
            reach = Math.max(reach, TandemRequest.reach(periods[i], WINDOW_PERIODS));
        }
        Excerpt sound = Excerpt.around(recording.signal(), positions, reach);
        return backend.tandemSpectra(
                new TandemRequest(sound.samples(), sound.centers(), periods, recording.fftSize(), WINDOW_PERIODS, q1));
    }
}
