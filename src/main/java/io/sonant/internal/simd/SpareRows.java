package io.sonant.internal.simd;

/**
 * Scratch arrays for plain kernels. The JIT compiler vectorises only a small loop over floats whose arrays share an index,
 * so those kernels work in several such loops, and pass values on through these rows. No kernel holds them across a call
 * to another.
 */
public final class SpareRows {
    /** Enough for the widest layer of a network, and the taps that it reads at once. */
    public static final int COUNT = 132;

    private static final ThreadLocal<float[][]> ROWS = ThreadLocal.withInitial(() -> new float[COUNT][0]);

    private SpareRows() {}

    /** This thread's row of some number, with at least {@code length} values of any content. */
    public static float[] get(int number, int length) {
        float[][] rows = ROWS.get();
        if (rows[number].length < length) {
            rows[number] = new float[length];
        }
        return rows[number];
    }

    /** All of them, of which the first {@code count} have at least {@code length} values. */
    public static float[][] first(int count, int length) {
        for (int number = 0; number < count; number++) {
            get(number, length);
        }
        return ROWS.get();
    }
}
