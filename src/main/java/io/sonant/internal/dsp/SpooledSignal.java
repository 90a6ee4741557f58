package io.sonant.internal.dsp;

import io.sonant.data.SonantException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.Arrays;

/**
 * A signal in a temporary file. The file loses its name as soon as it is open, so the system frees it even if the
 * process is killed; Windows does not allow that, and there it is deleted on closing.
 *
 * <p>It is a RandomAccessFile because an interrupt of any one reader would close a FileChannel for all, and a mapping
 * would hold the disk space until the next garbage collection.
 */
final class SpooledSignal implements Signal {
    private static final int BLOCK = 1 << 14;

    private final int rate;
    private final File name;
    private final RandomAccessFile file;
    private final boolean unlinked;
    private final byte[] bytes = new byte[BLOCK * Float.BYTES];
    private final FloatBuffer floats =
            ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asFloatBuffer();
    private long length;
    private boolean closed;

    private SpooledSignal(int rate, File name) throws IOException {
        this.rate = rate;
        this.name = name;
        try {
            this.file = new RandomAccessFile(name, "rw");
        } finally {
            this.unlinked = name.delete();
        }
    }

    static SpooledSignal create(int rate) {
        try {
            return new SpooledSignal(
                    rate, Files.createTempFile("sonant-", ".spool").toFile());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    synchronized void append(float[] block, int offset, int count) {
        try {
            file.seek(length * Float.BYTES);
            for (int done = 0; done < count; done += BLOCK) {
                int size = Math.min(BLOCK, count - done);
                floats.put(0, block, offset + done, size);
                file.write(bytes, 0, size * Float.BYTES);
            }
            length += count;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public int rate() {
        return rate;
    }

    @Override
    public synchronized long length() {
        return length;
    }

    @Override
    public synchronized void read(long start, float[] target, int offset, int count) {
        if (closed) {
            throw new IllegalStateException("the signal is closed");
        }
        int before = (int) Math.min(count, Math.max(0, -start));
        int end = before + (int) Math.max(0, Math.min(count - before, length - Math.max(0, start)));
        Arrays.fill(target, offset, offset + before, 0);
        Arrays.fill(target, offset + end, offset + count, 0);
        try {
            for (int done = before; done < end; done += BLOCK) {
                int size = Math.min(BLOCK, end - done);
                file.seek((start + done) * Float.BYTES);
                file.readFully(bytes, 0, size * Float.BYTES);
                floats.get(0, target, offset + done, size);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            file.close();
            if (!unlinked) {
                Files.deleteIfExists(name.toPath());
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static SonantException failure(IOException e) {
        return new SonantException(
                "cannot keep a long recording in the temporary folder " + System.getProperty("java.io.tmpdir") + " ("
                        + e.getMessage() + "); free some space there, or name another with"
                        + " JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=FOLDER",
                e);
    }
}
