package io.sonant.internal.vocoder;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.dsp.SplitMix64;
import io.sonant.internal.simd.ComplexKernels;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;

/**
 * Pieces of white noise of variance 1, each with a flat spectrum and random phases. An envelope already holds the
 * chance fluctuations of the noise that was analysed, and Gaussian noise would add its own to them.
 *
 * <p>A piece depends only on the seed and its number. An instance belongs to one thread.
 */
final class FlatNoise {
    private final long seed;
    private final TileFft fft;
    private final float[] spectra;
    private final float[] pieces;
    private long group = -1;

    /** Pieces of {@code length} samples, a power of two. */
    FlatNoise(int length, long seed) {
        this.seed = SplitMix64.at(seed);
        fft = new TileFft(length);
        spectra = fft.newSpectrum();
        pieces = fft.newSignal();
    }

    /** Writes one piece to the start of {@code target}. */
    void piece(long number, float[] target) {
        if (number / LANES != group) {
            group = number / LANES;
            makeGroup();
        }
        Tiles.getLane(pieces, (int) (number % LANES), fft.size(), target, 0);
        float scale = (float) (1 / Math.sqrt(fft.size()));
        for (int n = 0; n < fft.size(); n++) {
            target[n] *= scale;
        }
    }

    private void makeGroup() {
        int bins = fft.bins();
        for (int k = 0; k < bins; k++) {
            // The first and the last bin are real, so their phase is a whole or a half turn.
            int bits = k == 0 || k == bins - 1 ? Integer.MIN_VALUE : -1;
            for (int lane = 0; lane < LANES; lane++) {
                long random = SplitMix64.at(seed + (group * bins + k) * LANES + lane);
                spectra[at(2 * k + 1) + lane] = ((int) random & bits) * 0x1p-32f;
            }
        }
        ComplexKernels.BEST.spreadTurns(spectra, bins);
        TileMath.BEST.cosTurns(spectra, 2 * bins, spectra);
        fft.inverse(spectra, pieces);
    }
}
