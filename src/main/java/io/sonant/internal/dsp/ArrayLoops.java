package io.sonant.internal.dsp;

/**
 * Loops over the first {@code count} values of arrays. The arithmetic has one index and no sum across it, so the JIT compiler
 * vectorises it without changing a bit. Unlike the Vector API they are also quick before that, which is what counts for
 * one short file.
 */
public final class ArrayLoops {
    /** Keeps silence from dividing by zero, and the product of two energies a normal number. */
    private static final float TINY = 1e-18f;

    private ArrayLoops() {}

    /** Fills a row with every {@code stride}th value from {@code start}. */
    public static void gather(float[] values, int start, int stride, float[] row, int count) {
        for (int i = 0; i < count; i++) {
            row[i] = values[start + i * stride];
        }
    }

    /** The inverse of {@link #gather}. */
    public static void scatter(float[] row, int count, float[] values, int start, int stride) {
        for (int i = 0; i < count; i++) {
            values[start + i * stride] = row[i];
        }
    }

    /** The largest magnitude in a range. Magnitudes order as their bits do. */
    public static float peak(float[] values, int from, int to) {
        int bits = 0;
        for (int i = from; i < to; i++) {
            bits = Math.max(bits, Float.floatToRawIntBits(values[i]) & Integer.MAX_VALUE);
        }
        return Float.intBitsToFloat(bits);
    }

    /** values = (values + shift) * scale in a range. */
    public static void shiftAndScale(float[] values, int from, int to, float shift, float scale) {
        for (int i = from; i < to; i++) {
            values[i] = values[i] * scale + shift * scale;
        }
    }

    /** sum += weight * a. */
    public static void addScaled(float[] a, float weight, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += weight * a[i];
        }
    }

    /** sum += weight * a^2. */
    public static void addSquares(float[] a, float weight, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += weight * a[i] * a[i];
        }
    }

    /** sum += four rows from {@code row} times four weights from {@code tap}. */
    public static void addTaps(float[][] rows, int row, float[] weights, int tap, float[] sum, int count) {
        float[] a = rows[row];
        float[] b = rows[row + 1];
        float[] c = rows[row + 2];
        float[] d = rows[row + 3];
        float wa = weights[tap];
        float wb = weights[tap + 1];
        float wc = weights[tap + 2];
        float wd = weights[tap + 3];
        for (int i = 0; i < count; i++) {
            sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
        }
    }

    /** sum += weight * (a + b). */
    public static void addPair(float[] a, float[] b, float weight, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += weight * (a[i] + b[i]);
        }
    }

    /** sum += the products of rows a, a + 2 and a + 4 with rows b, b + 2 and b + 4. */
    public static void addProducts(float[][] rows, int a, int b, float[] sum, int count) {
        float[] a0 = rows[a];
        float[] a1 = rows[a + 2];
        float[] a2 = rows[a + 4];
        float[] b0 = rows[b];
        float[] b1 = rows[b + 2];
        float[] b2 = rows[b + 4];
        for (int i = 0; i < count; i++) {
            sum[i] += a0[i] * b0[i] + a1[i] * b1[i] + a2[i] * b2[i];
        }
    }

    /** result = how far {@code here} is above both neighbours and {@code least}, which is at least 0 at a peak. */
    public static void prominence(float[] before, float[] here, float[] after, float least, float[] result, int count) {
        for (int i = 0; i < count; i++) {
            result[i] = here[i] - Math.max(Math.max(before[i], after[i]), least);
        }
    }

    /** result = cross / sqrt(left * right). */
    public static void normalise(float[] cross, float[] left, float[] right, float[] result, int count) {
        for (int i = 0; i < count; i++) {
            result[i] = cross[i] / (float) Math.sqrt((left[i] + TINY) * (right[i] + TINY));
        }
    }
}
