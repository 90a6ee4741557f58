package io.sonant.internal.io.audio;

import io.sonant.data.Audio;
import io.sonant.data.SampleFormat;
import io.sonant.data.SonantException;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.files.AtomicFiles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Writes WAV files atomically and in blocks, as RF64 past 4 GB. Sound that would pass full scale is turned down as a
 * whole, with a warning. Samples are rounded without dither, so that audio which was read comes back with the same bits.
 */
public final class WavOutput {
    private static final int BLOCK_SAMPLES = 1 << 15;
    private static final int MAX_HEADER_BYTES = 128;
    private static final long MAX_RIFF_DATA_BYTES = 0xFFFF_FFFFL - MAX_HEADER_BYTES;

    /** Just under full scale, so that what was turned down does not look clipped. */
    private static final double TURNED_DOWN_PEAK = 0.99;

    private WavOutput() {}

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
        int frameBytes = channels.size() * format.bits() / Byte.SIZE;
        if (frameBytes == 0 || frameBytes > 0xFFFF) {
            throw new IllegalArgumentException("a WAV file cannot hold " + channels.size() + " channels");
        }
        Signal first = channels.get(0);
        double peak = 0;
        for (Signal channel : channels) {
            if (channel.rate() != first.rate() || channel.length() != first.length()) {
                throw new IllegalArgumentException("the channels of a WAV file must have one rate and length");
            }
            peak = Math.max(peak, peak(path, channel));
        }
        double gain = peak > 1 ? TURNED_DOWN_PEAK / peak : 1;
        try (AtomicFiles.Pending file = AtomicFiles.begin(path)) {
            file.write(header(first.rate(), channels.size(), first.length(), format));
            writeSamples(file, channels, format, gain);
            file.write(ByteBuffer.allocate((int) (first.length() * frameBytes % 2)));
            file.commit();
        }
        if (gain < 1) {
            warnings.accept(String.format(
                    Locale.ROOT, "%s: turned down by %.1f dB so that it does not clip", path, -20 * Math.log10(gain)));
        }
    }

    static ByteBuffer header(int rate, int channels, long frames, SampleFormat format) {
        int frameBytes = channels * format.bits() / Byte.SIZE;
        long dataBytes = frames * frameBytes;
        boolean large = dataBytes > MAX_RIFF_DATA_BYTES;
        boolean isFloat = format == SampleFormat.FLOAT;
        long riffBytes = 36 + (large ? 36 : 0) + (isFloat ? 14 : 0) + dataBytes + dataBytes % 2;
        ByteBuffer header = ByteBuffer.allocate(MAX_HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put(ascii(large ? "RF64" : "RIFF"))
                .putInt(large ? -1 : (int) riffBytes)
                .put(ascii("WAVE"));
        if (large) {
            header.put(ascii("ds64")).putInt(28);
            header.putLong(riffBytes).putLong(dataBytes).putLong(frames).putInt(0);
        }
        header.put(ascii("fmt ")).putInt(isFloat ? 18 : 16);
        header.putShort((short) (isFloat ? 3 : 1)).putShort((short) channels);
        header.putInt(rate).putInt(rate * frameBytes);
        header.putShort((short) frameBytes).putShort((short) format.bits());
        if (isFloat) {
            header.putShort((short) 0).put(ascii("fact")).putInt(4).putInt(large ? -1 : (int) frames);
        }
        return header.put(ascii("data")).putInt(large ? -1 : (int) dataBytes).flip();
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

    private static void writeSamples(
            AtomicFiles.Pending file, List<Signal> channels, SampleFormat format, double gain) {
        int sampleBytes = format.bits() / Byte.SIZE;
        int frameBytes = channels.size() * sampleBytes;
        long length = channels.get(0).length();
        float[] block = new float[Math.max(1, BLOCK_SAMPLES / channels.size())];
        ByteBuffer bytes = ByteBuffer.allocate(block.length * frameBytes).order(ByteOrder.LITTLE_ENDIAN);
        for (long start = 0; start < length; start += block.length) {
            int count = (int) Math.min(block.length, length - start);
            bytes.clear().limit(count * frameBytes);
            for (int c = 0; c < channels.size(); c++) {
                channels.get(c).read(start, block, 0, count);
                for (int i = 0; i < count; i++) {
                    put(bytes, i * frameBytes + c * sampleBytes, block[i] * gain, format);
                }
            }
            file.write(bytes);
        }
    }

    private static void put(ByteBuffer bytes, int at, double sample, SampleFormat format) {
        if (format == SampleFormat.FLOAT) {
            bytes.putFloat(at, (float) sample);
            return;
        }
        int fullScale = 1 << (format.bits() - 1);
        int value = Math.min(fullScale - 1, (int) Math.rint(sample * fullScale));
        bytes.putShort(at, (short) value);
        if (format == SampleFormat.PCM_24) {
            bytes.put(at + 2, (byte) (value >> 16));
        }
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
