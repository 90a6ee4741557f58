package io.sonant.internal.vocoder;

import static io.sonant.internal.simd.ProductKernels.ROWS_PER_BAND;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.simd.ProductKernels;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;

/**
 * For a few signals, the sums of X_a conj(X_b) over each band, in 16 windows at once. An instance holds its scratch
 * memory and belongs to one thread.
 */
final class BandCovariance {
    private final NoiseBands bands;
    private final TileFft fft;
    private final float[] windowed;
    private final float[][] spectra;
    private final float[][][] sums;

    BandCovariance(NoiseBands bands, int signals) {
        this.bands = bands;
        fft = new TileFft(bands.fftSize);
        windowed = fft.newSignal();
        spectra = new float[signals][];
        sums = new float[signals][signals][];
        for (int a = 0; a < signals; a++) {
            spectra[a] = fft.newSpectrum();
            for (int b = 0; b <= a; b++) {
                sums[a][b] = Tiles.allocate(ROWS_PER_BAND * bands.count());
            }
        }
    }

    /** Measures the windows that start at {@code starts[lane]} in each of the signals. */
    void measure(int[] starts, float[]... signals) {
        for (int a = 0; a < signals.length; a++) {
            Tiles.gather(signals[a], starts, bands.windowLength, windowed);
            TileMath.BEST.multiply(windowed, bands.window, bands.windowLength, windowed);
            fft.forward(windowed, bands.windowLength, spectra[a]);
            for (int b = 0; b <= a; b++) {
                ProductKernels.BEST.bandProducts(spectra[a], spectra[b], bands.edges, sums[a][b]);
            }
        }
    }

    /** The real part of the sum for signals a and b, where b is at most a. */
    double real(int a, int b, int band, int lane) {
        return sums[a][b][at(ROWS_PER_BAND * band) + lane];
    }

    /** The imaginary part of the same. */
    double imaginary(int a, int b, int band, int lane) {
        return sums[a][b][at(ROWS_PER_BAND * band + 1) + lane];
    }

    /** The mean frequency of a signal's power in a band, in radians per sample. */
    double centroid(int a, int band, int lane) {
        return sums[a][a][at(ROWS_PER_BAND * band + 2) + lane] / real(a, a, band, lane) * 2 * Math.PI / bands.fftSize;
    }
}
