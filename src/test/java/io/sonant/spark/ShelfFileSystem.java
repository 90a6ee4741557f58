package io.sonant.spark;

import java.net.URI;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk as {@code shelf://store/...}: to Sonant a remote file system, which it can read only as streams. */
public final class ShelfFileSystem extends RawLocalFileSystem {
    static final String ROOT = "shelf://store";

    @Override
    public URI getUri() {
        return URI.create(ROOT);
    }

    @Override
    public String getScheme() {
        return "shelf";
    }
}
