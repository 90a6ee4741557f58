package io.sonant.internal.simd;

/**
 * Scratch arrays for plain kernels. The JIT compiler vectorises only a small loop over floats whose arrays share an index,
 * so those kernels work in several such loops, and pass values on through these rows. No kernel holds them across a call
 * to another.
 */
public final class SpareRows {
    private static final ThreadLocal<float[][]> ROWS = ThreadLocal.withInitial(() -> new float[Tiles.LANES + 1][0]);

    private SpareRows() {}

    /** This thread's row of a number from 0 to 16, with at least {@code length} values of any content. */
    public static float[] get(int number, int length) {
        float[][] rows = ROWS.get();
        if (rows[number].length < length) {
            rows[number] = new float[length];
        }
        return rows[number];
    }
}
