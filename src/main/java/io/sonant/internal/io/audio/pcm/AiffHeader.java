package io.sonant.internal.io.audio.pcm;

import io.sonant.internal.io.audio.pcm.PcmEncoding.Kind;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Finds the samples of an AIFF or AIFF-C file, with its chunks in any order. */
public final class AiffHeader {
    private static final int COMMON_BYTES = 18;
    private static final int SOUND_PREFIX_BYTES = 8;

    private AiffHeader() {}

    /** Reads the header that starts at byte {@code origin}. */
    public static PcmLayout read(InputFile file, long origin) throws IOException {
        boolean namesEncoding = file.text(origin + 8, 4).equals("AIFC");
        ByteBuffer common = null;
        long start = -1;
        long bytes = 0;
        Chunks chunks = new Chunks(file, origin + 12, ByteOrder.BIG_ENDIAN);
        while ((common == null || start < 0) && chunks.next()) {
            if (chunks.id.equals("COMM")) {
                common = chunks.body(COMMON_BYTES, COMMON_BYTES + (namesEncoding ? 4 : 0));
            } else if (chunks.id.equals("SSND")) {
                long skipped = SOUND_PREFIX_BYTES
                        + Integer.toUnsignedLong(file.header(chunks.start, 4, ByteOrder.BIG_ENDIAN)
                                .getInt());
                start = chunks.start + skipped;
                bytes = chunks.sizeIsUnset(SOUND_PREFIX_BYTES)
                        ? PcmLayout.TO_THE_END
                        : Math.max(0, chunks.size - skipped);
            }
        }
        if (common == null || (start < 0 && common.getInt(2) != 0)) {
            throw BadFileException.damaged("the AIFF file has no " + (common == null ? "COMM" : "SSND") + " chunk");
        }
        String type = StandardCharsets.ISO_8859_1
                .decode(common.position(COMMON_BYTES))
                .toString();
        return new PcmLayout(
                rate(common), common.getChar(0), encoding(type, common.getChar(6)), Math.max(0, start), bytes);
    }

    /** An 80-bit float: the sign, 15 bits of exponent, and 64 of fraction with the leading one written out. */
    private static double rate(ByteBuffer common) {
        int exponent = common.getShort(8);
        double magnitude = Math.scalb((double) (common.getLong(10) >>> 1), (exponent & 0x7FFF) - 16_383 - 62);
        return exponent < 0 ? -magnitude : magnitude;
    }

    private static PcmEncoding encoding(String type, int bits) throws BadFileException {
        return switch (type.toLowerCase(Locale.ROOT)) {
            case "", "none", "twos" -> PcmEncoding.of(Kind.SIGNED, bits, ByteOrder.BIG_ENDIAN);
            case "sowt" -> PcmEncoding.of(Kind.SIGNED, bits, ByteOrder.LITTLE_ENDIAN);
            case "raw " -> PcmEncoding.of(Kind.UNSIGNED, bits, ByteOrder.BIG_ENDIAN);
            case "in24" -> PcmEncoding.of(Kind.SIGNED, 24, ByteOrder.BIG_ENDIAN);
            case "in32" -> PcmEncoding.of(Kind.SIGNED, 32, ByteOrder.BIG_ENDIAN);
            case "42ni" -> PcmEncoding.of(Kind.SIGNED, 24, ByteOrder.LITTLE_ENDIAN);
            case "23ni" -> PcmEncoding.of(Kind.SIGNED, 32, ByteOrder.LITTLE_ENDIAN);
            case "fl32" -> PcmEncoding.of(Kind.FLOAT, 32, ByteOrder.BIG_ENDIAN);
            case "fl64" -> PcmEncoding.of(Kind.FLOAT, 64, ByteOrder.BIG_ENDIAN);
            case "ulaw" -> PcmEncoding.MU_LAW;
            case "alaw" -> PcmEncoding.A_LAW;
            case "ima4" -> throw BadFileException.unsupported("AIFF-C encoded as IMA ADPCM (ima4)");
            default -> throw BadFileException.unsupported("AIFF-C encoded as " + FileErrors.quote(type));
        };
    }
}
