package io.sonant.internal.envelope;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.EnvelopeRequest;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.TandemRequest;

/**
 * TANDEM-STRAIGHT (Kawahara and others). The mean of two power spectra half a period apart does not flicker with time;
 * a lifter then smooths it over one F0 and restores the levels at the harmonics. {@link TandemRequest} has the equations.
 * The paper gives neither the window nor q1.
 */
public final class TandemStraight implements EnvelopeEstimator {
    private static final float WINDOW_PERIODS = 2.5f;

    /** The value that best keeps the harmonics' levels, on random formants with F0 from 80 to 500 Hz. */
    private static final float Q1 = -0.05f;

    /** What is computed for every frame. */
    public static final TandemRequest REQUEST = new TandemRequest(WINDOW_PERIODS, Q1);

    private final Recording recording;
    private final Backend backend;

    /** Analyses one recording. */
    public TandemStraight(Recording recording, Backend backend) {
        this.recording = recording;
        this.backend = backend;
    }

    @Override
    public EnvelopeRequest request(int firstFrame, int count) {
        return REQUEST;
    }

    @Override
    public float[] estimate(int firstFrame, int count) {
        return estimate(FrameBatch.consecutive(firstFrame, count));
    }

    /** The envelopes of any frames, which ascend: [frames][bins]. */
    public float[] estimate(int[] frames) {
        return backend.frames(FrameBatch.ofEnvelopes(recording, frames, REQUEST))
                .get(FrameArray.ENVELOPE);
    }

    @Override
    public int blockFrames() {
        return recording.blockFrames(backend.preferredBatchValues());
    }
}
