package io.sonant.internal.spark;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.LocalCopy;
import io.sonant.internal.io.files.Stem;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** Reaches the files of any Hadoop file system. */
final class HadoopFiles {
    private static final int TRIES = 3;
    private static final long FIRST_PAUSE_NANOS = 50_000_000;

    /** By name, because those of HDFS are not always on the class path. */
    private static final Set<String> LASTING_FAULTS = Set.of(
            "AccessControlException",
            "BlockMissingException",
            "ChecksumException",
            "ParentNotDirectoryException",
            "UnsupportedFileSystemException");

    private HadoopFiles() {}

    /** A question to a file system. */
    interface Request<T> {
        T send() throws IOException;
    }

    /** A failure that is no fault of a recording, such as a time-out. It fails the task, which Spark tries again. */
    static final class PassingFault extends SonantException {
        private static final long serialVersionUID = 1L;

        PassingFault(String message, Throwable cause) {
            super(message, cause);
        }
    }

    /**
     * Sends a request about a file a few times if need be, since to repeat a task costs all its recordings.
     *
     * @throws IOException if the fault is the file's own
     * @throws PassingFault if another fault does not go away
     */
    static <T> T retrying(String name, Request<T> request) throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                return request.send();
            } catch (IOException e) {
                if (isLasting(e)) {
                    throw e;
                }
                if (tries == TRIES || Thread.currentThread().isInterrupted()) {
                    throw new PassingFault(name + ": cannot be read now (" + e + ")", e);
                }
                LockSupport.parkNanos(FIRST_PAUSE_NANOS << (2 * (tries - 1)));
            }
        }
    }

    /** Whether a fault would be the same on another machine, or later. */
    static boolean isLasting(IOException e) {
        return e instanceof BadFileException
                || e instanceof FileNotFoundException
                || (e instanceof FileSystemException system
                        && !String.valueOf(system.getReason()).matches("(?i).*(input/output|stale|space|open files).*"))
                || LASTING_FAULTS.contains(e.getClass().getSimpleName());
    }

    /** A path that Spark's readers take as it is. */
    static String withoutGlobs(Path path) {
        return path.toString().replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0");
    }

    /** Without the local checksum files, whose names cannot hold a colon. */
    static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
        FileSystem files = path.getFileSystem(hadoop);
        return files instanceof LocalFileSystem local ? local.getRaw() : files;
    }

    /** A file where the decoders can seek in it: in place if it is on this machine, and otherwise as a copy. */
    static LocalCopy fetch(String name, Configuration hadoop) throws IOException {
        Path remote = new Path(name);
        FileSystem files = remote.getFileSystem(hadoop);
        if ("file".equals(files.getUri().getScheme())) {
            return new LocalCopy(Stem.parse(files.makeQualified(remote).toUri().getPath()), false);
        }
        return retrying(name, () -> {
            try (InputStream in = files.open(remote)) {
                return LocalCopy.of(in);
            }
        });
    }

    static SonantException unreadable(String name, IOException e) {
        boolean missing = e instanceof FileNotFoundException
                && !String.valueOf(e.getMessage()).contains("denied");
        return FileErrors.reading(name, missing ? new NoSuchFileException(name) : e);
    }
}
