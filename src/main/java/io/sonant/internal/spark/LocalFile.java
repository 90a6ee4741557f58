package io.sonant.internal.spark;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Stem;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;

/**
 * A file of any Hadoop file system where the decoders can seek in it: in place if it is on this machine, and otherwise
 * as a temporary copy, which closing removes.
 *
 * @param name what messages call it
 */
record LocalFile(Path path, String name, boolean isCopy) implements AutoCloseable {
    static LocalFile fetch(String name, Configuration hadoop) {
        org.apache.hadoop.fs.Path remote = new org.apache.hadoop.fs.Path(name);
        try {
            FileSystem files = remote.getFileSystem(hadoop);
            if ("file".equals(files.getUri().getScheme())) {
                return new LocalFile(
                        Stem.parse(files.makeQualified(remote).toUri().getPath()), name, false);
            }
            try (InputStream in = files.open(remote)) {
                return copy(name, in);
            }
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    static LocalFile of(String name, byte[] content) {
        try {
            return copy(name, new ByteArrayInputStream(content));
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    static SonantException unreadable(String name, IOException e) {
        boolean missing = e instanceof FileNotFoundException
                && !String.valueOf(e.getMessage()).contains("denied");
        return FileErrors.reading(name, missing ? new NoSuchFileException(name) : e);
    }

    /** A message about the local file, as one about the user's. */
    String rename(String message) {
        return message.startsWith(path + ":")
                ? name + message.substring(path.toString().length())
                : message;
    }

    @Override
    public void close() {
        try {
            if (isCopy) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            throw FileErrors.writing(path, e);
        }
    }

    private static LocalFile copy(String name, InputStream in) throws IOException {
        LocalFile copy = new LocalFile(Files.createTempFile("sonant-fetched-", ""), name, true);
        try (OutputStream out = Files.newOutputStream(copy.path())) {
            in.transferTo(out);
            return copy;
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }
}
