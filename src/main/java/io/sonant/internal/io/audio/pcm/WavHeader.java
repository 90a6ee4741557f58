package io.sonant.internal.io.audio.pcm;

import io.sonant.internal.io.audio.pcm.PcmEncoding.Kind;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Finds the samples of a RIFF, RIFX, RF64 or BW64 WAVE file, with its chunks in any order. */
public final class WavHeader {
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int EXTENSIBLE_BYTES = 40;

    /** Writers may pad a file to a whole disk block. */
    private static final int MAX_PADDING_BYTES = 4096;

    private WavHeader() {}

    /** Reads the header that starts at byte {@code origin}. */
    public static PcmLayout read(InputFile file, long origin) throws IOException {
        ByteOrder order = file.text(origin, 4).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer format = null;
        long largeSize = PcmLayout.TO_THE_END;
        long start = -1;
        long bytes = 0;
        List<String> doubts = new ArrayList<>();
        Chunks chunks = new Chunks(file, origin + 12, order);
        while ((format == null || start < 0) && chunks.next()) {
            switch (chunks.id) {
                case "fmt " -> format = chunks.body(14, EXTENSIBLE_BYTES);
                case "ds64" -> largeSize = chunks.body(16, 16).getLong(8);
                case "data" -> {
                    start = chunks.start;
                    bytes = dataBytes(chunks, largeSize, doubts);
                }
                default -> {}
            }
        }
        if (format == null || start < 0) {
            throw BadFileException.damaged("the WAV file has no " + (format == null ? "fmt" : "data") + " chunk");
        }
        int channels = format.getChar(2);
        long rate = Integer.toUnsignedLong(format.getInt(4));
        Decoder.checkLimits((double) rate, channels);
        PcmEncoding encoding = encoding(format, channels);
        if (encoding.usesPadding(file.text(start, bytes < 0 ? 1024 : (int) Math.min(1024, bytes)))) {
            doubts.add("the header gives " + encoding.bits() + "-bit samples in " + encoding.bytes()
                    + " bytes, but their lowest byte is in use, so all " + 8 * encoding.bytes()
                    + " bits were read; if it was recorded as ALSA's S24_LE, convert it to packed 24-bit");
        }
        int speakers = format.getChar(0) == EXTENSIBLE ? format.getInt(20) : 0;
        return new PcmLayout((double) rate, channels, encoding, start, bytes, doubts, speakers);
    }

    private static long dataBytes(Chunks data, long largeSize, List<String> doubts) throws IOException {
        if (data.size == 0xFFFF_FFFFL && largeSize > 0) {
            return largeSize;
        }
        if (data.sizeIsUnset(0)) {
            return PcmLayout.TO_THE_END;
        }
        if (data.strayBytes() > MAX_PADDING_BYTES) {
            doubts.add(data.strayBytes() + " bytes follow the samples that the header counts, and were not read;"
                    + " if they are sound, repair the file with: sox --ignore-length IN OUT.wav");
        }
        return data.size;
    }

    private static PcmEncoding encoding(ByteBuffer format, int channels) throws BadFileException {
        int tag = format.getChar(0);
        int frameBytes = format.getChar(12);
        int bits = format.limit() >= 16 ? format.getChar(14) : 8 * frameBytes / channels;
        if (tag == EXTENSIBLE) {
            if (format.limit() < EXTENSIBLE_BYTES) {
                throw BadFileException.damaged("the extensible WAV header is too short");
            }
            // Big-endian writers disagree on whether the tag is the GUID's first 16 or first 32 bits.
            tag = format.getChar(24) | format.getChar(26);
            int validBits = format.getChar(18);
            bits = validBits > 0 && validBits < bits ? validBits : bits;
        }
        if (tag != 1 && tag != 3 && tag != 6 && tag != 7) {
            throw BadFileException.unsupported("WAV encoded as " + encodingName(tag));
        }
        int bytes = frameBytes == 0 ? (bits + 7) / 8 : frameBytes / channels;
        if (frameBytes % channels != 0 || (tag >= 6 && bytes != 1)) {
            throw BadFileException.damaged(
                    "the header gives " + frameBytes + " bytes for " + channels + " samples of " + bits + " bits");
        }
        return switch (tag) {
            case 6 -> PcmEncoding.A_LAW;
            case 7 -> PcmEncoding.MU_LAW;
            case 3 -> PcmEncoding.of(Kind.FLOAT, bytes, bits, format.order());
            default -> PcmEncoding.of(bytes == 1 ? Kind.UNSIGNED : Kind.SIGNED, bytes, bits, format.order());
        };
    }

    private static String encodingName(int tag) {
        return switch (tag) {
            case 0x02 -> "Microsoft ADPCM";
            case 0x11 -> "IMA ADPCM";
            case 0x31 -> "GSM 6.10";
            case 0x50, 0x55 -> "MPEG audio";
            default -> "format 0x" + Integer.toHexString(tag);
        };
    }
}
