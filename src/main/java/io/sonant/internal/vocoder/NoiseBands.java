package io.sonant.internal.vocoder;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.simd.Tiles;
import java.util.Arrays;

/** A Hann window and the bands of its spectrum, both derived from the sample rate. Immutable. */
final class NoiseBands {
    /** A Hann window's spectrum has one independent value in this many steps of 1 / duration. */
    private static final double HANN_CORRELATION_BINS = 1.94;

    private static final double LOWEST_HZ = 40;

    final int windowLength;
    final int fftSize;

    /** The window in every lane of a tile. */
    final float[] window;

    /** Band b has the bins from edges[b] to before edges[b + 1]. */
    final int[] edges;

    private final double[] centers;
    private final double[] freedoms;

    /** NoiseBands that are {@code leastHz} wide, or {@code share} of their lower edge where that is more. */
    NoiseBands(int rate, double windowSeconds, double leastHz, double share) {
        windowLength = 2 * (int) Math.round(windowSeconds * rate / 2);
        fftSize = Integer.highestOneBit(2 * windowLength - 1);
        window = Tiles.allocate(windowLength);
        for (int n = 0; n < windowLength; n++) {
            float value = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * n / windowLength));
            Arrays.fill(window, at(n), at(n) + LANES, value);
        }
        double top = InterpolatedSound.ACCURATE_SHARE * rate / 2;
        int[] found = new int[(int) (top / leastHz) + 2];
        found[0] = (int) Math.ceil(LOWEST_HZ * fftSize / rate);
        int count = 0;
        double hz = 0;
        while (hz < top) {
            double width = Math.max(leastHz, share * hz);
            hz = hz + 1.5 * width > top ? top : hz + width;
            found[++count] = (int) Math.round(hz * fftSize / rate);
        }
        edges = Arrays.copyOf(found, count + 1);
        centers = new double[count];
        freedoms = new double[count];
        for (int band = 0; band < count; band++) {
            centers[band] = (edges[band] + edges[band + 1] - 1) / 2.0 / fftSize;
            freedoms[band] = (edges[band + 1] - edges[band]) * (double) windowLength / fftSize / HANN_CORRELATION_BINS;
        }
    }

    int count() {
        return edges.length - 1;
    }

    /** The middle of a band in cycles per sample. */
    double center(int band) {
        return centers[band];
    }

    /** How many independent complex values of noise a band holds. */
    double freedom(int band) {
        return freedoms[band];
    }
}
