package io.sonant.internal.compute;

/** Where the envelopes of a {@link FrameBatch} come from. Each kind needs a step in CpuFrames and in CudaFrames. */
public sealed interface EnvelopeRequest permits TandemRequest, MultiFrameRequest, EnvelopeRequest.Given {
    /** The least power of an envelope: under the noise of 24 bits, and what WORLD gives for digital silence. */
    float FLOOR = 1e-16f;

    /** Envelopes that a method has already, of shape [frames][bins]. The back end only codes them. */
    record Given(float[] power) implements EnvelopeRequest {}
}
