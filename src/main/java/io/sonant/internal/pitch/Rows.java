package io.sonant.internal.pitch;

/**
 * Loops over the first {@code count} values of arrays. Each has one index and no sum across it, so the JIT compiler
 * vectorises it without changing a bit. Unlike the Vector API they are also quick before that, which is what counts for
 * one short file.
 */
final class Rows {
    /** Keeps silence from dividing by zero, and the product of two energies a normal number. */
    private static final float TINY = 1e-18f;

    private Rows() {}

    /** sum += weight * a. */
    static void addScaled(float[] a, float weight, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += weight * a[i];
        }
    }

    /** sum += weight * (a + b). */
    static void addPair(float[] a, float[] b, float weight, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] += weight * (a[i] + b[i]);
        }
    }

    /** sum += the products of rows a, a + 2 and a + 4 with rows b, b + 2 and b + 4. */
    static void addProducts(float[][] rows, int a, int b, float[] sum, int count) {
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

    /** result = cross / sqrt(left * right). */
    static void normalise(float[] cross, float[] left, float[] right, float[] result, int count) {
        for (int i = 0; i < count; i++) {
            result[i] = cross[i] / (float) Math.sqrt((left[i] + TINY) * (right[i] + TINY));
        }
    }
}
