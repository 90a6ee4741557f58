package io.sonant.internal.simd;

/**
 * Element-wise operations on the first {@code rows} rows of {@link Tiles tiles}. A real result may overwrite a real
 * input. The functions are accurate to about one part in a million.
 */
public interface MathKernels {
    /** The version to use. */
    MathKernels BEST = Simd.choose(MathKernels.class, new MathPlainKernels());

    /** result = ln max(values, floor), for a positive, normal floor. */
    void log(float[] values, int rows, float floor, float[] result);

    /** result = exp(values), which saturates near 1e-37 and 1e37. */
    void exp(float[] values, int rows, float[] result);

    /** result = cos(2 pi turns), for |turns| under a million. A sine is a quarter of a turn less. */
    void cosTurns(float[] turns, int rows, float[] result);

    /** result = a * b. */
    void multiply(float[] a, float[] b, int rows, float[] result);

    /** result = re^2 + im^2 of the first {@code elements} elements of a complex tile. */
    void squaredMagnitude(float[] complex, int elements, float[] result);

    /** result = scale * re of the first {@code elements} elements of a complex tile. */
    void realPart(float[] complex, int elements, float scale, float[] result);

    /** result = re - im over all {@code size} bins of the conjugate-symmetric spectrum whose lower half is given. */
    void hartley(float[] spectrum, int size, float[] result);
}
