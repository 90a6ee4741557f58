package io.sonant.internal.io.audio.pcm;

import io.sonant.data.SampleFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.function.Consumer;

/** Encodes WAV, as RF64 past 4 GB. It never seeks, so it can write to a pipe. */
public final class WavEncoder {
    private static final int MAX_HEADER_BYTES = 128;
    private static final long MAX_RIFF_DATA_BYTES = 0xFFFF_FFFFL - MAX_HEADER_BYTES;

    private WavEncoder() {}

    /** Hands the bytes of the file to {@code sink}, in order. */
    public static void write(PcmSound sound, Consumer<ByteBuffer> sink) {
        int channels = sound.channels().size();
        ByteBuffer header = header(sound.rate(), channels, sound.length(), sound.format(), sound.speakers());
        // On a pipe, sox recognises no WAV whose header arrives alone.
        sound.interleave(block -> sink.accept(header.hasRemaining() ? joined(header, block) : block));
        if (header.hasRemaining()) {
            sink.accept(header);
        }
        sink.accept(ByteBuffer.allocate(
                (int) (sound.length() * channels * sound.format().bits() / Byte.SIZE % 2)));
    }

    /** All that comes before the samples. */
    public static ByteBuffer header(int rate, int channels, long frames, SampleFormat format, int speakers) {
        int frameBytes = channels * format.bits() / Byte.SIZE;
        long dataBytes = frames * frameBytes;
        boolean large = dataBytes > MAX_RIFF_DATA_BYTES;
        boolean isFloat = format == SampleFormat.FLOAT;
        // Every reader puts one channel in the centre, and two at the front.
        boolean extensible = speakers != 0 && speakers != (channels == 1 ? 0x4 : channels == 2 ? 0x3 : 0);
        int formatBytes = extensible ? 40 : isFloat ? 18 : 16;
        long riffBytes = 20 + formatBytes + (large ? 36 : 0) + (isFloat ? 12 : 0) + dataBytes + dataBytes % 2;
        ByteBuffer header = ByteBuffer.allocate(MAX_HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put(ascii(large ? "RF64" : "RIFF"))
                .putInt(large ? -1 : (int) riffBytes)
                .put(ascii("WAVE"));
        if (large) {
            header.put(ascii("ds64")).putInt(28);
            header.putLong(riffBytes).putLong(dataBytes).putLong(frames).putInt(0);
        }
        header.put(ascii("fmt ")).putInt(formatBytes);
        header.putShort((short) (extensible ? 0xFFFE : isFloat ? 3 : 1)).putShort((short) channels);
        header.putInt(rate).putInt(rate * frameBytes);
        header.putShort((short) frameBytes).putShort((short) format.bits());
        if (extensible) {
            header.putShort((short) 22).putShort((short) format.bits()).putInt(speakers);
            header.putInt(isFloat ? 3 : 1)
                    .put(HexFormat.of().parseHex("00001000800000aa00389b71")); // The format's GUID.
        } else if (isFloat) {
            header.putShort((short) 0);
        }
        if (isFloat) {
            header.put(ascii("fact")).putInt(4).putInt(large ? -1 : (int) frames);
        }
        return header.put(ascii("data")).putInt(large ? -1 : (int) dataBytes).flip();
    }

    /** Uses up both buffers. */
    private static ByteBuffer joined(ByteBuffer first, ByteBuffer second) {
        return ByteBuffer.allocate(first.remaining() + second.remaining())
                .put(first)
                .put(second)
                .flip();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
