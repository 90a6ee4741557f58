package io.sonant.internal.cross;

/** Sums over samples, in double precision. */
final class Sums {
    private Sums() {}

    /** The sum of a[i] b[i] over {@code count} values from two offsets. */
    static double product(float[] a, int aOffset, float[] b, int bOffset, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += (double) a[aOffset + i] * b[bOffset + i];
        }
        return sum;
    }
}
