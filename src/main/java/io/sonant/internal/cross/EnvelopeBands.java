package io.sonant.internal.cross;

import java.util.Arrays;

/**
 * The frequencies at which a voice's envelope is kept: from 0 Hz, 40 Hz apart or a quarter of an auditory filter's
 * width (ERB) if that is more. About 120 bands cover all of hearing, whatever the two sample rates are.
 */
final class EnvelopeBands {
    /** The least distance between two bands. */
    static final double LEAST_STEP_HZ = 40;

    private static final double STEP_ERB = 0.25;
    private static final double ERB_SCALE = 21.4;
    private static final double ERB_SLOPE = 4.37e-3;

    private final double[] hz;

    /** The bands that lie under {@code topHz}. */
    EnvelopeBands(double topHz) {
        double[] centers = new double[(int) (topHz / LEAST_STEP_HZ) + 1];
        int count = 0;
        for (double next = 0; next < topHz; next = Math.max(next + LEAST_STEP_HZ, shift(next, STEP_ERB))) {
            centers[count++] = next;
        }
        hz = Arrays.copyOf(centers, count);
    }

    /** The frequency that is {@code erbs} ERB numbers (Glasberg and Moore) above {@code hz}. */
    static double shift(double hz, double erbs) {
        return ((1 + ERB_SLOPE * hz) * Math.pow(10, erbs / ERB_SCALE) - 1) / ERB_SLOPE;
    }

    int count() {
        return hz.length;
    }

    /** A band's centre. */
    double hz(int band) {
        return hz[band];
    }

    /** Where a band starts, half-way from the one below. The last band ends at its centre, which is edge count. */
    double edge(int band) {
        return (hz[Math.max(0, band - 1)] + hz[Math.min(band, hz.length - 1)]) / 2;
    }

    /** The number of bands whose centre is at or under a frequency. */
    int countUpTo(double topHz) {
        int found = Arrays.binarySearch(hz, topHz);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
