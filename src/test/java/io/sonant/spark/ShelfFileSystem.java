package io.sonant.spark;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk as {@code shelf://store/...}: to Sonant a remote file system, which it can read only as streams. */
public final class ShelfFileSystem extends RawLocalFileSystem {
    public static final String ROOT = "shelf://store";

    /** How many of the next openings time out. */
    static final AtomicInteger TIME_OUTS = new AtomicInteger();

    /** How many more changes to a folder named fragile succeed. */
    public static final AtomicInteger STEPS_LEFT = new AtomicInteger(Integer.MAX_VALUE);

    @Override
    public FSDataInputStream open(Path path, int bufferSize) throws IOException {
        if (TIME_OUTS.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
            throw new SocketTimeoutException("Read timed out");
        }
        return super.open(path, bufferSize);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        step(to);
        return super.rename(from, to);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
        if (exists(path)) {
            step(path);
        }
        return super.delete(path, recursive);
    }

    private static void step(Path path) throws IOException {
        if (path.getParent().getName().equals("fragile") && STEPS_LEFT.getAndDecrement() <= 0) {
            throw new IOException("the job died");
        }
    }

    @Override
    public URI getUri() {
        return URI.create(ROOT);
    }

    @Override
    public String getScheme() {
        return "shelf";
    }
}
