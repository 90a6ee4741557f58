package io.sonant.internal.io.audio.flac;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.InputFile;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Reads the bits of FLAC frames through a window on the file. A frame must lie wholly in the window: running off its
 * end throws {@link EOFException}, and the frame is read again after {@link #extend}. That keeps refills out of the
 * inner loops and leaves the frame in one piece for its checksums.
 */
final class FlacBits {
    private static final int FIRST_WINDOW_BYTES = 1 << 17;

    /** The largest frame that the stream header can describe. */
    private static final int MAX_WINDOW_BYTES = 1 << 24;

    /** A load of 64 bits at any bit position has at least this many that count. */
    private static final int VALID_BITS = 57;

    private final InputFile file;
    private ByteBuffer window = ByteBuffer.allocate(Long.BYTES);
    private long windowStart;
    private int frameStart;
    private int position;
    private int limit;

    FlacBits(InputFile file, long firstFrame) {
        this.file = file;
        this.windowStart = firstFrame;
    }

    /** Marks the start of a frame and returns its position in the file. */
    long beginFrame() {
        frameStart = position >>> 3;
        return windowStart + frameStart;
    }

    /** Goes back to the start of the frame with more of the file in view, unless there is no more. */
    boolean extend() throws IOException {
        if (windowStart + (limit >>> 3) >= file.size()) {
            return false;
        }
        int held = (limit >>> 3) - frameStart;
        if (held >= MAX_WINDOW_BYTES) {
            throw BadFileException.damaged("a FLAC frame has no end");
        }
        windowStart += frameStart;
        int size = (int) Math.min(file.size() - windowStart, Math.max(FIRST_WINDOW_BYTES, 4L * held));
        if (window.capacity() < size + Long.BYTES) {
            window = ByteBuffer.allocate(size + Long.BYTES);
        }
        int count = file.read(windowStart, window.clear().limit(size));
        window.clear();
        frameStart = 0;
        position = 0;
        limit = count << 3;
        return count > held;
    }

    /** The next 0 to 31 bits. */
    int unsigned(int count) throws EOFException {
        return (int) (take(count) >>> 1 >>> (63 - count));
    }

    /** The next 0 to 33 bits, in two's complement. */
    long signed(int count) throws EOFException {
        return count == 0 ? 0 : take(count) >> (64 - count);
    }

    /** The number of zeros before the next one. */
    int unary() throws EOFException {
        int zeros = 0;
        while (unsigned(1) == 0) {
            zeros++;
        }
        return zeros;
    }

    /** Fills {@code target[from...to)} with Rice codes: a unary quotient, {@code k} more bits, and the sign last. */
    void rice(int k, long[] target, int from, int to) throws EOFException {
        ByteBuffer bytes = window;
        int at = position;
        int lastSafe = limit - VALID_BITS;
        for (int i = from; i < to; i++) {
            long word = bytes.getLong(at >>> 3) << (at & 7);
            int zeros = Long.numberOfLeadingZeros(word);
            long folded;
            if (zeros + k < VALID_BITS && at <= lastSafe) {
                // The stop bit stays on top of the k bits, and is taken off the quotient.
                folded = ((long) (zeros - 1) << k) + (word << zeros >>> (63 - k));
                at += zeros + (k + 1);
            } else {
                position = at;
                folded = (long) unary() << k | unsigned(k);
                at = position;
            }
            target[i] = (folded >>> 1) ^ -(folded & 1);
        }
        position = at;
    }

    /** Reads the CRC-8 that ends a frame's header, and tells whether it fits. */
    boolean headerIsIntact() throws EOFException {
        int crc = FlacChecksums.crc8(window.array(), frameStart, position >>> 3);
        return crc == unsigned(8);
    }

    /** Reads the padding and the CRC-16 that end a frame, and tells whether it fits. */
    boolean frameIsIntact() throws EOFException {
        position = (position + 7) & -8;
        int crc = FlacChecksums.crc16(window.array(), frameStart, position >>> 3);
        return crc == unsigned(16);
    }

    private long take(int count) throws EOFException {
        if (count > limit - position) {
            throw new EOFException();
        }
        long word = window.getLong(position >>> 3) << (position & 7);
        position += count;
        return word;
    }
}
