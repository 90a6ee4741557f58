package io.sonant.internal.compute.parity;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.Envelopes;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.pitch.PitchTracker;
import java.nio.file.Path;
import java.util.List;

/** The methods that a GPU has a part in, on the first three quarters of a second of a recording. */
public final class SpeechCases {
    private static final double SECONDS = 0.75;

    /** The others fit their voiced frames on the CPU under any back end. */
    static final List<EnvelopeMethod> METHODS = List.of(
            EnvelopeMethod.TANDEM_STRAIGHT,
            EnvelopeMethod.MULTI_FRAME,
            EnvelopeMethod.DCE,
            EnvelopeMethod.DCE_MFA,
            EnvelopeMethod.SDCE_MFA);

    private SpeechCases() {}

    /** A case for each method. */
    public static List<ParityCase> of(Path file) {
        return METHODS.stream()
                .map(method -> new ParityCase("speech, " + method, Measure.ENVELOPE, b -> envelopes(file, method, b)))
                .toList();
    }

    /** A signal with its tracked F0, at the default settings. */
    public static Recording recording(Signal signal) {
        AnalysisOptions options = AnalysisOptions.defaults();
        FrameGrid grid = options.grid(signal.rate(), signal.length());
        try (Workers workers = new Workers(1)) {
            double[] hz = PitchTracker.track(
                            signal, grid, options.f0Min(), options.f0Max(), new Engine(new CpuBackend(), workers))
                    .hz();
            return new Recording(signal, F0Track.ofFrames(hz, grid.hopSeconds()), grid, options.fftSize(signal.rate()));
        }
    }

    private static float[] envelopes(Path file, EnvelopeMethod method, Backend backend) {
        try (Signal whole = AudioInput.mono(file)) {
            int length = (int) Math.min(whole.length(), SECONDS * whole.rate());
            Recording recording = recording(Signal.of(whole.read(0, length), whole.rate()));
            AnalysisOptions options = AnalysisOptions.builder().method(method).build();
            return Envelopes.create(options, recording, backend)
                    .estimate(0, recording.grid().frames());
        }
    }
}
