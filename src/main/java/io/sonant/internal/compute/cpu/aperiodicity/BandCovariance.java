package io.sonant.internal.compute.cpu.aperiodicity;

import static io.sonant.internal.simd.Tiles.at;
import static io.sonant.internal.simd.vocoder.ProductKernels.ROWS_PER_BAND;

import io.sonant.internal.compute.NoiseBands;
import io.sonant.internal.simd.MathKernels;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.vocoder.ProductKernels;
import java.util.Arrays;

/**
 * For a few signals, the sums of X_a conj(X_b) over each band, in 16 windows at once. An instance holds its scratch
 * memory and belongs to one thread.
 */
final class BandCovariance {
    private final int windowLength;
    private final int[] edges;
    private final float[] window;
    private final TileFft fft;
    private final float[] windowed;
    private final float[][] spectra;
    private final float[][][] sums;

    BandCovariance(NoiseBands bands, int signals) {
        windowLength = bands.windowLength();
        edges = bands.edges();
        window = Tiles.allocate(windowLength);
        for (int n = 0; n < windowLength; n++) {
            Arrays.fill(window, at(n), at(n + 1), (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * n / windowLength)));
        }
        fft = new TileFft(bands.fftSize());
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

    /** Measures the windows that start at {@code starts[lane]} in signal a. Those before it have been measured. */
    void measure(int[] starts, int a, float[] signal) {
        Tiles.gather(signal, starts, windowLength, windowed);
        MathKernels.BEST.multiply(windowed, window, windowLength, windowed);
        fft.forward(windowed, windowLength, spectra[a]);
        for (int b = 0; b <= a; b++) {
            ProductKernels.BEST.bandProducts(spectra[a], spectra[b], edges, sums[a][b]);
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
        return sums[a][a][at(ROWS_PER_BAND * band + 2) + lane] / real(a, a, band, lane) * 2 * Math.PI / fft.size();
    }
}
