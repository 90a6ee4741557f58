package io.sonant.internal.compute;

/** Where the envelopes of a {@link FrameBatch} come from. Each kind needs a step in CpuFrames and in CudaFrames. */
public sealed interface EnvelopeRequest permits TandemRequest, MultiFrameRequest, EnvelopeRequest.Given {
    /** The least power, 240 dB under full scale: silence must have a logarithm. */
    float FLOOR = 1e-24f;

    /** Envelopes that a method has already, of shape [frames][bins]. The back end only codes them. */
    record Given(float[] power) implements EnvelopeRequest {}
}
