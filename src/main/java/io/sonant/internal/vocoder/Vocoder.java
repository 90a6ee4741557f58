package io.sonant.internal.vocoder;

import io.sonant.data.Audio;
import io.sonant.data.F0Track;
import io.sonant.data.FrameMatrix;
import io.sonant.data.SampleFormat;
import io.sonant.data.SonantException;
import io.sonant.data.SynthesisOptions;
import io.sonant.data.VocoderFrames;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.results.Manifest;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** The way from F0, an envelope and aperiodicity, or their codes, back to sound. Thread-safe. */
public final class Vocoder {
    private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 16;

    private final Engine engine;

    /** Synthesises on the engine's threads. */
    public Vocoder(Engine engine) {
        this.engine = engine;
    }

    /** What synthesis would make its sound from, with the codes decoded. */
    public static VocoderFrames frames(VoiceArrays voice, Consumer<String> warnings) {
        Score score = Scores.of(voice, SynthesisOptions.defaults(), warnings);
        double[] hz = new double[score.hz().length];
        Arrays.setAll(hz, i -> score.hz()[i]);
        return VocoderFrames.of(
                voice.grid(),
                F0Track.ofFrames(hz, voice.grid().hopSeconds()),
                FrameMatrix.wrap(score.envelope().read(0, hz.length), score.bins()),
                FrameMatrix.wrap(score.aperiodicity().read(0, hz.length), score.bins()));
    }

    /** One channel of round(samples * time) samples. It may pass full scale. */
    public Audio synthesize(VoiceArrays voice, SynthesisOptions options, Consumer<String> warnings) {
        Synthesis synthesis = new Synthesis(Scores.of(voice, options, onceEach(warnings)), options);
        if (synthesis.length() > MAX_ARRAY_LENGTH) {
            throw new SonantException(
                    synthesis.length() + " samples do not fit in memory; write them to a file with sonant synth");
        }
        try (Signal sound = synthesis.run(engine.workers())) {
            return Audio.of(sound.read(0, (int) sound.length()), sound.rate());
        }
    }

    /** The same into an audio file. Only F0 is held in memory. */
    public Path synthesize(
            VoiceArrays voice, Path wav, SynthesisOptions options, SampleFormat format, Consumer<String> warnings) {
        String name = String.valueOf(wav.getFileName());
        if (name.endsWith(Manifest.ENDING) || name.endsWith(".npy")) {
            throw new IllegalArgumentException(
                    wav + ": the output is a WAV file, and could replace an input under this name; end it in .wav");
        }
        try (Signal sound =
                new Synthesis(Scores.of(voice, options, onceEach(warnings)), options).run(engine.workers())) {
            WavOutput.write(wav, sound, format, warnings);
        }
        return wav;
    }

    /** Blocks warn on their own, from many threads. */
    private static Consumer<String> onceEach(Consumer<String> warnings) {
        Set<String> given = new HashSet<>();
        return message -> {
            synchronized (given) {
                if (given.add(message)) {
                    warnings.accept(message);
                }
            }
        };
    }
}
