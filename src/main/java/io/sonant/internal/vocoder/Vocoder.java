package io.sonant.internal.vocoder;

import io.sonant.data.Audio;
import io.sonant.data.FrameGrid;
import io.sonant.data.SampleFormat;
import io.sonant.data.SonantException;
import io.sonant.data.SynthesisOptions;
import io.sonant.data.VocoderFrames;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.io.results.SavedResult;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** The way from F0, envelope and aperiodicity back to sound. Thread-safe. */
public final class Vocoder {
    private static final int MAX_ARRAY_LENGTH = Integer.MAX_VALUE - 16;

    private final Engine engine;

    /** Synthesises on the engine's threads. */
    public Vocoder(Engine engine) {
        this.engine = engine;
    }

    /** One channel of round(samples * time) samples. It may pass full scale. */
    public Audio synthesize(VocoderFrames frames, SynthesisOptions options, Consumer<String> warnings) {
        FrameGrid grid = frames.grid();
        float[] hz = new float[grid.frames()];
        for (int frame = 0; frame < hz.length; frame++) {
            hz[frame] = (float) frames.f0().at(grid.seconds(frame));
        }
        int bins = frames.envelope().columns();
        Consumer<String> once = onceEach(warnings);
        Score score = new Score(
                grid.rate(),
                grid.samples(),
                grid.hopSamples(),
                ValueChecks.f0("F0", hz, grid.rate(), options.pitch(), warnings),
                ValueChecks.envelope("the envelope", RowSource.of(frames.envelope()), bins),
                ValueChecks.aperiodicity("the aperiodicity", RowSource.of(frames.aperiodicity()), bins, once),
                bins);
        Synthesis synthesis = new Synthesis(score, options);
        if (synthesis.length() > MAX_ARRAY_LENGTH) {
            throw new SonantException(synthesis.length() + " samples do not fit in memory; synthesise to a file");
        }
        try (Signal sound = synthesis.run(engine.workers())) {
            return Audio.of(sound.read(0, (int) sound.length()), grid.rate());
        }
    }

    /** Synthesises a STEM.json with its arrays to a WAV file. Only F0 is held in memory. */
    public void synthesize(
            Path json, Path wav, SynthesisOptions options, SampleFormat format, Consumer<String> warnings) {
        String name = String.valueOf(wav.getFileName());
        if (name.endsWith(Manifest.ENDING) || name.endsWith(".npy")) {
            throw new IllegalArgumentException(
                    wav + ": the output is a WAV file, and could replace an input under this name; end it in .wav");
        }
        Consumer<String> once = onceEach(warnings);
        try (SavedResult saved = SavedResult.strict(Manifest.read(json), once);
                Signal sound = new Synthesis(SavedScore.of(saved, options, once), options).run(engine.workers())) {
            WavOutput.write(wav, sound, format, warnings);
        }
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
