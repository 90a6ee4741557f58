package io.sonant.bench.pitch;

import static io.sonant.bench.pitch.Take.HOP;

/**
 * What a {@link GlottalVoice} is to say, for every 5 ms.
 *
 * @param hz the intended F0, or 0 where there is only noise
 * @param gains the RMS level of the source, after pre-emphasis
 * @param tracts reflection coefficients
 */
record Articulation(float[] hz, float[] gains, float[][] tracts) {
    static final int ORDER = 16;
    static final double EMPHASIS = 0.95;
    private static final int WINDOW = 320;

    Articulation(int steps) {
        this(new float[steps], new float[steps], new float[steps][ORDER]);
    }

    /** By linear prediction, with the spectrum smoothed so that the tract does not keep the harmonics. */
    static Articulation of(Take take) {
        Articulation result = new Articulation(take.hz().length);
        double median = Material.median(take.hz());
        double smoothing = 2 * Math.PI * 0.2 * median / Take.RATE;
        for (int step = 0; step < result.hz.length; step++) {
            float[] x = take.signal().read((long) step * HOP - WINDOW / 2, WINDOW + 1);
            for (int n = 0; n < WINDOW; n++) {
                x[n] = (float) ((x[n + 1] - EMPHASIS * x[n]) * Math.sin(Math.PI * (n + 0.5) / WINDOW));
            }
            double[] correlation = new double[ORDER + 1];
            for (int lag = 0; lag <= ORDER; lag++) {
                for (int n = lag; n < WINDOW; n++) {
                    correlation[lag] += (double) x[n] * x[n - lag];
                }
                correlation[lag] *= Math.exp(-0.5 * Math.pow(smoothing * lag, 2)) * 2 / WINDOW;
            }
            result.gains[step] = (float) Math.sqrt(reflect(correlation, result.tracts[step]));
            result.hz[step] = !Float.isNaN(take.hz()[step]) ? take.hz()[step] : step > 0 ? result.hz[step - 1] : 0;
        }
        return result;
    }

    /** Schur's recursion; returns the power that is not predicted. */
    private static double reflect(double[] correlation, float[] reflections) {
        correlation[0] = correlation[0] * 1.0001 + 1e-14;
        double[] forward = correlation.clone();
        double[] backward = correlation.clone();
        for (int m = 1; m <= ORDER; m++) {
            double k = -forward[m] / backward[m - 1];
            reflections[m - 1] = (float) k;
            for (int i = ORDER; i >= m; i--) {
                backward[i] = backward[i - 1] + k * forward[i];
                forward[i] += k * backward[i - 1];
            }
        }
        return backward[ORDER];
    }

    /** The amplitude that a tract gives a white source of level 1. */
    static double gain(float[] tract) {
        double power = 1;
        for (float k : tract) {
            power /= 1 - k * k;
        }
        return Math.sqrt(power);
    }
}
