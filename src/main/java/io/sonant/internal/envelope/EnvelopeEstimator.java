package io.sonant.internal.envelope;

import io.sonant.internal.compute.EnvelopeRequest;
import io.sonant.internal.compute.Recording;

/** One envelope method, bound to one {@link Recording}. Blocks may be asked for in any order, from many threads. */
public interface EnvelopeEstimator {
    /**
     * The envelopes of {@code count} frames from {@code firstFrame}: power on WORLD's scale, finite and above zero, of
     * shape [count][bins]. The same arguments always give the same bits.
     */
    float[] estimate(int firstFrame, int count);

    /** The same envelopes as a part of a larger batch. A method that the back end computes whole only describes them. */
    default EnvelopeRequest request(int firstFrame, int count) {
        return new EnvelopeRequest.Given(estimate(firstFrame, count));
    }

    /** How many frames a block should have to be efficient: a multiple of 16 that does not depend on the threads. */
    int blockFrames();
}
