package io.sonant.internal.compute.cuda.frames;

import io.sonant.internal.compute.EnvelopeRequest;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Brings envelopes that a method has made on the host to the device, for a later step. */
record CudaGivenEnvelope(int bins) implements FrameStep<CudaGivenEnvelope.Power> {
    /** [rows][bins]. */
    record Power(float[] rows) implements Plan {}

    @Override
    public Map<FrameArray, Integer> columns() {
        return Map.of(FrameArray.ENVELOPE, bins);
    }

    @Override
    public Power plan(FrameBatch batch) {
        return new Power(((EnvelopeRequest.Given) Objects.requireNonNull(batch.envelope())).power());
    }

    @Override
    public void queue(FrameLaunch launch, List<Part<Power>> parts) {
        launch.stream().upload(launch.array(FrameArray.ENVELOPE), (long) launch.rows() * bins, bytes -> {
            FloatBuffer target = bytes.asFloatBuffer();
            for (Part<Power> part : parts) {
                target.put(part.plan().rows(), part.from() * bins, (part.to() - part.from()) * bins);
            }
        });
    }
}
