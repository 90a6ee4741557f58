package io.sonant.internal.io.audio;

import io.sonant.data.Audio;
import io.sonant.data.SampleFormat;
import io.sonant.data.SonantException;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.flac.FlacEncoder;
import io.sonant.internal.io.audio.pcm.PcmSound;
import io.sonant.internal.io.audio.pcm.WavEncoder;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.Endings;
import io.sonant.internal.io.files.Stem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Writes audio atomically and in blocks, in the format that its ending names, and otherwise as WAV. WAV and FLAC are
 * encoded here, and the others by ffmpeg. Sound that would pass full scale is turned down as a whole, with a warning.
 */
public final class WavOutput {
    private static final int BLOCK_SAMPLES = 1 << 15;
    private static final List<String> WAV_ENDINGS = List.of("wav", "wave", "rf64", "bwf");
    private static final List<String> VIDEO_ENDINGS = List.of("mp4", "mkv", "mka", "mov", "webm");

    /** Just under full scale, so that what was turned down does not look clipped. */
    private static final double TURNED_DOWN_PEAK = 0.99;

    private WavOutput() {}

    /** Refuses, as a wrong call, a format that cannot be written. Call it before the work, so that none is wasted. */
    public static void check(Path path, SampleFormat format) {
        String ending = ending(path);
        FfmpegEncoder encoder = FfmpegEncoder.of(ending);
        if (ending.equals("flac")) {
            require(format != SampleFormat.FLOAT, path, "FLAC holds no float samples; use 16 or 24 bits, or WAV");
        } else if (encoder != null) {
            require(
                    FfmpegProcess.isInstalled(),
                    path,
                    "writing " + encoder.title() + " needs ffmpeg, which could not be"
                            + " started; install it and put it on the PATH, or end the name in .wav or .flac");
        } else if (!WAV_ENDINGS.contains(ending)) {
            require(
                    !Endings.isAudio("." + ending) && !VIDEO_ENDINGS.contains(ending),
                    path,
                    "the format ." + ending + " is not written; end the name in .wav, .flac, .mp3, .ogg or .opus");
        }
    }

    /** Refuses an ending that names no audio format, which would otherwise mean WAV. */
    public static void requireKnownEnding(Path path) {
        require(Endings.isAudio(path.toString()), path, "names no audio format; use wav, flac, mp3, ogg or opus");
    }

    /** Writes one channel. */
    public static void write(Path path, Signal signal, SampleFormat format, Consumer<String> warnings) {
        write(path, List.of(signal), format, warnings);
    }

    /** Writes audio from memory. */
    public static void write(Path path, Audio audio, SampleFormat format, Consumer<String> warnings) {
        List<Signal> channels = new ArrayList<>();
        for (int c = 0; c < audio.channels(); c++) {
            channels.add(Signal.of(audio.channel(c), audio.rate()));
        }
        write(path, channels, format, warnings);
    }

    /** Writes channels of one rate and length. */
    public static void write(Path path, List<Signal> channels, SampleFormat format, Consumer<String> warnings) {
        write(path, new Channels(channels, 0), format, warnings, content -> {});
    }

    /** The same with their speakers. {@code written} gets the file's fingerprint before the file is put in place. */
    public static void write(
            Path path, Channels sound, SampleFormat format, Consumer<String> warnings, Consumer<String> written) {
        List<Signal> channels = sound.signals();
        check(path, format);
        boolean isFlac = ending(path).equals("flac");
        FfmpegEncoder encoder = FfmpegEncoder.of(ending(path));
        int most = isFlac
                ? FlacEncoder.MAX_CHANNELS
                : encoder != null ? encoder.maxChannels() : 0xFFFF * Byte.SIZE / format.bits();
        require(
                !channels.isEmpty() && channels.size() <= most,
                path,
                "its format cannot hold " + channels.size() + " channels, only 1 to " + most);
        Signal first = channels.get(0);
        double peak = 0;
        for (Signal channel : channels) {
            if (channel.rate() != first.rate() || channel.length() != first.length()) {
                throw new IllegalArgumentException("the channels of a file must have one rate and length");
            }
            peak = Math.max(peak, peak(path, channel));
        }
        double gain = peak > 1 ? TURNED_DOWN_PEAK / peak : 1;
        try (AtomicFiles.Pending file = AtomicFiles.begin(path)) {
            // A lossy codec starts from floats, so that the samples are not rounded twice.
            PcmSound pcm = new PcmSound(
                    channels,
                    gain,
                    encoder != null && encoder.isLossy() ? SampleFormat.FLOAT : format,
                    sound.speakers());
            if (encoder != null) {
                encoder.write(pcm, file::write);
            } else if (isFlac) {
                FlacEncoder.write(pcm, file::write);
            } else {
                WavEncoder.write(pcm, file::write);
            }
            written.accept(file.fingerprint());
            file.commit();
        } catch (IOException e) {
            throw new SonantException(
                    Stem.display(path) + ": " + e.getMessage() + "; end the name in .wav or .flac", e);
        }
        if (encoder != null && encoder.storedRate(first.rate()) != first.rate()) {
            warnings.accept(Stem.display(path) + ": is resampled from " + first.rate() + " to "
                    + encoder.storedRate(first.rate()) + " Hz, as " + encoder.title() + " needs");
        }
        if (gain < 1) {
            warnings.accept(String.format(
                    Locale.ROOT, "%s: turned down by %.1f dB so that it does not clip", path, -20 * Math.log10(gain)));
        }
    }

    private static String ending(Path path) {
        return Endings.of(String.valueOf(path.getFileName()));
    }

    private static void require(boolean condition, Path path, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(Stem.display(path) + ": " + otherwise);
        }
    }

    private static float peak(Path path, Signal signal) {
        float[] block = new float[(int) Math.min(BLOCK_SAMPLES, signal.length())];
        int peakBits = 0;
        for (long start = 0; start < signal.length(); start += block.length) {
            signal.read(start, block, 0, block.length);
            for (float sample : block) {
                peakBits = Math.max(peakBits, Float.floatToRawIntBits(sample) & Integer.MAX_VALUE);
            }
        }
        float peak = Float.intBitsToFloat(peakBits);
        if (!Float.isFinite(peak)) {
            throw new SonantException(
                    path + ": not written, because the sound holds " + peak + " samples; check the input's level");
        }
        return peak;
    }
}
