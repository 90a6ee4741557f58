package io.sonant.internal.simd;

/** Operations on the first {@code elements} elements of complex {@link io.sonant.internal.simd.Tiles tiles}, in place. */
public interface ComplexKernels {
    /** The version to use. */
    ComplexKernels BEST = Simd.choose(ComplexKernels.class, new ComplexPlainKernels());

    /** values *= factors, both complex. */
    void multiply(float[] values, float[] factors, int elements);

    /** values *= factors, which are real. */
    void scale(float[] values, float[] factors, int elements);

    /** (re, im) becomes (im, im - 1/4): if im is an angle in turns, their cosines are its cosine and sine. */
    void spreadTurns(float[] values, int elements);
}
