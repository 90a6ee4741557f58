package io.sonant.internal.compute.cpu.aperiodicity;

import io.sonant.internal.compute.AperiodicityRequest;
import io.sonant.internal.compute.NoiseBands;

/**
 * The level of the noise in each band of 16 windows, from the sound and its neighbouring periods.
 * An instance holds its scratch memory and belongs to one thread.
 */
final class BandNoise {
    /** -60 dB, and a little more, so that rounding on the way to the bins never ends under it. */
    private static final double LEAST_SHARE = 1.00001e-6;

    /** A band shares with those within so many times F0. */
    private static final double POOLED_HARMONICS = 1.1;

    private static final int PREVIOUS = 0;
    private static final int NEXT = 1;
    private static final int CENTER = 2;

    private final NoiseBands bands;
    private final BandCovariance covariance;
    private final double[] totals;
    private final double[] noises;

    BandNoise(NoiseBands bands) {
        this.bands = bands;
        covariance = new BandCovariance(bands, 3);
        totals = new double[bands.count()];
        noises = new double[bands.count()];
    }

    /** Measures the windows that start at {@code starts[lane]}. */
    void measure(int[] starts, float[] previous, float[] sound, float[] next) {
        covariance.measure(starts, PREVIOUS, previous);
        covariance.measure(starts, NEXT, next);
        covariance.measure(starts, CENTER, sound);
    }

    /** Writes the logarithm of one window's aperiodicity in each band; {@code f0} is in cycles per sample. */
    void logLevels(int lane, double f0, double[] levels, int offset) {
        for (int band = 0; band < totals.length; band++) {
            totals[band] = covariance.real(CENTER, CENTER, band, lane);
            noises[band] = totals[band] * noiseShare(unpredictedShare(band, lane), bands.freedom(band));
        }
        for (int band = 0; band < totals.length; band++) {
            levels[offset + band] = 0.5 * Math.log(pooledShare(band, POOLED_HARMONICS * f0));
        }
    }

    /** The least squares fit, by taking the previous period out of both other signals first. */
    private double unpredictedShare(int band, int lane) {
        double total = totals[band];
        // Keeps a silent neighbour, or two that are the same, from dividing rounding errors by zero.
        double pp = covariance.real(PREVIOUS, PREVIOUS, band, lane) + 1e-7 * total;
        double nn = covariance.real(NEXT, NEXT, band, lane) * (1 + 1e-5) + 1e-7 * total;
        double npRe = covariance.real(NEXT, PREVIOUS, band, lane);
        double npIm = covariance.imaginary(NEXT, PREVIOUS, band, lane);
        double xpRe = covariance.real(CENTER, PREVIOUS, band, lane);
        double xpIm = covariance.imaginary(CENTER, PREVIOUS, band, lane);
        double inverse = 1 / pp;
        double xnRe = covariance.real(CENTER, NEXT, band, lane) - (xpRe * npRe + xpIm * npIm) * inverse;
        double xnIm = covariance.imaginary(CENTER, NEXT, band, lane) - (xpIm * npRe - xpRe * npIm) * inverse;
        double byPrevious = (xpRe * xpRe + xpIm * xpIm) * inverse;
        double byNext = (xnRe * xnRe + xnIm * xnIm) / (nn - (npRe * npRe + npIm * npIm) * inverse);
        return 1 - (byPrevious + byNext) / total;
    }

    /** The q for which r = q (3 - 2q) / (2 - q). */
    private static double noiseShare(double unpredicted, double freedom) {
        // The two fitted coefficients explain two of the band's independent values by chance.
        double r = Math.min(1, unpredicted * freedom / (freedom - 2));
        return (3 + r - Math.sqrt((1 - r) * (9 - r))) / 4;
    }

    /** A band that is narrower than F0 may hold no harmonic, so it shares with its neighbours within a reach. */
    private double pooledShare(int band, double reach) {
        double noise = 0;
        double total = 0;
        for (int other = 0; other < totals.length; other++) {
            double weight = reach - Math.abs(bands.center(other) - bands.center(band));
            if (weight > 0) {
                noise += weight * noises[other];
                total += weight * totals[other];
            }
        }
        double share = noise / total;
        return Double.isNaN(share)
                ? AperiodicityRequest.MOST_SHARE
                : Math.max(LEAST_SHARE, Math.min(AperiodicityRequest.MOST_SHARE, share)); // NaN is silence.
    }
}
