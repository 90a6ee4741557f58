package io.sonant.internal.io.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;

/**
 * Writes a file under a temporary name beside its target, then renames it, so that the target is never seen half
 * written. Parent folders are made as needed. A device or pipe, such as /dev/stdout or {@code -}, is written in place.
 */
public final class AtomicFiles {
    private static final String PREFIX = ".sonant-";
    private static final String SUFFIX = ".part";

    /** The temporary files of this process. */
    private static final Map<Path, FileChannel> UNFINISHED = new ConcurrentHashMap<>();

    private AtomicFiles() {}

    /** Writes a whole file. */
    public static void write(Path target, byte[] content) {
        try (Pending file = begin(target)) {
            file.write(ByteBuffer.wrap(content));
            file.commit();
        }
    }

    /** Writes a whole file as UTF-8. */
    public static void writeString(Path target, String content) {
        write(target, content.getBytes(StandardCharsets.UTF_8));
    }

    /** Starts a file. It appears on {@link Pending#commit}; closing it before that leaves nothing behind. */
    public static Pending begin(Path target) {
        try {
            if (StandardStreams.isNamedBy(target)) {
                return new Pending(target, target, target, StandardStreams.output());
            }
            if (!Files.exists(target)) {
                return beside(target, target);
            }
            if (Files.isDirectory(target)) {
                throw new IOException("it is a folder");
            }
            if (Files.isRegularFile(target)) {
                return beside(target, Files.isSymbolicLink(target) ? target.toRealPath() : target);
            }
            return new Pending(target, target, target, FileChannel.open(target, StandardOpenOption.WRITE));
        } catch (IOException e) {
            throw FileErrors.writing(target, e);
        }
    }

    /** Removes every temporary file, for a process that ends while its threads are still at work. */
    public static void abandonAll() {
        for (Map.Entry<Path, FileChannel> temporary : UNFINISHED.entrySet()) {
            try {
                // Windows keeps an open file.
                temporary.getValue().close();
                Files.deleteIfExists(temporary.getKey());
            } catch (IOException e) {
                // It only takes space, and the next run on its folder removes it.
            }
        }
    }

    /** Whether a file has the name of an unfinished write, as a killed process leaves behind. */
    public static boolean isTemporary(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.startsWith(PREFIX) && name.endsWith(SUFFIX);
    }

    /** Waits until a file's content is on the disk, or for a folder its names: what was renamed, and what was removed. */
    public static void sync(Path path) {
        boolean isFolder = Files.isDirectory(path);
        if (isFolder && WindowsFiles.HERE) {
            return; // Windows opens no folder, and journals its names in order.
        }
        try (FileChannel channel =
                FileChannel.open(path, isFolder ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
            channel.force(true);
        } catch (IOException e) {
            throw FileErrors.writing(path, e);
        }
    }

    /** Waits until both a file's content and its name are on the disk. */
    public static void syncWithName(Path file) {
        sync(file);
        sync(file.toAbsolutePath().resolveSibling("."));
    }

    private static Pending beside(Path name, Path target) throws IOException {
        // The target's own name is left out: it may be too long to extend, or not spellable in this locale.
        Path temporary = target.resolveSibling(
                PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX);
        try {
            return new Pending(name, target, temporary, createNew(temporary));
        } catch (NoSuchFileException e) {
            Files.createDirectories(target.toAbsolutePath().getParent());
            return new Pending(name, target, temporary, createNew(temporary));
        }
    }

    private static FileChannel createNew(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        UNFINISHED.put(file, channel);
        return channel;
    }

    /** A file that is being written. */
    public static final class Pending implements AutoCloseable {
        private final Path name;
        private final Path target;
        private final Path temporary;
        private final FileChannel channel;
        private final CRC32C checksum = new CRC32C();
        private long size;
        private boolean committed;

        private Pending(Path name, Path target, Path temporary, FileChannel channel) {
            this.name = name;
            this.target = target;
            this.temporary = temporary;
            this.channel = channel;
        }

        /** Appends all that remains in a buffer. */
        public void write(ByteBuffer bytes) {
            size += bytes.remaining();
            checksum.update(bytes.duplicate());
            try {
                while (bytes.hasRemaining()) {
                    channel.write(bytes);
                }
            } catch (IOException e) {
                throw FileErrors.writing(name, e);
            }
        }

        /** The {@link Fingerprint#content} of all that was written. */
        public String fingerprint() {
            return Fingerprint.of(size, checksum);
        }

        /** Puts the file in place of whatever had its name. */
        public void commit() {
            try {
                closeChannel();
                if (!temporary.equals(target)) {
                    WindowsFiles.replace(temporary, target);
                }
                committed = true;
            } catch (IOException e) {
                throw FileErrors.writing(name, e);
            }
        }

        @Override
        public void close() {
            try {
                try {
                    closeChannel();
                } finally {
                    if (!committed && !temporary.equals(target)) {
                        Files.deleteIfExists(temporary);
                    }
                    UNFINISHED.remove(temporary);
                }
            } catch (IOException e) {
                throw FileErrors.writing(name, e);
            }
        }

        private void closeChannel() throws IOException {
            if (!StandardStreams.isNamedBy(name)) {
                channel.close();
            }
        }
    }
}
