package io.sonant.internal.dsp;

/**
 * Loops over the first {@code count} values of arrays. The arithmetic has one index and no sum across it, so the JIT compiler
 * vectorises it without changing a bit. Unlike the Vector API they are also quick before that, which is what counts for
 * one short file.
 */
public final class ArrayLoops {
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

    /** The largest magnitude in a range. */
    public static float peak(float[] values, int from, int to) {
        float peak = 0;
        for (int i = from; i < to; i++) {
            // A new peak is rare, so this branch is faster than a chain of maxima.
            if (Math.abs(values[i]) > peak) {
                peak = Math.abs(values[i]);
            }
        }
        return peak;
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

    /** sum += a * b. */
    public static void addProducts(float[] a, float[] b, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += a[i] * b[i];
        }
    }
}
