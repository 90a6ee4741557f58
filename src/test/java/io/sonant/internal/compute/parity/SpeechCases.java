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
import java.util.ArrayList;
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

    /** A case for each method, and one for F0. */
    public static List<ParityCase> of(Path file) {
        List<ParityCase> cases = new ArrayList<>();
        int bins = AnalysisOptions.defaults().fftSize(start(file).rate()) / 2 + 1;
        for (EnvelopeMethod method : METHODS) {
            cases.add(new ParityCase("speech, " + method, Measure.ENVELOPE, bins, b -> envelopes(file, method, b)));
        }
        cases.add(new ParityCase("F0 of speech", Measure.F0, b -> f0(file, b)));
        return cases;
    }

    /** A signal with its tracked F0, at the default settings. */
    public static Recording recording(Signal signal) {
        return recording(signal, new CpuBackend());
    }

    private static Recording recording(Signal signal, Backend backend) {
        AnalysisOptions options = AnalysisOptions.defaults();
        FrameGrid grid = options.grid(signal.rate(), signal.length());
        try (Workers workers = new Workers(1)) {
            double[] hz = PitchTracker.track(
                            signal, grid, options.f0Min(), options.f0Max(), new Engine(backend, workers))
                    .hz();
            return new Recording(signal, F0Track.ofFrames(hz, grid.hopSeconds()), grid, options.fftSize(signal.rate()));
        }
    }

    private static float[] f0(Path file, Backend backend) {
        F0Track track = recording(start(file), backend).f0();
        float[] hz = new float[track.size()];
        for (int i = 0; i < hz.length; i++) {
            hz[i] = (float) track.hz(i);
        }
        return hz;
    }

    private static float[] envelopes(Path file, EnvelopeMethod method, Backend backend) {
        Recording recording = recording(start(file));
        if (method == EnvelopeMethod.MULTI_FRAME) {
            // Rounding decides whether a shoulder is a peak. With an F0 of its own, no new tracker brings such a tie.
            F0Track f0 =
                    F0Track.of(new double[] {0, 0.1, 0.4, 0.45, 0.5, SECONDS}, new double[] {0, 190, 260, 0, 120, 70});
            recording = new Recording(recording.signal(), f0, recording.grid(), recording.fftSize());
        }
        AnalysisOptions options = AnalysisOptions.builder().method(method).build();
        return Envelopes.create(options, recording, backend)
                .estimate(0, recording.grid().frames());
    }

    private static Signal start(Path file) {
        try (Signal whole = AudioInput.mono(file)) {
            return Signal.of(whole.read(0, (int) Math.min(whole.length(), SECONDS * whole.rate())), whole.rate());
        }
    }
}
