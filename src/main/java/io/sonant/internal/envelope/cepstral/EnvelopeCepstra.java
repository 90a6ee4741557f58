package io.sonant.internal.envelope.cepstral;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;

/**
 * The cepstrum feature of any method's envelopes: the c for which ln amplitude(f) = c[0] + 2 sum c[n] cos(2 pi n f /
 * rate), where the amplitude is the square root of the envelope. Safe to call from many threads.
 */
public final class EnvelopeCepstra {
    private EnvelopeCepstra() {}

    /**
     * The order that the multi-frame cepstral methods have at the lowest F0, so that their envelopes can be rebuilt
     * exactly and the others nearly: 617 at 44.1 kHz and 50 Hz.
     */
    public static int defaultOrder(int rate, double f0Min, int fftSize) {
        return CepstralOrder.POOLED.at(f0Min, rate, fftSize);
    }

    /** From power of shape [frames][fftSize / 2 + 1] to [frames][order + 1]. At order fftSize / 2 nothing is lost. */
    public static float[] of(float[] envelopes, int fftSize, int order) {
        if (order < 0 || order > fftSize / 2) {
            throw new IllegalArgumentException(
                    "the cepstrum's order is " + order + "; it must be from 0 to half the FFT size, " + fftSize / 2);
        }
        TileFft fft = new TileFft(fftSize);
        int bins = fft.bins();
        int frames = envelopes.length / bins;
        float[] cepstra = new float[frames * (order + 1)];
        float[] tile = fft.newSignal();
        int[] offsets = new int[LANES];
        for (int first = 0; first < frames; first += LANES) {
            for (int lane = 0; lane < LANES; lane++) {
                offsets[lane] = Math.min(first + lane, frames - 1) * bins;
            }
            Tiles.gather(envelopes, offsets, bins, tile);
            TileMath.BEST.log(tile, bins, Float.MIN_NORMAL, tile);
            fft.even(tile, bins, tile);
            scale(tile, at(0), at(order + 1), 0.5f / fftSize);
            // The transform has the last coefficient once, and the series has it twice.
            scale(tile, at(bins - 1), at(bins), 0.5f);
            Tiles.scatter(tile, Math.min(LANES, frames - first), order + 1, cepstra, first * (order + 1));
        }
        return cepstra;
    }

    private static void scale(float[] tile, int from, int to, float factor) {
        for (int i = from; i < to; i++) {
            tile[i] *= factor;
        }
    }
}
