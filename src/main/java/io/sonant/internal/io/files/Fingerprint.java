package io.sonant.internal.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;

/** Two ways to tell that a file is the one that was read or written: a stamp that costs nothing, and its content. */
public final class Fingerprint {
    private static final int BUFFER_BYTES = 1 << 16;

    private Fingerprint() {}

    /** Changes whenever the file is written or replaced, even with its size and date kept. A copy has another. Windows gives Java no such thing, so there it is the content. */
    public static String stamp(Path file) {
        if (StandardStreams.isNamedBy(file)
                || !file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return content(file);
        }
        try {
            Map<String, Object> found = Files.readAttributes(file, "unix:size,ino,ctime");
            long time = found.get("ctime") instanceof FileTime changed ? changed.to(TimeUnit.NANOSECONDS) : 0;
            return found.get("size") + "-" + found.get("ino") + "-" + time;
        } catch (IOException e) {
            throw FileErrors.reading(Stem.display(file), e);
        }
    }

    /** The size and the CRC-32C of the content. A pipe can be read only once, so it equals nothing. */
    public static String content(Path file) {
        if (StandardStreams.isNamedBy(file) || !Files.isRegularFile(file)) {
            return "pipe-" + System.nanoTime();
        }
        CRC32C checksum = new CRC32C();
        long size = 0;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                checksum.update(buffer, 0, count);
                size += count;
            }
        } catch (IOException e) {
            throw FileErrors.reading(Stem.display(file), e);
        }
        return of(size, checksum);
    }

    static String of(long size, CRC32C checksum) {
        return size + "-" + Long.toHexString(checksum.getValue());
    }
}
