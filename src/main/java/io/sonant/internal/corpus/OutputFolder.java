package io.sonant.internal.corpus;

import io.sonant.internal.compute.Company;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.StandardStreams;
import io.sonant.internal.io.files.Stem;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An output folder that several runs may share, in one process or many. They meet in one lock file, whose locks the
 * system frees when a process dies. Each stem has a byte there, held while its files are replaced. Every process holds
 * another byte in common, and adds one to the file's length; whoever finds itself alone with a length that it cannot
 * account for removes the temporary files that a killed run may have left.
 */
final class OutputFolder implements AutoCloseable {
    private static final String LOCK_FILE = ".sonant.lock";
    private static final long DOOR = 1L << 29;
    private static final long PRESENCE = DOOR + 1;
    private static final long FIRST_STEM = PRESENCE + 1;
    private static final int STEM_BYTES = 1 << 20;
    private static final long RETRY_NANOS = 1_000_000;

    /** One for each folder in this process: closing a second channel to the lock file would drop the first's locks. */
    private static final Map<Path, OutputFolder> OPEN = new HashMap<>();

    private final Path realPath;
    private final Path path;
    private final RandomAccessFile lockFile;
    private @Nullable FileLock presence;
    private int users;

    /** The right to do something alone, until it is closed. */
    interface Turn extends AutoCloseable {
        @Override
        void close();
    }

    private OutputFolder(Path path, Path realPath, Consumer<String> warnings) throws IOException {
        this.path = path;
        this.realPath = realPath;
        lockFile = new RandomAccessFile(new File(path.toFile(), LOCK_FILE), "rw");
        try (FileLock unused = await(DOOR)) {
            sweepIfAlone(0);
            lockFile.setLength(lockFile.length() + 1);
            presence = lockFile.getChannel().tryLock(PRESENCE, 1, true);
        } catch (IOException e) {
            warnings.accept(Stem.display(path) + ": its file system has no locks (" + e.getMessage()
                    + "); do not start a second run on it while this one lasts");
        }
    }

    /** Makes the folder if need be. */
    static OutputFolder open(Path path, Consumer<String> warnings) {
        if (StandardStreams.isNamedBy(path)) {
            throw new IllegalArgumentException(
                    "the output is a folder of files, so it cannot be standard output; name a folder");
        }
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new IllegalArgumentException(Stem.display(path) + ": is a file; the output must be a folder");
        }
        synchronized (OPEN) {
            try {
                Path realPath = (Files.isDirectory(path) ? path : Files.createDirectories(path)).toRealPath();
                OutputFolder folder = OPEN.get(realPath);
                folder = folder != null ? folder : new OutputFolder(path, realPath, warnings);
                OPEN.put(realPath, folder);
                folder.users++;
                return folder;
            } catch (IOException e) {
                throw FileErrors.writing(Stem.display(path), e);
            }
        }
    }

    Path path() {
        return path;
    }

    /** Waits until no other run is replacing this stem's files. */
    Turn turnFor(Path stem) {
        if (presence == null) {
            return () -> {};
        }
        try {
            FileLock lock = await(FIRST_STEM + Math.floorMod(Stem.display(stem).hashCode(), STEM_BYTES));
            return () -> release(lock);
        } catch (IOException e) {
            throw FileErrors.writing(Stem.display(path), e);
        }
    }

    @Override
    public void close() {
        synchronized (OPEN) {
            if (--users > 0) {
                return;
            }
            OPEN.remove(realPath);
            despiteInterrupt(() -> {
                try (lockFile) {
                    leave();
                } catch (IOException e) {
                    throw FileErrors.writing(Stem.display(path), e);
                }
            });
        }
    }

    /** Tidies up after a cancelled run too, whose pending interrupt would close any channel. */
    static void despiteInterrupt(Runnable work) {
        boolean interrupted = Thread.interrupted();
        try {
            work.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void leave() throws IOException {
        FileLock held = presence;
        if (held != null) {
            try (FileLock unused = await(DOOR)) {
                held.release();
                sweepIfAlone(1);
            }
        }
    }

    private void sweepIfAlone(int ownRuns) throws IOException {
        try (FileLock alone = lockFile.getChannel().tryLock(PRESENCE, 1, false)) {
            if (alone != null) {
                if (lockFile.length() > ownRuns) {
                    sweep();
                }
                lockFile.setLength(0);
            }
        }
    }

    /** A folder below with a lock file of its own belongs to other runs, which may be writing now. */
    private void sweep() throws IOException {
        Files.walkFileTree(realPath, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                boolean own = folder.equals(realPath) || !Files.exists(folder.resolve(LOCK_FILE));
                return own ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                if (AtomicFiles.isTemporary(file) && Files.isWritable(file.resolveSibling("."))) {
                    Files.deleteIfExists(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
                return FileVisitResult.CONTINUE; // Leftovers only take space.
            }
        });
    }

    /** Polls, because an interrupt in a blocking lock would close the channel for every thread. */
    private FileLock await(long position) throws IOException {
        while (true) {
            FileLock lock;
            try {
                lock = lockFile.getChannel().tryLock(position, 1, false);
            } catch (OverlappingFileLockException heldInThisProcess) {
                lock = null;
            }
            if (lock != null) {
                return lock;
            }
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("cancelled");
            }
            Company.pause(RETRY_NANOS);
        }
    }

    private void release(FileLock lock) {
        try {
            lock.release();
        } catch (IOException e) {
            throw FileErrors.writing(Stem.display(path), e);
        }
    }
}
