package io.sonant.internal.io.npy;

import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.Fingerprint;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/**
 * Writes a float32 array in C order as a NumPy file (format 1.0), in pieces of any size. The file appears on
 * {@link #commit}; closing before that leaves nothing behind. For one thread at a time.
 */
public final class NpyWriter implements AutoCloseable {
    /** Small enough to stay in the L2 cache between our copy and the kernel's. */
    private static final int BUFFER_BYTES = 1 << 18;

    private static final int HEADER_ALIGNMENT = 64;
    private static final int PREAMBLE_BYTES = 10;

    /** Direct buffers are slow to make and are freed late, so they pass from file to file. */
    private static final Queue<ByteBuffer> SPARE_BUFFERS = new ArrayBlockingQueue<>(64);

    private final AtomicFiles.Pending file;
    private final ByteBuffer bytes;
    private final FloatBuffer floats;
    private long missing;
    private boolean closed;

    private NpyWriter(Path path, long[] shape) {
        missing = 1;
        for (long size : shape) {
            if (size < 0) {
                throw new IllegalArgumentException("an array cannot have a side of " + size);
            }
            missing = Math.multiplyExact(missing, size);
        }
        file = AtomicFiles.begin(path);
        ByteBuffer spare = SPARE_BUFFERS.poll();
        bytes = spare != null ? spare : ByteBuffer.allocateDirect(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        floats = bytes.clear().asFloatBuffer();
        putHeader(shape);
        floats.position(bytes.position() / Float.BYTES);
    }

    /** Starts an array of a shape such as (frames) or (frames, bins). */
    public static NpyWriter create(Path path, long... shape) {
        return new NpyWriter(path, shape);
    }

    /** Writes a whole array. */
    public static void write(Path path, float[] values, long... shape) {
        try (NpyWriter writer = create(path, shape)) {
            writer.append(values, 0, values.length);
            writer.commit();
        }
    }

    /** Appends {@code count} values, which need not be whole rows. */
    public void append(float[] values, int offset, int count) {
        append(FloatBuffer.wrap(values, offset, count));
    }

    /** Appends the values that remain in a buffer, and leaves its position alone. */
    public void append(FloatBuffer values) {
        if (closed || values.remaining() > missing) {
            throw new IllegalStateException(closed ? "the writer is closed" : "more values than the shape holds");
        }
        missing -= values.remaining();
        int from = values.position();
        while (from < values.limit()) {
            int count = Math.min(values.limit() - from, floats.remaining());
            floats.put(floats.position(), values, from, count).position(floats.position() + count);
            from += count;
            if (!floats.hasRemaining()) {
                flush();
            }
        }
    }

    /** Writes out the last values, so that only the rename is left to {@link #commit}. */
    public void finish() {
        if (closed || missing > 0) {
            throw new IllegalStateException(closed ? "the writer is closed" : missing + " values are still missing");
        }
        flush();
    }

    /** The file's {@link Fingerprint#content}, once it is finished. */
    public String fingerprint() {
        return file.fingerprint();
    }

    /** Puts the file in place, once all its values have been appended. */
    public void commit() {
        finish();
        file.commit();
        close();
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            SPARE_BUFFERS.offer(bytes);
            file.close();
        }
    }

    private void flush() {
        file.write(bytes.clear().limit(floats.position() * Float.BYTES));
        floats.clear();
    }

    private void putHeader(long[] shape) {
        StringBuilder text = new StringBuilder("{'descr': '<f4', 'fortran_order': False, 'shape': (");
        for (int i = 0; i < shape.length; i++) {
            text.append(i > 0 ? ", " : "").append(shape[i]);
        }
        text.append(shape.length == 1 ? ",), }" : "), }");
        text.append(" ".repeat(Math.floorMod(-(PREAMBLE_BYTES + text.length() + 1), HEADER_ALIGNMENT)));
        text.append('\n');
        bytes.put(NpyHeader.MAGIC.getBytes(StandardCharsets.ISO_8859_1));
        bytes.put((byte) 1).put((byte) 0).putShort((short) text.length());
        bytes.put(text.toString().getBytes(StandardCharsets.ISO_8859_1));
    }
}
