package io.sonant.data;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An array of float32 with shape [frames][columns], frames first, such as an envelope. Immutable. */
public final class FrameMatrix {
    private final float[] values;
    private final int frames;
    private final int columns;

    private FrameMatrix(float[] values, int columns) {
        if (columns <= 0 || values.length % columns != 0) {
            throw new IllegalArgumentException(values.length + " values do not make rows of " + columns + " columns");
        }
        this.values = values;
        this.frames = values.length / columns;
        this.columns = columns;
    }

    /** Copies rows of {@code columns} values that follow each other in C order. */
    public static FrameMatrix of(float[] values, int columns) {
        return new FrameMatrix(values.clone(), columns);
    }

    /** Copies rows of equal length. */
    public static FrameMatrix of(float[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        float[] values = new float[Math.multiplyExact(rows.length, columns)];
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != columns) {
                throw new IllegalArgumentException(
                        "row " + i + " has " + rows[i].length + " values and row 0 has " + columns);
            }
            System.arraycopy(rows[i], 0, values, i * columns, columns);
        }
        return new FrameMatrix(values, columns);
    }

    /** Takes over an array in C order without copying it. The caller must not change it afterwards. */
    public static FrameMatrix wrap(float[] values, int columns) {
        return new FrameMatrix(values, columns);
    }

    /** The number of rows. */
    public int frames() {
        return frames;
    }

    /** The number of values in a row. */
    public int columns() {
        return columns;
    }

    /** One value. */
    public float get(int frame, int column) {
        return values[Objects.checkIndex(frame, frames) * columns + Objects.checkIndex(column, columns)];
    }

    /** A copy of one row. */
    public float[] row(int frame) {
        int start = Objects.checkIndex(frame, frames) * columns;
        return Arrays.copyOfRange(values, start, start + columns);
    }

    /** A copy of all values in C order. */
    public float[] toArray() {
        return values.clone();
    }

    /** A read-only view of all values in C order, without a copy. */
    public FloatBuffer asBuffer() {
        return FloatBuffer.wrap(values).asReadOnlyBuffer();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FrameMatrix that && columns == that.columns && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(columns, Arrays.hashCode(values));
    }

    @Override
    public String toString() {
        return "FrameMatrix[" + frames + " x " + columns + "]";
    }
}
