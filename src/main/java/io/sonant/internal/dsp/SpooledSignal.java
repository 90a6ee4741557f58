package io.sonant.internal.dsp;

import io.sonant.data.SonantException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A signal in a temporary file. The file loses its name as soon as it is open, so the system frees it even if the
 * process is killed; Windows does not allow that, and there it is deleted on closing.
 *
 * <p>Its handles are RandomAccessFiles because an interrupt of any one reader would close a FileChannel for all, and a mapping
 * would hold the disk space until the next garbage collection.
 */
final class SpooledSignal implements Signal {
    /** Readers take turns at so many handles, which must all be opened while the file has a name. */
    private static final int HANDLES = Math.min(16, Runtime.getRuntime().availableProcessors());

    private final int rate;
    private final File name;
    private final List<SpoolHandle> handles = new ArrayList<>();
    private final AtomicInteger turn = new AtomicInteger();
    private final boolean unlinked;
    private volatile long length;
    private volatile boolean closed;

    private SpooledSignal(int rate, File name) throws IOException {
        this.rate = rate;
        this.name = name;
        try {
            while (handles.size() < HANDLES) {
                handles.add(new SpoolHandle(name));
            }
        } catch (IOException e) {
            closeHandles();
            throw e;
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
            long start = length;
            handles.get(0).write(start, block, offset, count);
            length = start + count;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public int rate() {
        return rate;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public void read(long start, float[] target, int offset, int count) {
        if (closed) {
            throw new IllegalStateException("the signal is closed");
        }
        int before = (int) Math.min(count, Math.max(0, -start));
        int end = before + (int) Math.max(0, Math.min(count - before, length - Math.max(0, start)));
        Arrays.fill(target, offset, offset + before, 0);
        Arrays.fill(target, offset + end, offset + count, 0);
        try {
            if (end > before) {
                handles.get(Math.floorMod(turn.getAndIncrement(), HANDLES))
                        .read(start + before, target, offset + before, end - before);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            closeHandles();
            if (!unlinked) {
                Files.deleteIfExists(name.toPath());
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void closeHandles() throws IOException {
        for (SpoolHandle handle : handles) {
            handle.close();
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
