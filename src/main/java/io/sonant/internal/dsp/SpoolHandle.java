package io.sonant.internal.dsp;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** One handle on a file of floats, with its own position, buffer and lock. */
final class SpoolHandle implements Closeable {
    private static final int BLOCK = 1 << 14;

    private final RandomAccessFile file;
    private final byte[] bytes = new byte[BLOCK * Float.BYTES];
    private final FloatBuffer floats =
            ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asFloatBuffer();

    SpoolHandle(File name) throws IOException {
        file = new RandomAccessFile(name, "rw");
    }

    synchronized void write(long start, float[] source, int offset, int count) throws IOException {
        file.seek(start * Float.BYTES);
        for (int done = 0; done < count; done += BLOCK) {
            int size = Math.min(BLOCK, count - done);
            floats.put(0, source, offset + done, size);
            file.write(bytes, 0, size * Float.BYTES);
        }
    }

    synchronized void read(long start, float[] target, int offset, int count) throws IOException {
        file.seek(start * Float.BYTES);
        for (int done = 0; done < count; done += BLOCK) {
            int size = Math.min(BLOCK, count - done);
            file.readFully(bytes, 0, size * Float.BYTES);
            floats.get(0, target, offset + done, size);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }
}
