package io.sonant.internal.dsp.batch;

import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.simd.MathKernels;
import io.sonant.internal.simd.Tiles;
import java.util.Arrays;

/**
 * One row of real values for each of up to {@link #CAPACITY} frames, all of one length. Operations work in place on
 * every row at once; rows that were not filled are computed too, and ignored. Belongs to one thread.
 */
public final class RowBatch {
    /** The most frames in a batch. */
    public static final int CAPACITY = Tiles.LANES;

    /** So many values of every row stay in the first-level cache while each row is read on its own. */
    private static final int CACHED_VALUES = 256;

    float[] tile;
    private final int[] offsets = new int[CAPACITY];
    private int length;

    /** The work on one batch. */
    @FunctionalInterface
    public interface Step {
        /** Takes {@code count} frames from {@code first}, which are frames 0 to count - 1 of the batch. */
        void accept(int first, int count);
    }

    /** Rows of {@code length} zeros. */
    public RowBatch(int length) {
        this.length = length;
        tile = Tiles.allocate(length);
    }

    /** Cuts the frames from {@code from} to before {@code to} into batches, in order. */
    public static void forEach(int from, int to, Step step) {
        for (int first = from; first < to; first += CAPACITY) {
            step.accept(first, Math.min(CAPACITY, to - first));
        }
    }

    /** Rounds a number of frames down to whole batches, but to one batch at least. */
    public static int wholeBatches(int frames) {
        return Math.max(1, frames / CAPACITY) * CAPACITY;
    }

    /** The number of values in a row. */
    public int length() {
        return length;
    }

    /** Cuts or lengthens the rows. What is gained holds old values until it is set or {@linkplain #clear cleared}. */
    public RowBatch resize(int newLength) {
        reserve(newLength);
        length = newLength;
        return this;
    }

    /** Sets every value to zero. */
    public RowBatch clear() {
        Arrays.fill(tile, 0, at(length), 0);
        return this;
    }

    /** Value n of a frame. */
    public float get(int frame, int n) {
        return tile[at(n) + frame];
    }

    /** Sets value n of a frame. */
    public void set(int frame, int n, float value) {
        tile[at(n) + frame] = value;
    }

    /** Adds to value n of a frame. */
    public void add(int frame, int n, float value) {
        tile[at(n) + frame] += value;
    }

    /** Fills a frame's row from {@code source[offset...]}. */
    public void putRow(int frame, float[] source, int offset) {
        Tiles.putLane(source, offset, length, tile, frame);
    }

    /** Copies a frame's row to {@code target[offset...]}. */
    public void getRow(int frame, float[] target, int offset) {
        Tiles.getLane(tile, frame, length, target, offset);
    }

    /** Fills {@code count} frames, at least one: frame i from {@code source[starts[i]...]}. */
    public RowBatch gather(float[] source, int[] starts, int count) {
        for (int frame = 0; frame < CAPACITY; frame++) {
            offsets[frame] = starts[Math.min(frame, count - 1)];
        }
        Tiles.gather(source, offsets, length, tile);
        return this;
    }

    /** Fills {@code count} frames from rows {@code first} and on of an array of shape [][length]. */
    public RowBatch load(float[] rows, int first, int count) {
        for (int frame = 0; frame < count; frame++) {
            offsets[frame] = (first + frame) * length;
        }
        return gather(rows, offsets, count);
    }

    /** Writes {@code count} frames to rows {@code first} and on of an array of shape [][length]. */
    public void store(float[] rows, int first, int count) {
        Tiles.scatter(tile, count, length, rows, first * length);
    }

    /** Adds {@code count} frames, times a factor, into one array: frame i to {@code target[starts[i]...]}. */
    public void overlapAdd(float factor, float[] target, int[] starts, int count) {
        for (int n = 0; n < length; n += CACHED_VALUES) {
            for (int frame = 0; frame < count; frame++) {
                addPiece(tile, at(n) + frame, Math.min(CACHED_VALUES, length - n), factor, target, starts[frame] + n);
            }
        }
    }

    /** Takes the length and the values of another batch. */
    public RowBatch copy(RowBatch source) {
        resize(source.length);
        System.arraycopy(source.tile, 0, tile, 0, at(length));
        return this;
    }

    /** x = ln max(x, floor), for a positive, normal floor. */
    public RowBatch log(float floor) {
        MathKernels.BEST.log(tile, length, floor, tile);
        return this;
    }

    /** x = exp(x), which saturates near 1e-37 and 1e37. */
    public RowBatch exp() {
        MathKernels.BEST.exp(tile, length, tile);
        return this;
    }

    /** x = cos(2 pi x), for |x| under a million. */
    public RowBatch cosTurns() {
        MathKernels.BEST.cosTurns(tile, length, tile);
        return this;
    }

    /** Subtracts {@code values[frame]} from all of each frame. There are {@link #CAPACITY} values. */
    public RowBatch subtract(float[] values) {
        float[] x = tile;
        for (int i = at(0), end = at(length); i < end; i += CAPACITY) {
            for (int frame = 0; frame < CAPACITY; frame++) {
                x[i + frame] -= values[frame];
            }
        }
        return this;
    }

    /** x *= factor. */
    public RowBatch scale(float factor) {
        float[] x = tile;
        for (int i = at(0), end = at(length); i < end; i++) {
            x[i] *= factor;
        }
        return this;
    }

    /** x *= the same value of a batch that is at least as long. */
    public RowBatch multiply(RowBatch factors) {
        MathKernels.BEST.multiply(tile, factors.tile, length, tile);
        return this;
    }

    /** x += factor * a * b, from batches that are at least as long. */
    public RowBatch addProduct(float factor, RowBatch a, RowBatch b) {
        float[] x = tile;
        float[] first = a.tile;
        float[] second = b.tile;
        for (int i = at(0), end = at(length); i < end; i++) {
            x[i] += factor * first[i] * second[i];
        }
        return this;
    }

    /** x = max(target - x, 0), from a batch that is at least as long. */
    public RowBatch shortfall(RowBatch target) {
        float[] x = tile;
        float[] wanted = target.tile;
        for (int i = at(0), end = at(length); i < end; i++) {
            float missing = wanted[i] - x[i];
            x[i] = 0.5f * (missing + Math.abs(missing));
        }
        return this;
    }

    /** Makes room for rows of a length, and keeps the values. */
    void reserve(int room) {
        if (tile.length < at(room)) {
            tile = Arrays.copyOf(tile, at(room));
        }
    }

    private static void addPiece(float[] tile, int first, int count, float factor, float[] target, int start) {
        for (int n = 0; n < count; n++) {
            target[start + n] += factor * tile[first + n * CAPACITY];
        }
    }
}
