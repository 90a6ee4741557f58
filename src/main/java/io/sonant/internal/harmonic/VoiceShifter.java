package io.sonant.internal.harmonic;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.HarmonicModel;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.data.SonantException;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.SignalBuilder;
import io.sonant.internal.harmonic.change.TimeWarp;
import io.sonant.internal.harmonic.model.AnalysedInstant;
import io.sonant.internal.harmonic.model.HarmonicAnalysis;
import io.sonant.internal.harmonic.model.HarmonicFrame;
import io.sonant.internal.harmonic.model.HarmonicSynthesis;
import io.sonant.internal.harmonic.model.Models;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.audio.Channels;
import io.sonant.internal.io.audio.LoadedAudio;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.voice.F0Source;
import io.sonant.internal.voice.VoiceInput;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Changes pitch, duration and formants with the adaptive harmonic model. */
public final class VoiceShifter {
    /** Goes up whenever a release makes another sound from the same input and F0. */
    public static final int REVISION = 2;

    private final Engine engine;

    /** Computes on an engine, which stays the caller's. */
    public VoiceShifter(Engine engine) {
        this.engine = engine;
    }

    /** Changes audio in memory. The result may exceed full scale. */
    public Audio shift(Audio audio, ShiftOptions options, Consumer<String> warnings) {
        long length = new TimeWarp(options, audio.rate()).length(audio.length());
        if (length > Integer.MAX_VALUE - 16) {
            throw new SonantException(
                    "the result's " + length + " samples do not fit in memory; shift it into a folder");
        }
        List<Signal> channels = new ArrayList<>();
        for (int c = 0; options.keepChannels() && c < audio.channels(); c++) {
            channels.add(Signal.of(audio.channel(c), audio.rate()));
        }
        if (channels.isEmpty()) {
            channels.add(VoiceInput.select(audio, options.analysis(), warnings));
        }
        float[][] samples = new float[channels.size()][(int) length];
        List<Consumer<float[]>> sinks = new ArrayList<>();
        for (float[] channel : samples) {
            sinks.add(FloatBuffer.wrap(channel)::put);
        }
        pipeline(channels, options, options.analysis(), warnings).run(length, sinks);
        return Audio.of(samples, audio.rate());
    }

    /** Changes a file of any length into an audio file, in bounded memory. */
    public void shift(Path input, Path output, ShiftOptions options, SampleFormat format, Consumer<String> warnings) {
        AnalysisOptions analysis = VoiceInput.optionsFor(input, options.analysis());
        Outputs.refuseToReplace(
                output,
                input,
                analysis.f0File().orElse(null),
                options.melodyFile().orElse(null));
        try (Channels sound = load(input, options, warnings)) {
            shift(
                    sound.signals(),
                    options,
                    analysis,
                    warnings,
                    results -> WavOutput.write(output, sound.with(results), format, warnings, content -> {}));
        }
    }

    /** The channels of a file that a shift changes. */
    public static Channels load(Path input, ShiftOptions options, Consumer<String> warnings) {
        return options.keepChannels()
                ? AudioInput.loadChannels(input, warnings)
                : new Channels(List.of(mono(input, options.analysis(), warnings)), 0);
    }

    /** Changes channels in bounded memory, and lends the results to {@code use}. */
    public void shift(
            List<Signal> channels,
            ShiftOptions options,
            AnalysisOptions analysis,
            Consumer<String> warnings,
            Consumer<List<Signal>> use) {
        List<SignalBuilder> builders = new ArrayList<>();
        List<Signal> results = new ArrayList<>();
        try {
            long length = new TimeWarp(options, channels.get(0).rate())
                    .length(channels.get(0).length());
            List<Consumer<float[]>> sinks = new ArrayList<>();
            for (Signal channel : channels) {
                SignalBuilder builder =
                        new SignalBuilder(channel.rate(), length, SignalBuilder.HEAP_SAMPLES / channels.size());
                builders.add(builder);
                sinks.add(builder::append);
            }
            pipeline(channels, options, analysis, warnings).run(length, sinks);
            builders.forEach(builder -> results.add(builder.build()));
            use.accept(results);
        } finally {
            builders.forEach(SignalBuilder::close);
            results.forEach(Signal::close);
        }
    }

    /** The model of a sound, unchanged. Of the options, only the F0, its range and the channel count. */
    public HarmonicModel analyze(Audio audio, ShiftOptions options, Consumer<String> warnings) {
        Recording recording =
                recording(VoiceInput.select(audio, options.analysis(), warnings), options.analysis(), warnings);
        List<HarmonicFrame> frames = new ArrayList<>();
        new HarmonicAnalysis(recording.signal(), List.of(), recording.f0(), true)
                .run(
                        engine.workers(),
                        block -> block.stream().map(AnalysedInstant::frame).toList(),
                        frames::addAll);
        return Models.toModel(frames, audio.rate(), audio.length());
    }

    /** The sound of a model. */
    public Audio synthesize(HarmonicModel model) {
        FloatBuffer samples = FloatBuffer.allocate(model.length());
        HarmonicSynthesis synthesis = new HarmonicSynthesis(model.length(), engine.workers(), samples::put);
        synthesis.add(Models.toFrames(model));
        synthesis.finish();
        return Audio.of(samples.array(), model.rate());
    }

    private static Signal mono(Path input, AnalysisOptions options, Consumer<String> warnings) {
        LoadedAudio loaded = VoiceInput.load(input, input.toString(), options, warnings);
        if (options.channel().isEmpty() && loaded.sourceChannels() > 1) {
            warnings.accept(input + ": its " + loaded.sourceChannels()
                    + " channels are mixed to one; choose a channel to take only that one, or keep the channels");
        }
        return loaded.signal();
    }

    private ShiftPipeline pipeline(
            List<Signal> channels, ShiftOptions options, AnalysisOptions analysis, Consumer<String> warnings) {
        boolean several = channels.size() > 1;
        Recording recording = recording(several ? GuideMix.of(channels) : channels.get(0), analysis, warnings);
        return new ShiftPipeline(recording, several ? channels : List.of(), options, engine, warnings);
    }

    private Recording recording(Signal signal, AnalysisOptions options, Consumer<String> warnings) {
        return new F0Source(signal, options, engine).exactRecording(warnings);
    }
}
