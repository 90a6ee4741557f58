package io.sonant.internal.compute.parity;

import static io.sonant.data.Feature.APERIODICITY;
import static io.sonant.data.Feature.BAP;
import static io.sonant.data.Feature.MCEP;
import static io.sonant.internal.compute.parity.Measure.ENVELOPE;
import static io.sonant.internal.compute.parity.Measure.VALUES;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.Feature;
import io.sonant.internal.analysis.Analyzer;
import io.sonant.internal.analysis.features.ArrayLayout;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.testing.Voices;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Aperiodicity and the two codes. Aperiodicity and bap are compared as shares of power. */
final class VocoderCases {
    /** A glide, a jump of an octave each way, a pause, and a run of one frame. */
    private static final F0Track AWKWARD = F0Track.ofFrames(
            new double[] {70, 71, 72, 73, 74, 75, 76, 152, 153, 154, 155, 156, 78, 78, 79, 79, 0, 0, 0, 400, 0, 0, 55},
            0.005);

    private VocoderCases() {}

    static List<ParityCase> all() {
        F0Track steady = F0Track.constant(171);
        return List.of(
                of("8 kHz", APERIODICITY, voice(8000, 0.15, 1), with(steady)),
                of(
                        "22.05 kHz, hop 1 ms",
                        APERIODICITY,
                        voice(22_050, 0.03, 1),
                        with(steady).hopMs(1)),
                of(
                        "192 kHz, one frame",
                        APERIODICITY,
                        voice(192_000, 0.03, 1),
                        with(steady).hopMs(40)),
                of("awkward F0", APERIODICITY, voice(16_000, 0.12, 1), with(AWKWARD)),
                of(
                        "a run that is cut",
                        APERIODICITY,
                        voice(8000, 0.14, 1),
                        with(steady).hopMs(0.5).f0Min(150)),
                of("very loud", APERIODICITY, voice(8000, 0.05, 1e9), with(steady)),
                of("very quiet", APERIODICITY, voice(8000, 0.05, 1e-9), with(steady)),
                of("silence", APERIODICITY, voice(8000, 0.02, 0), with(steady)),
                of("unvoiced", APERIODICITY, voice(8000, 0.02, 1), with(F0Track.constant(0))),
                of("one band", BAP, voice(16_000, 0.12, 1), with(AWKWARD)),
                of("five bands", BAP, voice(44_100, 0.05, 1), with(steady)),
                of("order 24", MCEP, voice(8000, 0.33, 1), with(steady)),
                of("order 64", MCEP, voice(16_000, 0.01, 1), with(steady).mcepOrder(64)),
                of(
                        "of the host's envelopes",
                        MCEP,
                        voice(8000, 0.05, 1),
                        with(steady).method(EnvelopeMethod.DAP)));
    }

    /** The three features of the first half second of a recording. */
    static List<ParityCase> of(Path file) {
        try (Signal whole = AudioInput.mono(file)) {
            Signal speech = Signal.of(whole.read(0, whole.rate() / 2), whole.rate());
            F0Track f0 = SpeechCases.recording(speech).f0();
            return Stream.of(APERIODICITY, BAP, MCEP)
                    .map(feature -> of("speech", feature, speech, with(f0)))
                    .toList();
        }
    }

    /** One feature of a sound, as power unless it is the mel-cepstrum. */
    private static ParityCase of(String name, Feature feature, Signal sound, AnalysisOptions.Builder options) {
        AnalysisOptions built = options.features(feature).build();
        DoubleUnaryOperator unit = feature == MCEP ? x -> x : feature == BAP ? db -> Math.pow(10, db / 10) : x -> x * x;
        return new ParityCase(
                feature + ", " + name,
                feature == MCEP ? VALUES : ENVELOPE,
                ArrayLayout.of(built, sound.rate()).columns().get(feature.toString()),
                backend -> {
                    float[] values = analyze(backend, sound, built, feature);
                    for (int i = 0; i < values.length; i++) {
                        values[i] = (float) unit.applyAsDouble(values[i]);
                    }
                    return values;
                });
    }

    private static float[] analyze(Backend backend, Signal sound, AnalysisOptions options, Feature feature) {
        try (Workers workers = new Workers(1)) {
            return new Analyzer(new Engine(backend, workers), sound, options, List.of())
                    .collect()
                    .arrays()
                    .get(feature.toString())
                    .toArray();
        }
    }

    private static AnalysisOptions.Builder with(F0Track f0) {
        return AnalysisOptions.builder().f0(f0);
    }

    /** Its F0 is 1 % over the one that is given, so that the lags need their correction. */
    private static Signal voice(int rate, double seconds, double level) {
        float[] samples =
                Voices.harmonics(rate, seconds, Voices.vibrato(172.7, 10, 6), hz -> level * 10 / hz, 0.4 * rate);
        float[] noise = Voices.noise(samples.length, 0.001 * level, rate);
        for (int n = 0; n < samples.length; n++) {
            samples[n] += noise[n];
        }
        return Signal.of(samples, rate);
    }
}
