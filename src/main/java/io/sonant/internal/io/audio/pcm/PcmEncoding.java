package io.sonant.internal.io.audio.pcm;

import io.sonant.internal.io.files.BadFileException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How one uncompressed sample is stored.
 *
 * @param bytes the size of its container
 * @param bits how many of the container's highest bits are in use
 */
public record PcmEncoding(Kind kind, int bytes, int bits, ByteOrder order) {
    static final PcmEncoding MU_LAW = new PcmEncoding(Kind.MU_LAW, 1, 8, ByteOrder.BIG_ENDIAN);
    static final PcmEncoding A_LAW = new PcmEncoding(Kind.A_LAW, 1, 8, ByteOrder.BIG_ENDIAN);

    /** The meaning of the bits. */
    public enum Kind {
        SIGNED,
        UNSIGNED,
        FLOAT,
        MU_LAW,
        A_LAW
    }

    /** Samples of {@code bits} bits in the smallest container that holds them. */
    static PcmEncoding of(Kind kind, int bits, ByteOrder order) throws BadFileException {
        return of(kind, (bits + 7) / 8, bits, order);
    }

    static PcmEncoding of(Kind kind, int bytes, int bits, ByteOrder order) throws BadFileException {
        if (bits < 1 || bits > 8L * bytes) {
            throw BadFileException.damaged("the header gives " + bits + "-bit samples in " + bytes + " bytes");
        }
        if (bytes > Long.BYTES || (kind == Kind.FLOAT && bytes != Float.BYTES && bytes != Double.BYTES)) {
            throw BadFileException.unsupported(
                    8L * bytes + "-bit " + (kind == Kind.FLOAT ? "float" : "integer") + " audio");
        }
        return new PcmEncoding(kind, bytes, bits, order);
    }

    /** The largest positive sample, or that of 16 bits if the encoding is finer. */
    public static float clipLevel(int bits) {
        return 1 - Math.scalb(1f, 1 - Math.max(2, Math.min(16, bits)));
    }

    float clipLevel() {
        return switch (kind) {
            case MU_LAW -> muLaw(0x80);
            case A_LAW -> aLaw(0xAA);
            default -> clipLevel(bits);
        };
    }

    /** Whether some samples, given as one character a byte, have a value in a lowest byte that should be padding. */
    boolean usesPadding(String samples) {
        int lowest = order == ByteOrder.BIG_ENDIAN ? bytes - 1 : 0;
        for (int i = lowest; kind == Kind.SIGNED && bits <= 8 * (bytes - 1) && i < samples.length(); i += bytes) {
            if (samples.charAt(i) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Converts {@code count} samples that lie {@code step} bytes apart. The buffer has this order and 8 spare bytes. */
    void decode(ByteBuffer source, int first, int step, float[] target, int count) {
        if (kind == Kind.SIGNED && bytes == 2) {
            for (int i = 0; i < count; i++) {
                target[i] = source.getShort(first + i * step) * 0x1p-15f;
            }
        } else if (kind == Kind.FLOAT) {
            for (int i = 0, at = first; i < count; i++, at += step) {
                target[i] = bytes == Float.BYTES ? source.getFloat(at) : (float) source.getDouble(at);
            }
        } else if (kind == Kind.MU_LAW || kind == Kind.A_LAW) {
            for (int i = 0, at = first; i < count; i++, at += step) {
                target[i] = kind == Kind.MU_LAW ? muLaw(source.get(at)) : aLaw(source.get(at));
            }
        } else {
            int unused = Long.SIZE - Byte.SIZE * bytes;
            int shift = order == ByteOrder.BIG_ENDIAN ? 0 : unused;
            long flip = kind == Kind.UNSIGNED ? Long.MIN_VALUE : 0;
            for (int i = 0, at = first; i < count; i++, at += step) {
                target[i] = (float) (((source.getLong(at) << shift) & (-1L << unused)) ^ flip) * 0x1p-63f;
            }
        }
    }

    /** ITU-T G.711, on the scale of 16-bit samples. */
    private static float muLaw(int code) {
        int inverted = ~code;
        int magnitude = ((((inverted & 15) << 3) + 132) << ((inverted >> 4) & 7)) - 132;
        return ((inverted & 0x80) != 0 ? -magnitude : magnitude) * 0x1p-15f;
    }

    private static float aLaw(int code) {
        int toggled = code ^ 0x55;
        int segment = (toggled >> 4) & 7;
        int step = ((toggled & 15) << 4) + 8;
        int magnitude = segment == 0 ? step : (step + 256) << (segment - 1);
        return ((toggled & 0x80) != 0 ? magnitude : -magnitude) * 0x1p-15f;
    }
}
