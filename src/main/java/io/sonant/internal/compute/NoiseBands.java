package io.sonant.internal.compute;

import java.util.Arrays;

/** A Hann window and the bands of its spectrum in which aperiodicity is measured. Immutable. */
public final class NoiseBands {
    /** A Hann window's spectrum has one independent value in this many steps of 1 / duration. */
    private static final double HANN_CORRELATION_BINS = 1.94;

    private static final double LOWEST_HZ = 40;

    /** The share of the spectrum in which the sound is read accurately between its samples. */
    private static final double ACCURATE_SHARE = 0.92;

    private final int windowLength;
    private final int fftSize;
    private final int[] edges;
    private final double[] centers;
    private final double[] freedoms;

    /** Bands that are {@code leastHz} wide, or {@code share} of their lower edge where that is more. */
    private NoiseBands(int rate, double windowSeconds, double leastHz, double share) {
        windowLength = 2 * (int) Math.round(windowSeconds * rate / 2);
        fftSize = Integer.highestOneBit(2 * windowLength - 1);
        double top = ACCURATE_SHARE * rate / 2;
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
            freedoms[band] = (edges[band + 1] - edges[band]) * freedomPerBin();
        }
    }

    /** Windows of 32 ms, with bands that are 500 Hz wide, and a quarter of their frequency above 2 kHz. */
    public static NoiseBands forLevels(int rate) {
        return new NoiseBands(rate, 0.032, 500, 0.25);
    }

    /** Windows of 12 ms, which follow the period closely, with wider bands. */
    public static NoiseBands forLags(int rate) {
        return new NoiseBands(rate, 0.012, 1000, 0.4);
    }

    /** An even number of samples. */
    public int windowLength() {
        return windowLength;
    }

    /** The least power of two that holds the window. */
    public int fftSize() {
        return fftSize;
    }

    /** Band b has the bins from edges[b] to before edges[b + 1]. */
    public int[] edges() {
        return edges.clone();
    }

    /** The number of bands. */
    public int count() {
        return edges.length - 1;
    }

    /** The middle of a band in cycles per sample. */
    public double center(int band) {
        return centers[band];
    }

    /** The bin of a spectrum that has a band's own level. Between such bins, the level is linear in dB. */
    public int middleBin(int band, int spectrumFftSize) {
        return (int) (centers[band] * spectrumFftSize + 0.5);
    }

    /** Where a bin, whole or not, lies among the bands; 2.5 is halfway from the middle of band 2 to that of band 3. */
    public double place(double bin, int spectrumFftSize) {
        int above = 0;
        while (above < count() && middleBin(above, spectrumFftSize) <= bin) {
            above++;
        }
        if (above == 0 || above == count()) {
            return Math.max(0, above - 1);
        }
        int from = middleBin(above - 1, spectrumFftSize);
        return above - 1 + (bin - from) / (middleBin(above, spectrumFftSize) - from);
    }

    /** How many independent complex values of noise there are for each bin. */
    public double freedomPerBin() {
        return (double) windowLength / fftSize / HANN_CORRELATION_BINS;
    }

    /** How many independent complex values of noise a band holds. */
    public double freedom(int band) {
        return freedoms[band];
    }
}
