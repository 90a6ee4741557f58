package io.sonant.internal.io.audio.flac;

import io.sonant.internal.io.audio.pcm.Decoder;
import io.sonant.internal.io.audio.pcm.PcmEncoding;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.InputFile;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * Decodes FLAC (RFC 9639) at 4 to 32 bits, and checks both checksums and the number of every frame. A file that ends
 * early gives its whole frames; one that is damaged inside is refused.
 *
 * <p>jFLAC 1.5.2, the decoder on Maven Central, dates from 2017 and gives no samples for the 12 and 20-bit conformance
 * files.
 */
public final class FlacDecoder implements Decoder {
    static final int SYNC = 0x7FFC;

    private static final int LEFT_SIDE = 8;
    private static final int SIDE_RIGHT = 9;
    private static final int MID_SIDE = 10;
    private static final int MIN_FRAME_BYTES = 9;
    private static final int[] DEPTHS = {0, 8, 12, -1, 16, 20, 24, 32};
    private static final int[] RATES = {
        0, 88_200, 176_400, 192_000, 8_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000
    };

    private final InputFile file;
    private final Header info;
    private final int depth;
    private final long claimed;
    private final FlacBits bits;
    private final FlacSubframe subframe;
    private final long[][] planes;
    private float[] samples = {};
    private int count;
    private long position;
    private long frameNumber;
    private boolean endsInFrame;

    /** Reads the header that starts at byte {@code origin}. */
    public FlacDecoder(InputFile file, long origin) throws IOException {
        ByteBuffer header = file.header(origin + 4, 38, ByteOrder.BIG_ENDIAN);
        if ((header.getInt(0) & Integer.MAX_VALUE) != 34) {
            throw BadFileException.damaged("the FLAC file has no stream header");
        }
        long packed = header.getLong(14);
        int rate = (int) (packed >>> 44);
        int channels = (int) (packed >>> 41 & 7) + 1;
        Decoder.checkLimits(rate, channels);
        this.file = file;
        this.depth = (int) (packed >>> 36 & 31) + 1;
        this.claimed = packed & ((1L << 36) - 1);
        long possible = file.size() / MIN_FRAME_BYTES * header.getChar(6);
        this.info = new Header(
                rate,
                channels,
                Math.min(claimed, possible),
                PcmEncoding.clipLevel(depth),
                FlacSpeakers.read(file, origin + 4, channels));
        this.bits = new FlacBits(file, skipMetadata(file, origin + 4));
        this.subframe = new FlacSubframe(bits);
        this.planes = new long[channels][0];
    }

    @Override
    public Header header() {
        return info;
    }

    @Override
    public int next() throws IOException {
        long start = bits.beginFrame();
        // Tags may follow the last frame.
        boolean mayEnd = position >= claimed;
        if (start >= file.size() || (mayEnd && isTrailer(file.text(start, 3)))) {
            return 0;
        }
        do {
            try {
                if (!readFrame()) {
                    throw BadFileException.damaged("the FLAC frame at sample " + position + " fails its checks");
                }
                position += count;
                return count;
            } catch (EOFException e) {
                endsInFrame = !bits.extend();
            }
        } while (!endsInFrame);
        return 0;
    }

    @Override
    public float[] channel(int index) {
        long[] plane = planes[index];
        float scale = Math.scalb(1f, 1 - depth);
        for (int i = 0; i < count; i++) {
            samples[i] = (int) plane[FlacSubframe.START + i] * scale;
        }
        return samples;
    }

    @Override
    public List<String> problems() {
        if (position < claimed) {
            return List.of(Decoder.truncated(position, claimed));
        }
        return endsInFrame
                ? List.of("the file is truncated: it ends inside a frame, after " + position + " samples")
                : List.of();
    }

    private boolean isTrailer(String start) {
        return claimed > 0
                ? !start.startsWith("\u00FF")
                : List.of("TAG", "ID3", "APE").contains(start);
    }

    private static long skipMetadata(InputFile file, long first) throws IOException {
        long position = first;
        int header;
        do {
            header = file.header(position, 4, ByteOrder.BIG_ENDIAN).getInt();
            position += 4 + (header & 0xFF_FFFF);
        } while (header > 0);
        return position;
    }

    private boolean readFrame() throws IOException {
        if (bits.unsigned(16) >> 1 != SYNC) {
            return false;
        }
        int sizeCode = bits.unsigned(4);
        int rateCode = bits.unsigned(4);
        int layout = bits.unsigned(4);
        int frameDepth = DEPTHS[bits.unsigned(4) >> 1];
        long number = readNumber();
        int size = readBlockSize(sizeCode);
        int rate = readRate(rateCode);
        // Frames are numbered by themselves, or by their first samples.
        boolean follows = position == 0 || number == frameNumber + 1 || number == frameNumber + count;
        if (!bits.headerIsIntact() || sizeCode == 0 || layout > MID_SIDE || !follows) {
            return false;
        }
        if ((layout < LEFT_SIDE ? layout + 1 : 2) != planes.length
                || (rate != 0 && rate != info.rate())
                || (frameDepth != 0 && frameDepth != depth)) {
            throw BadFileException.damaged(
                    "the rate, depth or channels at sample " + position + " are not the header's");
        }
        if (!readChannels(layout, size) || !bits.frameIsIntact()) {
            return false;
        }
        if (layout >= LEFT_SIDE) {
            restoreStereo(layout, size);
        }
        frameNumber = number;
        count = size;
        return true;
    }

    /** A number coded as UTF-8 codes characters. */
    private long readNumber() throws EOFException {
        int first = bits.unsigned(8);
        int ones = Integer.numberOfLeadingZeros(~(first << 24));
        long number = first & (0x7F >> ones);
        for (int i = 1; i < ones; i++) {
            number = number << 6 | (bits.unsigned(8) & 0x3F);
        }
        return number;
    }

    private int readBlockSize(int code) throws EOFException {
        return switch (code) {
            case 0, 1 -> 192;
            case 2, 3, 4, 5 -> 144 << code;
            case 6 -> bits.unsigned(8) + 1;
            case 7 -> bits.unsigned(16) + 1;
            default -> 1 << code;
        };
    }

    private int readRate(int code) throws EOFException {
        return switch (code) {
            case 12 -> bits.unsigned(8) * 1000;
            case 13 -> bits.unsigned(16);
            case 14 -> bits.unsigned(16) * 10;
            case 15 -> -1;
            default -> RATES[code];
        };
    }

    private boolean readChannels(int layout, int size) throws EOFException {
        if (samples.length < size) {
            samples = new float[size];
            for (int c = 0; c < planes.length; c++) {
                planes[c] = new long[FlacSubframe.START + size];
            }
        }
        int side = layout < LEFT_SIDE ? -1 : layout == SIDE_RIGHT ? 0 : 1;
        for (int c = 0; c < planes.length; c++) {
            if (!subframe.read(planes[c], size, c == side ? depth + 1 : depth)) {
                return false;
            }
        }
        return true;
    }

    private void restoreStereo(int layout, int size) {
        long[] left = planes[0];
        long[] right = planes[1];
        for (int i = FlacSubframe.START; i < FlacSubframe.START + size; i++) {
            if (layout == LEFT_SIDE) {
                right[i] = left[i] - right[i];
            } else if (layout == SIDE_RIGHT) {
                left[i] += right[i];
            } else {
                long side = right[i];
                right[i] = left[i] - (side >> 1);
                left[i] = right[i] + side;
            }
        }
    }
}
