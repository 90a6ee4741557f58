package io.sonant.internal.simd;

/** The passes of {@link TileFft}. {@code work} has the size of a complex tile, and each version lays it out as it likes. */
public interface FftKernels {
    FftKernels BEST = Simd.choose(FftKernels.class, new FftPlainKernels());

    /**
     * Reduces a real polynomial modulo z^size - c and modulo z^size + conj(c), into two blocks of {@code work}. The
     * first is the sum of c^j signal[m + j size] over two or four terms, and {@code powers} holds the c^j. The
     * second needs the same products: it is the conjugate of the even terms less the odd ones.
     */
    void fold(float[] signal, int size, int terms, float[] powers, float[] work);

    /** Splits each block of a pass into its four remainders, in place. */
    void split(FftPlan.Pass pass, float[] work);

    /** Splits the last blocks, of four elements, into their bins of a complex tile. */
    void finishSpectrum(FftPlan.Pass pass, float[] work, float[] spectrum);
}
