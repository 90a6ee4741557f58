package io.sonant.internal.analysis;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.internal.aperiodicity.Aperiodicity;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.batch.LogCoding;
import io.sonant.internal.envelope.EnvelopeEstimator;
import io.sonant.internal.envelope.Envelopes;
import io.sonant.internal.envelope.MultiFrame;
import io.sonant.internal.vocoder.MelCepstrum;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the features of a recording need from the back end, gathered into one batch for each block of frames. */
final class BackendWork {
    private final Recording recording;
    private final Backend backend;
    private final Set<FrameArray> wanted;
    private final @Nullable EnvelopeEstimator envelopes;
    private final @Nullable MultiFrame ranges;
    private final @Nullable Aperiodicity aperiodicity;
    private final @Nullable LogCoding mcep;

    BackendWork(Recording recording, AnalysisOptions options, Backend backend, Set<FrameArray> wanted) {
        this.recording = recording;
        this.backend = backend;
        this.wanted = wanted;
        ranges = wanted.contains(FrameArray.ENVELOPE_MIN) ? new MultiFrame(recording, backend, options.fast()) : null;
        aperiodicity = wanted.contains(FrameArray.APERIODICITY) || wanted.contains(FrameArray.BAP)
                ? new Aperiodicity(recording, backend)
                : null;
        mcep = wanted.contains(FrameArray.MCEP)
                ? MelCepstrum.of(options, recording.rate()).coding()
                : null;
        if (ranges != null && options.method() == EnvelopeMethod.MULTI_FRAME) {
            envelopes = ranges;
        } else if (wanted.contains(FrameArray.ENVELOPE) || mcep != null) {
            envelopes = Envelopes.create(options, recording, backend);
        } else {
            envelopes = null;
        }
    }

    /** The longest block that any of the methods wants. */
    int blockFrames() {
        int size = envelopes != null ? envelopes.blockFrames() : recording.blockFrames(backend.preferredBatchValues());
        size = Math.max(size, ranges != null ? ranges.blockFrames() : 0);
        return Math.max(size, aperiodicity != null ? aperiodicity.blockFrames() : 0);
    }

    FrameResult compute(int first, int count) {
        return backend.frames(new FrameBatch(
                recording,
                FrameBatch.consecutive(first, count),
                wanted,
                envelopes != null ? envelopes.request(first, count) : null,
                ranges != null ? ranges.request(first, count) : null,
                mcep,
                aperiodicity != null ? aperiodicity.request(first, count) : null));
    }
}
