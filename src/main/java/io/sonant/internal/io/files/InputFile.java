package io.sonant.internal.io.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** A file that is read by position. Nothing is allocated for bytes that the file does not have. */
public final class InputFile implements Closeable {
    private final FileChannel channel;
    private final long size;

    private InputFile(FileChannel channel, long size) {
        this.channel = channel;
        this.size = size;
    }

    /** Opens a regular file that is not empty. */
    public static InputFile open(Path path) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (attributes.isDirectory()) {
            throw new BadFileException("is a folder; name a file in it");
        }
        if (!attributes.isRegularFile()) {
            throw new BadFileException("is a pipe or a device; save its content to a file first");
        }
        if (attributes.size() == 0) {
            throw new BadFileException("the file is empty; copy or export it again");
        }
        return new InputFile(FileChannel.open(path), attributes.size());
    }

    /** In bytes, when it was opened. */
    public long size() {
        return size;
    }

    /** Reads until the buffer is full or the file ends, and returns the number of bytes read. */
    public int read(long position, ByteBuffer target) throws IOException {
        int total = 0;
        while (target.hasRemaining() && position < size - total) {
            int count = channel.read(target, position + total);
            if (count < 0) {
                break;
            }
            total += count;
        }
        return total;
    }

    /** Exactly {@code count} bytes of a header. */
    public ByteBuffer header(long position, int count, ByteOrder order) throws IOException {
        if (count > size - position) {
            throw BadFileException.damaged("the file ends inside its header");
        }
        ByteBuffer bytes = ByteBuffer.allocate(count).order(order);
        read(position, bytes);
        return bytes.clear();
    }

    /** Up to {@code count} bytes, one character each. */
    public String text(long position, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.max(0, Math.min(count, size - position)));
        return new String(bytes.array(), 0, read(position, bytes), StandardCharsets.ISO_8859_1);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
