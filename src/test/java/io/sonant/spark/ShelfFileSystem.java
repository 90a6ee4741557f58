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
    static final String ROOT = "shelf://store";

    /** How many of the next openings time out. */
    static final AtomicInteger TIME_OUTS = new AtomicInteger();

    @Override
    public FSDataInputStream open(Path path, int bufferSize) throws IOException {
        if (TIME_OUTS.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
            throw new SocketTimeoutException("Read timed out");
        }
        return super.open(path, bufferSize);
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
