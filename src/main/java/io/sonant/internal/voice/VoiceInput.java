package io.sonant.internal.voice;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.internal.dsp.Resampler;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.audio.ChannelMix;
import io.sonant.internal.io.audio.LoadedAudio;
import io.sonant.internal.io.audio.Segment;
import io.sonant.internal.io.f0.F0Folder;
import io.sonant.internal.io.files.Stem;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the options pick from an input before it is analysed: the channel, the rate and the F0 file. */
public final class VoiceInput {
    private VoiceInput() {}

    /** Reads the channel that the options ask for, at their rate, from a file that messages call {@code name}. */
    public static LoadedAudio load(Path file, String name, AnalysisOptions options, Consumer<String> warnings) {
        return loadAtOwnRate(file, name, options, warnings).at(rate(options), name);
    }

    /** The same before any resampling, to {@link #cut} from. */
    public static LoadedAudio loadAtOwnRate(
            Path file, String name, AnalysisOptions options, Consumer<String> warnings) {
        Integer channel = options.channel().isPresent() ? options.channel().getAsInt() : null;
        return AudioInput.load(file, name, channel, null, warnings);
    }

    /** A segment at the options' rate. Closing it leaves the whole open. */
    public static LoadedAudio cut(
            LoadedAudio whole, Segment segment, String name, AnalysisOptions options, Consumer<String> warnings) {
        return segment.of(whole, warnings).at(rate(options), name);
    }

    /** The options for one file: a folder of F0 files gives way to the one with that file's stem. */
    public static AnalysisOptions optionsFor(Path file, AnalysisOptions options) {
        Path name = file.getFileName();
        return name == null
                ? options
                : F0Folder.optionsFor(options, Stem.of(name).path());
    }

    /** The channel that the options ask for, at their rate. */
    public static Signal select(Audio audio, AnalysisOptions options, Consumer<String> warnings) {
        float[] samples = options.channel().isPresent()
                ? audio.channel(options.channel().getAsInt())
                : ChannelMix.mono(audio, warnings);
        int rate = options.rate().orElse(audio.rate());
        Signal signal = Signal.of(samples, audio.rate());
        return rate == audio.rate() ? signal : Resampler.resample(signal, rate);
    }

    private static @Nullable Integer rate(AnalysisOptions options) {
        return options.rate().isPresent() ? options.rate().getAsInt() : null;
    }
}
