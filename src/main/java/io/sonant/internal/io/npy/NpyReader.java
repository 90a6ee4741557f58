package io.sonant.internal.io.npy;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.InputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Reads rows of a NumPy file of up to two dimensions: format 1 to 3, floats or integers of any size and byte order, C
 * or Fortran order. A one-dimensional array has one column. Values are passed on as they are, NaN included. Safe to
 * read from many threads.
 */
public final class NpyReader implements AutoCloseable {
    private static final int BLOCK_VALUES = 1 << 13;

    private final Path path;
    private final InputFile file;
    private final NpyHeader header;
    private final long rows;
    private final int columns;

    private NpyReader(Path path, InputFile file) throws IOException {
        this.path = path;
        this.file = file;
        this.header = NpyHeader.read(file);
        List<Long> shape = header.shape();
        if (shape.size() > 2 || (shape.size() == 2 && shape.get(1) > Integer.MAX_VALUE)) {
            throw new BadFileException(
                    "the array has shape " + shapeText() + "; save it as (frames,) or (frames, values)");
        }
        this.rows = shape.size() > 0 ? shape.get(0) : 1;
        this.columns = shape.size() > 1 ? shape.get(1).intValue() : 1;
    }

    /** Opens a file and checks that it holds all that its header claims. */
    public static NpyReader open(Path path) {
        try {
            InputFile file = InputFile.open(path);
            try {
                return new NpyReader(path, file);
            } catch (IOException e) {
                file.close();
                throw e;
            }
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    /** The array's shape, of 0 to 2 sides. */
    public long[] shape() {
        return header.shape().stream().mapToLong(Long::longValue).toArray();
    }

    /** The shape as Python prints it, for messages. */
    public String shapeText() {
        return header.shapeText();
    }

    /** The length of the first side. */
    public long rows() {
        return rows;
    }

    /** The length of the second side, or 1. */
    public int columns() {
        return columns;
    }

    /** Copies {@code count} rows, one after another, to {@code target[offset...]}. */
    public void readRows(long first, int count, float[] target, int offset) {
        if (header.kind() == 'f' && header.itemBytes() == Float.BYTES && !header.fortran()) {
            copyRows(first, count, target, offset);
            return;
        }
        read(first, count, (at, value) -> target[offset + at] = (float) value);
    }

    /** The whole array, row after row. */
    public float[] readFloats() {
        float[] values = new float[wholeSize()];
        readRows(0, values.length == 0 ? 0 : (int) rows, values, 0);
        return values;
    }

    /** The whole array, row after row. */
    public double[] readDoubles() {
        double[] values = new double[wholeSize()];
        read(0, values.length == 0 ? 0 : (int) rows, (at, value) -> values[at] = value);
        return values;
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    private int wholeSize() {
        if (rows * columns > Integer.MAX_VALUE - 16) {
            throw new SonantException(path + ": shape " + shapeText() + " is too large to hold in memory; split it");
        }
        return (int) (rows * columns);
    }

    private void read(long first, int count, Scatter scatter) {
        Objects.checkFromIndexSize(first, count, rows);
        int total = Math.multiplyExact(count, columns);
        int runs = header.fortran() && total > 0 ? columns : 1;
        int runLength = total / runs;
        ByteBuffer bytes = buffer(runLength);
        for (int run = 0; run < runs; run++) {
            long start = header.fortran() ? run * rows + first : first * columns;
            for (int i = 0; i < runLength; i++) {
                if (i % BLOCK_VALUES == 0) {
                    fill(bytes, start + i, Math.min(BLOCK_VALUES, runLength - i));
                }
                scatter.put(run + i * runs, next(bytes));
            }
        }
    }

    /** The arrays that Sonant wrote need no conversion. */
    private void copyRows(long first, int count, float[] target, int offset) {
        Objects.checkFromIndexSize(first, count, rows);
        int total = Math.multiplyExact(count, columns);
        ByteBuffer bytes = buffer(total);
        for (int done = 0; done < total; done += BLOCK_VALUES) {
            int size = Math.min(BLOCK_VALUES, total - done);
            fill(bytes, first * columns + done, size).asFloatBuffer().get(target, offset + done, size);
        }
    }

    private ByteBuffer fill(ByteBuffer bytes, long firstValue, int values) {
        try {
            file.read(
                    header.dataStart() + firstValue * header.itemBytes(),
                    bytes.clear().limit(values * header.itemBytes()));
            if (bytes.hasRemaining()) {
                throw new BadFileException("the file shrank while it was being read; try again");
            }
            return bytes.flip();
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    private ByteBuffer buffer(int values) {
        return ByteBuffer.allocate(Math.min(BLOCK_VALUES, values) * header.itemBytes())
                .order(header.order());
    }

    private double next(ByteBuffer bytes) {
        int size = header.itemBytes();
        if (header.kind() == 'f') {
            return size == Double.BYTES
                    ? bytes.getDouble()
                    : size == Float.BYTES ? bytes.getFloat() : halfToDouble(bytes.getShort());
        }
        long bits = switch (size) {
            case 1 -> bytes.get();
            case 2 -> bytes.getShort();
            case 4 -> bytes.getInt();
            default -> bytes.getLong();
        };
        return (double) bits + (bits < 0 && header.kind() == 'u' ? Math.scalb(1.0, Byte.SIZE * size) : 0);
    }

    private static double halfToDouble(int bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        double magnitude = switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
        return bits < 0 ? -magnitude : magnitude;
    }

    /** Takes a value and its place in C order. */
    private interface Scatter {
        void put(int at, double value);
    }
}
