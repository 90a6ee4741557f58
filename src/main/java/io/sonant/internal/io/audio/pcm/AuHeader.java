package io.sonant.internal.io.audio.pcm;

import io.sonant.internal.io.audio.pcm.PcmEncoding.Kind;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Finds the samples of a Sun AU file. Its header is six integers: magic, start, size, encoding, rate and channels. */
public final class AuHeader {
    /** The size of the six integers. */
    public static final int BYTES = 24;

    private AuHeader() {}

    /** Reads the header that starts at byte {@code origin}. */
    public static PcmLayout read(InputFile file, long origin) throws IOException {
        ByteOrder order = file.text(origin, 4).equals(".snd") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return parse(file.header(origin, BYTES, order), origin);
    }

    /** Reads a header that is already in memory, as from a pipe. */
    public static PcmLayout parse(ByteBuffer header, long origin) throws BadFileException {
        int start = header.getInt(4);
        int size = header.getInt(8);
        if (start < BYTES) {
            throw BadFileException.damaged("the AU header puts the samples at byte " + start);
        }
        return new PcmLayout(
                (double) Integer.toUnsignedLong(header.getInt(16)),
                header.getInt(20),
                encoding(header.getInt(12), header.order()),
                origin + start,
                size == -1 ? PcmLayout.TO_THE_END : Integer.toUnsignedLong(size));
    }

    private static PcmEncoding encoding(int code, ByteOrder order) throws BadFileException {
        return switch (code) {
            case 1 -> PcmEncoding.MU_LAW;
            case 2, 3, 4, 5 -> PcmEncoding.of(Kind.SIGNED, 8 * (code - 1), order);
            case 6, 7 -> PcmEncoding.of(Kind.FLOAT, 32 * (code - 5), order);
            case 27 -> PcmEncoding.A_LAW;
            case 23 -> throw BadFileException.unsupported("AU encoded as G.721 ADPCM");
            case 24 -> throw BadFileException.unsupported("AU encoded as G.722 ADPCM");
            case 25, 26 -> throw BadFileException.unsupported("AU encoded as G.723 ADPCM");
            default -> throw BadFileException.unsupported("AU encoding " + code);
        };
    }
}
