package io.sonant.internal.dsp;

import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.simd.ComplexKernels;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;

/**
 * Sixteen minimum-phase spectra at once, by the folded cepstrum. For a log power spectrum L on size / 2 + 1 bins:
 *
 * <pre>
 * c = inverse DFT of L, taken as even
 * phase[k] = -sum of c[n] sin(2 pi k n / size) over 0 &lt; n &lt; size / 2
 * H[k] = exp(L[k] / 2 + i phase[k])
 * </pre>
 *
 * The magnitude is exact on every bin. The phase is as good as c is small by size / 2, so L should be smooth. An
 * instance holds its scratch memory, so it belongs to one thread.
 */
public final class MinimumPhase {
    private static final TileMath MATH = TileMath.BEST;

    private final TileFft fft;
    private final float[] cepstrum;
    private final float[] amplitude;

    /** Works with the given transform, which the caller may go on using. */
    public MinimumPhase(TileFft fft) {
        this.fft = fft;
        cepstrum = fft.newSignal();
        amplitude = Tiles.allocate(fft.bins());
    }

    /**
     * Turns a real tile of bins, the natural logarithm of power, into a complex tile of bins, such as {@link
     * TileFft#newSpectrum} makes. {@code logPower} is kept.
     */
    public void spectrum(float[] logPower, float[] spectrum) {
        int bins = fft.bins();
        int end = at(bins);
        float toTurns = (float) (1 / (2 * Math.PI * fft.size()));
        scale(logPower, end, 0.5f, amplitude);
        MATH.exp(amplitude, bins, amplitude);
        scale(logPower, end, toTurns, cepstrum);
        fft.even(cepstrum, bins, cepstrum);
        fft.forward(cepstrum, bins - 1, spectrum);

        // The imaginary rows now hold the phase in turns. One pass of cosines makes both parts.
        ComplexKernels.BEST.spreadTurns(spectrum, bins);
        MATH.cosTurns(spectrum, 2 * bins, spectrum);
        ComplexKernels.BEST.scale(spectrum, amplitude, bins);
    }

    private static void scale(float[] values, int end, float factor, float[] result) {
        for (int i = at(0); i < end; i++) {
            result[i] = factor * values[i];
        }
    }
}
