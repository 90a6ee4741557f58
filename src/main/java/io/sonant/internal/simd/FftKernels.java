package io.sonant.internal.simd;

/** The passes of {@link TileFft}. {@code work} is a complex tile. */
interface FftKernels {
    FftKernels BEST = Simd.choose(FftKernels.class, new PlainFftKernels());

    /**
     * Reduces a real polynomial modulo z^size - c: work[m] = sum of c^j signal[m + j size], for j below {@code terms},
     * which is 2 or 4. {@code powers} holds c, c^2 and c^3.
     */
    void fold(float[] signal, int size, int terms, float[] powers, float[] work);

    /** Splits each block of a pass into its four remainders, in place. */
    void split(FftPlan.Pass pass, float[] work);

    /** Splits the last blocks, of four elements, into their bins of a complex tile. */
    void finishSpectrum(FftPlan.Pass pass, float[] work, float[] spectrum);

    /** Splits the last blocks, and widens {@code range} by their powers: rows of max and min in turn, in plan order. */
    void finishRange(FftPlan.Pass pass, float[] work, float[] range);
}
