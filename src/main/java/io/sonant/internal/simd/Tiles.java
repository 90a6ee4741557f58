package io.sonant.internal.simd;

/**
 * The memory layout of the SIMD kernels. A tile is a {@code float[]} of rows, each with one value from each of 16
 * independent frames, the lanes. With frames in the lanes a kernel is its scalar algorithm, with no shuffles, and it
 * gives the same bits at every vector width. A complex tile holds element k in rows 2k (real) and 2k + 1 (imaginary).
 */
public final class Tiles {
    /** Frames in a tile, whatever the hardware's vector width. */
    public static final int LANES = 16;

    /**
     * The index of row 0. After an array's 16-byte header it puts every row on one cache line, provided that the JVM
     * aligns objects to 64 bytes, as the launcher asks it to.
     */
    public static final int ORIGIN = 12;

    private Tiles() {}

    /** A tile of zeros. */
    public static float[] allocate(int rows) {
        return new float[at(rows)];
    }

    /** The index of a row's first lane. */
    public static int at(int row) {
        return ORIGIN + row * LANES;
    }

    /** Checks a tile's size once, for a vector kernel: the launcher turns the checks on each access off. */
    public static void requireRows(float[] tile, int rows) {
        if (tile.length < at(rows)) {
            throw new IndexOutOfBoundsException("a tile of " + tile.length + " values has no " + rows + " rows");
        }
    }

    /** Copies {@code source[offset...]} down the first {@code rows} rows of one lane. */
    public static void putLane(float[] source, int offset, int rows, float[] tile, int lane) {
        for (int row = 0, i = ORIGIN + lane; row < rows; row++, i += LANES) {
            tile[i] = source[offset + row];
        }
    }

    /** Copies the first {@code rows} rows of one lane to {@code target[offset...]}. */
    public static void getLane(float[] tile, int lane, int rows, float[] target, int offset) {
        for (int row = 0, i = ORIGIN + lane; row < rows; row++, i += LANES) {
            target[offset + row] = tile[i];
        }
    }

    /** Fills all 16 lanes of the first {@code rows} rows: lane l from {@code source[offsets[l]...]}. */
    public static void gather(float[] source, int[] offsets, int rows, float[] tile) {
        int hop = offsets[1] - offsets[0];
        int irregular = 0;
        for (int lane = 0; lane + 1 < LANES; lane++) {
            irregular += offsets[lane + 1] - offsets[lane] == hop ? 0 : 1;
        }
        int done = hop > 0 && irregular < LANES / 2 ? Math.min(hop, rows) : rows;
        transpose(source, offsets, done, tile);
        // Where frames overlap, a lane goes on as the next one was a hop earlier, and copying beats transposing.
        for (; done < rows; done += hop) {
            int count = Math.min(hop, rows - done);
            System.arraycopy(tile, at(done - hop) + 1, tile, at(done), count * LANES - 1);
            for (int lane = 0; lane < LANES; lane++) {
                if (lane == LANES - 1 || offsets[lane + 1] - offsets[lane] != hop) {
                    for (int row = done; row < done + count; row++) {
                        tile[at(row) + lane] = source[offsets[lane] + row];
                    }
                }
            }
        }
    }

    private static void transpose(float[] source, int[] offsets, int rows, float[] tile) {
        for (int lane = 0; lane < LANES; lane += 4) {
            int a = offsets[lane];
            int b = offsets[lane + 1];
            int c = offsets[lane + 2];
            int d = offsets[lane + 3];
            for (int row = 0, i = ORIGIN + lane; row < rows; row++, i += LANES) {
                tile[i] = source[a + row];
                tile[i + 1] = source[b + row];
                tile[i + 2] = source[c + row];
                tile[i + 3] = source[d + row];
            }
        }
    }

    /** Writes the first {@code lanes} lanes one after the other, {@code rows} values each, from {@code offset}. */
    public static void scatter(float[] tile, int lanes, int rows, float[] target, int offset) {
        scatter(tile, lanes, rows, target, offset, rows);
    }

    /** The same, with the lanes' starts {@code stride} apart. */
    public static void scatter(float[] tile, int lanes, int rows, float[] target, int offset, int stride) {
        int lane = 0;
        for (; lane + 4 <= lanes; lane += 4) {
            int a = offset + lane * stride;
            int b = a + stride;
            int c = b + stride;
            int d = c + stride;
            for (int row = 0, i = ORIGIN + lane; row < rows; row++, i += LANES) {
                target[a + row] = tile[i];
                target[b + row] = tile[i + 1];
                target[c + row] = tile[i + 2];
                target[d + row] = tile[i + 3];
            }
        }
        for (; lane < lanes; lane++) {
            getLane(tile, lane, rows, target, offset + lane * stride);
        }
    }
}
