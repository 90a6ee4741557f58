package io.sonant.internal.io.audio;

import io.sonant.data.Audio;
import io.sonant.data.SonantException;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.SignalBuilder;
import io.sonant.internal.io.audio.pcm.Decoder;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.InputFile;
import io.sonant.internal.io.files.LocalCopy;
import io.sonant.internal.io.files.Stem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads audio files of every format in {@link AudioFormats}. A file that cannot be used is a {@link SonantException};
 * one that is cut short gives its samples so far and a warning. Errors and warnings start with the file's name.
 */
public final class AudioInput {
    private AudioInput() {}

    /**
     * Reads one channel, in bounded memory.
     *
     * @param channel counted from 0, or null for the mean of all
     * @param rate the rate to resample to, or null to keep the file's
     */
    public static LoadedAudio load(
            Path path, @Nullable Integer channel, @Nullable Integer rate, Consumer<String> warnings) {
        return load(path, Stem.display(path), channel, rate, warnings);
    }

    /** Reads one channel of a file that messages call {@code name}, such as the local copy of a remote one. */
    public static LoadedAudio load(
            Path path, String name, @Nullable Integer channel, @Nullable Integer rate, Consumer<String> warnings) {
        if (channel != null && channel < 0) {
            throw new IllegalArgumentException("the channel is " + channel + "; channels are counted from 0");
        }
        if (rate != null && (rate < Audio.MIN_RATE || rate > Audio.MAX_RATE)) {
            throw new IllegalArgumentException(
                    "the rate is " + rate + " Hz; it must be from " + Audio.MIN_RATE + " to " + Audio.MAX_RATE + " Hz");
        }
        return decode(path, name, decoder -> mix(decoder, channel, named(name, warnings)))
                .at(rate, name);
    }

    /** Reads every channel, in bounded memory. The caller closes them. */
    public static Channels loadChannels(Path path, Consumer<String> warnings) {
        return loadChannels(path, path.toString(), warnings);
    }

    private static Channels loadChannels(Path path, String name, Consumer<String> warnings) {
        return decode(
                path,
                name,
                decoder -> new Channels(
                        split(decoder, named(name, warnings)), decoder.header().speakers()));
    }

    /** Reads a whole file into memory. */
    public static Audio read(Path path, Consumer<String> warnings) {
        return read(path, path.toString(), warnings);
    }

    /** Reads the rest of a stream into memory, and leaves it open. */
    public static Audio read(InputStream stream, Consumer<String> warnings) {
        try (LocalCopy copy = LocalCopy.of(stream)) {
            return read(copy.path(), "the stream", warnings);
        } catch (IOException e) {
            throw FileErrors.reading("the stream", e);
        }
    }

    private static Audio read(Path path, String name, Consumer<String> warnings) {
        List<Signal> signals = loadChannels(path, name, warnings).signals();
        try {
            float[][] channels = new float[signals.size()][];
            for (int c = 0; c < channels.length; c++) {
                channels[c] = whole(name, signals.get(c));
            }
            return Audio.of(channels, signals.get(0).rate());
        } finally {
            signals.forEach(Signal::close);
        }
    }

    /** The mean of a file's channels, in memory and without warnings: for tests and benchmarks. */
    public static Signal mono(Path path) {
        try (LoadedAudio loaded = load(path, null, null, warning -> {})) {
            return Signal.of(whole(path.toString(), loaded.signal()), loaded.sourceRate());
        }
    }

    private static <T> T decode(Path path, String name, Reading<T> reading) {
        try (LocalCopy source = LocalCopy.ifPiped(path);
                InputFile file = InputFile.open(source.path());
                Decoder decoder = AudioFormats.open(source.path(), file)) {
            return reading.apply(decoder);
        } catch (IOException e) {
            throw FileErrors.reading(name, e);
        } catch (SonantException e) {
            throw new SonantException(name + ": " + e.getMessage(), e);
        }
    }

    private static LoadedAudio mix(Decoder decoder, @Nullable Integer channel, Consumer<String> warnings)
            throws IOException {
        Decoder.Header info = decoder.header();
        if (channel != null && channel >= info.channels()) {
            throw new BadFileException(
                    "there is no channel " + channel + "; channels are counted from 0, and the file has "
                            + (info.channels() == 1 ? "only channel 0" : "0 to " + (info.channels() - 1)));
        }
        int first = channel == null ? 0 : channel;
        int used = channel == null ? info.channels() : 1;
        Levels levels = new Levels(info.clipLevel());
        ChannelMix mix = new ChannelMix(used);
        try (SignalBuilder builder = new SignalBuilder(info.rate(), info.samples())) {
            for (int count = decoder.next(); count > 0; count = decoder.next()) {
                for (int c = 0; c < used; c++) {
                    float[] block = levels.measure(decoder, first + c, count, builder.length());
                    if (used > 1) {
                        mix.add(c, block, count);
                    }
                    if (c == used - 1) {
                        builder.append(block, 0, count);
                    }
                }
            }
            finish(decoder, builder.length(), warnings);
            mix.warnIfCancelled(warnings);
            return new LoadedAudio(
                    builder.build(), info.rate(), info.channels(), levels.peak(), levels.clipped(), info.clipLevel());
        }
    }

    private static List<Signal> split(Decoder decoder, Consumer<String> warnings) throws IOException {
        Decoder.Header info = decoder.header();
        Levels levels = new Levels(info.clipLevel());
        List<SignalBuilder> builders = new ArrayList<>();
        try {
            int heapShare = SignalBuilder.HEAP_SAMPLES / Math.max(1, info.channels() / 2);
            for (int c = 0; c < info.channels(); c++) {
                builders.add(new SignalBuilder(info.rate(), info.samples(), heapShare));
            }
            for (int count = decoder.next(); count > 0; count = decoder.next()) {
                for (int c = 0; c < info.channels(); c++) {
                    SignalBuilder builder = builders.get(c);
                    builder.append(levels.measure(decoder, c, count, builder.length()), 0, count);
                }
            }
            finish(decoder, builders.get(0).length(), warnings);
            return builders.stream().map(SignalBuilder::build).toList();
        } finally {
            builders.forEach(SignalBuilder::close);
        }
    }

    private static void finish(Decoder decoder, long length, Consumer<String> warnings) throws IOException {
        List<String> problems = decoder.problems();
        if (length == 0) {
            throw new BadFileException(
                    (problems.isEmpty() ? "the file has no samples" : problems.get(0)) + "; copy or export it again");
        }
        problems.forEach(warnings);
    }

    private static float[] whole(String name, Signal signal) {
        if (signal.length()
                > Math.min(Integer.MAX_VALUE - 16, Runtime.getRuntime().maxMemory() / Float.BYTES)) {
            throw new SonantException(
                    name + ": " + signal.length()
                            + " samples do not fit in memory; analyse or shift the file into a folder, which reads it in blocks");
        }
        return signal.read(0, (int) signal.length());
    }

    private static Consumer<String> named(String name, Consumer<String> warnings) {
        return warning -> warnings.accept(name + ": " + warning);
    }

    /** What to do with an open file. */
    private interface Reading<T> {
        T apply(Decoder decoder) throws IOException;
    }
}
