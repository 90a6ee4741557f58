package io.sonant.internal.io.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file to read by position: the input itself, or a temporary copy if the shell pipes it in. A named pipe is not
 * copied, because opening one that nobody writes to would hang the run.
 */
public record PipeCopy(Path path, boolean isCopy) implements Closeable {
    public static PipeCopy of(Path input) throws IOException {
        boolean inherited =
                input.startsWith("/dev/stdin") || input.startsWith("/dev/fd") || input.startsWith("/proc/self/fd");
        if (!inherited || Files.isDirectory(input)) {
            return new PipeCopy(input, false);
        }
        try (InputStream in = Files.newInputStream(input)) {
            return of(in);
        }
    }

    /** A temporary copy of the rest of a stream, which stays open. */
    public static PipeCopy of(InputStream in) throws IOException {
        PipeCopy copy = new PipeCopy(Files.createTempFile("sonant-", ".pipe"), true);
        try (OutputStream out = Files.newOutputStream(copy.path)) {
            in.transferTo(out);
            return copy;
        } catch (IOException e) {
            copy.close();
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        if (isCopy) {
            Files.deleteIfExists(path);
        }
    }
}
