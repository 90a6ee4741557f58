package io.sonant.internal.envelope;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.compute.HalfPeriods;
import io.sonant.internal.compute.MultiFrameRequest;
import io.sonant.internal.compute.Recording;

/**
 * F0-adaptive multi-frame integration (Nakano and Goto): the mean of the largest and the valley-free smallest Gaussian
 * spectrum over one period, with a window at every sample. {@link MultiFrameRequest} has the steps.
 *
 * <p>The recording is cut into half periods, so every sample's spectrum is computed once, whatever the hop. Two
 * neighbouring halves give the paper's range from -T/2 to T/2 at the mark between them.
 */
public final class MultiFrame implements EnvelopeEstimator {
    /** Windows in half a period that keep the fast result within 0.1 dB of the exact one, on average. */
    private static final int FAST_WINDOWS = 5;

    /** Each batch computes a few spans twice, so it is longer than a cache's worth. */
    private static final int LEAST_BLOCK_FRAMES = 256;

    private final Recording recording;
    private final Backend backend;
    private final MultiFrameRequest request;

    /** Envelopes with their amplitude range: power, each of shape [frames][bins]. */
    public record Ranged(float[] envelope, float[] min, float[] max) {}

    /** Analyses one recording, with a window at every sample or, if {@code fast}, at most ten in a period. */
    public MultiFrame(Recording recording, Backend backend, boolean fast) {
        this.recording = recording;
        this.backend = backend;
        request = new MultiFrameRequest(new HalfPeriods(recording), fast ? FAST_WINDOWS : Integer.MAX_VALUE);
    }

    @Override
    public MultiFrameRequest request(int firstFrame, int count) {
        return request;
    }

    @Override
    public float[] estimate(int firstFrame, int count) {
        return backend.frames(FrameBatch.ofEnvelopes(recording, FrameBatch.consecutive(firstFrame, count), request))
                .get(FrameArray.ENVELOPE);
    }

    /** The same envelopes as {@link #estimate}, with their range. */
    public Ranged estimateWithRange(int firstFrame, int count) {
        FrameResult result =
                backend.frames(FrameBatch.ofRanges(recording, FrameBatch.consecutive(firstFrame, count), request));
        return new Ranged(
                result.get(FrameArray.ENVELOPE),
                result.get(FrameArray.ENVELOPE_MIN),
                result.get(FrameArray.ENVELOPE_MAX));
    }

    @Override
    public int blockFrames() {
        int least = Math.min(LEAST_BLOCK_FRAMES, recording.blockFrames(1 << 20));
        return Math.max(least, recording.blockFrames(backend.preferredBatchValues()));
    }
}
