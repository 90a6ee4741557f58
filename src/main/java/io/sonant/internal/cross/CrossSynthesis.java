package io.sonant.internal.cross;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.CrossOptions;
import io.sonant.data.FrameMatrix;
import io.sonant.data.LiveCarrier;
import io.sonant.data.SampleFormat;
import io.sonant.data.SonantException;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.audio.Channels;
import io.sonant.internal.io.audio.LoadedAudio;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.voice.F0Source;
import io.sonant.internal.voice.VoiceInput;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The cross synthesis of Nishi, Nisimura, Irino and Kawahara, whose filter is
 *
 * <pre>
 * shape(f) = the mean, over a ERB around f, of exp(the mean over time of ln P(f, t))    (9, 10)
 * ln filter(f, t) = lowpass(highpass(ln P(f, t) - ln shape(f)))                         (11 to 13)
 * </pre>
 *
 * where P is the voice's TANDEM-STRAIGHT envelope, and both {@link ModulationFilter}s run along time.
 *
 * <p>It takes two passes. The first finds ln P ({@link VoiceAnalysis}). The second takes the shape ({@link
 * AverageSpectrum}), makes the filter ({@link VoiceResponses}) and sends the carrier through it, with a new response
 * every 5 ms ({@link TimeVaryingFilter}). Safe to share between threads.
 */
public final class CrossSynthesis {
    /** Silence that was dithered to 16 bits has only this value, its negative and 0. */
    private static final float DITHER_STEP = 0x1p-15f;

    private static final int SCAN_SAMPLES = 4096;
    private static final int MOST_HOP_SAMPLES = 1 << 15;

    private final Engine engine;

    /** Computes on an engine, which stays the caller's. */
    public CrossSynthesis(Engine engine) {
        this.engine = engine;
    }

    /** The carrier as it speaks: its rate and channels, for the duration of the voice. */
    public Audio cross(Audio voice, Audio carrier, CrossOptions options, Consumer<String> warnings) {
        Voice mono = new Voice(VoiceInput.select(voice, options.analysis(), warnings), options.analysis(), "");
        try (LevelledSound sound = cross(mono, signals(carrier), "", options, warnings)) {
            float[][] samples = sound.finish(options.levelDb()).stream()
                    .map(channel -> channel.read(0, (int) channel.length()))
                    .toArray(float[][]::new);
            return Audio.of(samples, carrier.rate());
        }
    }

    /** The same from files to a WAV file, in bounded memory. */
    public void cross(
            Path voice,
            Path carrier,
            Path output,
            CrossOptions options,
            SampleFormat format,
            Consumer<String> warnings) {
        AnalysisOptions analysis = VoiceInput.optionsFor(voice, options.analysis());
        Outputs.refuseToReplace(output, voice, carrier, analysis.f0File().orElse(null));
        try (LoadedAudio loaded = VoiceInput.load(voice, voice.toString(), analysis, warnings)) {
            Voice mono = new Voice(loaded.signal(), analysis, voice + ": ");
            try (Channels channels = AudioInput.loadChannels(carrier, warnings);
                    LevelledSound sound = cross(mono, channels.signals(), carrier + ": ", options, warnings)) {
                WavOutput.write(
                        output, channels.with(sound.finish(options.levelDb())), format, warnings, content -> {});
            }
        }
    }

    /**
     * The time-varying filter on its own. Row i of {@code power} is the power response at i * hopSeconds, from 0 Hz to
     * half the rate, and the last row holds to the end. The result is as long as the input.
     */
    public Audio filter(Audio audio, FrameMatrix power, double hopSeconds) {
        double hop = hopSeconds * audio.rate();
        if (!(hop >= Math.nextDown(1.0) && hop <= MOST_HOP_SAMPLES)) {
            throw new IllegalArgumentException(
                    "the hop is " + hopSeconds + " seconds; it must be from 1 to " + MOST_HOP_SAMPLES + " samples");
        }
        TimeVaryingFilter filter = new TimeVaryingFilter(engine, new MatrixResponses(power), Math.max(1, hop));
        float[][] output = new float[audio.channels()][audio.length()];
        List<FloatBuffer> targets = Arrays.stream(output).map(FloatBuffer::wrap).toList();
        filter.apply(
                signals(audio),
                audio.length(),
                (block, channel) -> targets.get(channel).put(block));
        return Audio.of(output, audio.rate());
    }

    /** The mean of a carrier's channels at a rate, looped without end. Messages call it {@code name}. */
    public static LiveCarrier loop(Audio carrier, int rate, String name, Consumer<String> warnings) {
        Signal mono =
                VoiceInput.select(carrier, AnalysisOptions.builder().rate(rate).build(), warnings);
        if (isSilent(List.of(mono), mono.length())) {
            throw new SonantException(name + ": the carrier is silent; give one that sounds");
        }
        Signal held = Signal.of(mono.read(0, Math.toIntExact(mono.length())), rate);
        Signal looped = LoopedSignal.extend(List.of(held), Long.MAX_VALUE).get(0);
        long[] position = {0};
        return (target, offset, count) -> {
            looped.read(position[0], target, offset, count);
            position[0] += count;
        };
    }

    /** A label starts the messages about its input. */
    private record Voice(Signal signal, AnalysisOptions analysis, String label) {}

    private LevelledSound cross(
            Voice source, List<Signal> carrier, String carrierLabel, CrossOptions options, Consumer<String> warnings) {
        Signal voice = source.signal();
        int rate = carrier.get(0).rate();
        long length = Math.max(1, Math.round((double) voice.length() * rate / voice.rate()));
        if (isSilent(List.of(voice), voice.length())) {
            throw new SonantException(source.label()
                    + "the voice is silent, or its channels cancel; give a recording of speech or singing");
        }
        if (isSilent(carrier, Math.min(length, carrier.get(0).length()))) {
            throw new SonantException(
                    carrierLabel
                            + "the carrier is silent for as long as the voice lasts; give a carrier that sounds from its start");
        }
        Recording recording = new F0Source(voice, source.analysis(), engine).recording(warnings);
        LevelledSound sound = new LevelledSound(carrier.size(), rate, length);
        try (LogEnvelope envelope = VoiceAnalysis.analyze(recording, rate, engine)) {
            new TimeVaryingFilter(engine, new VoiceResponses(envelope, options, rate), rate * LogEnvelope.HOP_MS / 1000)
                    .apply(LoopedSignal.extend(carrier, length), length, sound::append);
            if (!(sound.rms() > 1e-30 && sound.rms() < Float.MAX_VALUE)) {
                throw new SonantException(carrierLabel
                        + "the result is beyond the range of float32; bring the voice and the carrier near full scale");
            }
            return sound;
        } catch (RuntimeException | Error e) {
            sound.close();
            throw e;
        }
    }

    private static boolean isSilent(List<Signal> channels, long length) {
        for (long start = 0; start < length; start += SCAN_SAMPLES) {
            for (Signal channel : channels) {
                for (float sample : channel.read(start, (int) Math.min(SCAN_SAMPLES, length - start))) {
                    if (sample != 0 && Math.abs(sample) != DITHER_STEP) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static List<Signal> signals(Audio audio) {
        return IntStream.range(0, audio.channels())
                .mapToObj(channel -> Signal.of(audio.channel(channel), audio.rate()))
                .toList();
    }
}
