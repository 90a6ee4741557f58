package io.sonant.internal.io.audio.pcm;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Walks the chunks of a WAV or AIFF file: a four-letter name, a size, and a body padded to an even length. */
final class Chunks {
    private static final int HEADER_BYTES = 8;

    /** Real files have a dozen. This ends the walk through a large file of zeros. */
    private static final int MAX_CHUNKS = 10_000;

    String id = "";

    /** The position of the body. */
    long start;

    /** The size of the body as the chunk claims it. */
    long size;

    private final InputFile file;
    private final ByteOrder order;
    private int count;

    Chunks(InputFile file, long first, ByteOrder order) {
        this.file = file;
        this.order = order;
        this.start = first;
    }

    /** Moves to the next chunk, if there is one. */
    boolean next() throws IOException {
        long position = start + size;
        // Some writers leave out the padding; then a name starts where the zero should be.
        if (size % 2 == 1 && (isChunk(position + 1) || !isChunk(position))) {
            position++;
        }
        if (position + HEADER_BYTES > file.size() || ++count > MAX_CHUNKS) {
            return false;
        }
        id = file.text(position, 4);
        size = sizeAt(position);
        start = position + HEADER_BYTES;
        return true;
    }

    /** The first {@code most} bytes of a body that must have {@code least}. */
    ByteBuffer body(int least, int most) throws IOException {
        if (size < least) {
            throw BadFileException.damaged("the " + id.strip() + " chunk is too short");
        }
        return file.header(start, (int) Math.min(size, most), order);
    }

    /**
     * Whether the size is a stand-in from a writer that could not go back: a usual value near 2 or 4 GB that does
     * not fit the file, or no more than {@code emptySize} although samples follow.
     */
    boolean sizeIsUnset(int emptySize) throws IOException {
        if (size <= emptySize) {
            return !isChunk(start + size);
        }
        boolean usual = (size >= 0x7EFF_0000L && size <= 0x7FFF_F000L) || size == 0x7FFF_FFFFL || size == 0x8000_0000L;
        return size == 0xFFFF_FFFFL || (usual && (start + size > file.size() || strayBytes() > 0));
    }

    /** How many bytes follow the body without being a chunk or a tag. */
    long strayBytes() throws IOException {
        long end = start + size;
        long padded = end + size % 2;
        boolean known = isChunk(end) || isChunk(padded) || file.text(padded, 3).matches("ID3|TAG|APE");
        return known ? 0 : Math.max(0, file.size() - padded);
    }

    private boolean isChunk(long position) throws IOException {
        if (position + HEADER_BYTES > file.size()) {
            return false;
        }
        String name = file.text(position, 4);
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) < ' ' || name.charAt(i) > '~') {
                return false;
            }
        }
        return name.equals("data") || name.equals("SSND") || position + HEADER_BYTES + sizeAt(position) <= file.size();
    }

    private long sizeAt(long position) throws IOException {
        return Integer.toUnsignedLong(file.header(position + 4, 4, order).getInt());
    }
}
