package io.sonant.internal.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file to read by position: the input itself, or a temporary copy of a stream, which closing removes. */
public record LocalCopy(Path path, boolean isCopy) implements AutoCloseable {
    /** Copies what the shell pipes in. Not a named pipe, because opening one that nobody writes to would hang. */
    public static LocalCopy ifPiped(Path input) throws IOException {
        if (StandardStreams.isNamedBy(input)) {
            LocalCopy copy = of(System.in);
            if (Files.size(copy.path) == 0) {
                copy.close();
                throw new BadFileException("standard input is empty, or was read already; pipe in one recording");
            }
            return copy;
        }
        boolean inherited =
                input.startsWith("/dev/stdin") || input.startsWith("/dev/fd") || input.startsWith("/proc/self/fd");
        if (!inherited || Files.isDirectory(input)) {
            return new LocalCopy(input, false);
        }
        try (InputStream in = Files.newInputStream(input)) {
            return of(in);
        }
    }

    /** Copies the rest of a stream, and leaves it open. */
    public static LocalCopy of(InputStream in) throws IOException {
        LocalCopy copy = new LocalCopy(Files.createTempFile("sonant-", ".copy"), true);
        try (OutputStream out = Files.newOutputStream(copy.path)) {
            in.transferTo(out);
            return copy;
        } catch (IOException | RuntimeException e) {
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
