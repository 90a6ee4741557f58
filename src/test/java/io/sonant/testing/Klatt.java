package io.sonant.testing;

import org.apache.commons.math3.complex.Complex;

/**
 * The six Klatt vowels of the multi-frame integration paper, with its Table 3 and its log-spectral distance. The truth
 * is a cascade of two-pole resonators at 10 kHz, the glottal resonator, and a first difference for the radiation.
 */
public enum Klatt {
    K01(250, 750, 2.3131, 1.6676, 1.9491),
    K02(250, 1500, 3.8462, 1.5995, 2.8278),
    K03(500, 1500, 1.6764, 1.4700, 2.2954),
    K04(1000, 1500, 1.7053, 1.2699, 1.1271),
    K05(1000, 2000, 1.5759, 1.2353, 1.0643),
    K06(500, 2000, 1.1712, 1.2662, 1.8197);

    public static final int RATE = 44_100;
    public static final int FFT_SIZE = 4096;
    public static final double F0 = 125;
    private static final double TOP_HZ = 5000;
    private static final double SECONDS = 0.2;
    private static final double EDGE_SECONDS = 0.03;

    public final double paperStraight;
    public final double paperTandem;
    public final double paperMultiFrame;
    private final double[][] resonators;

    Klatt(double f1, double f2, double paperStraight, double paperTandem, double paperMultiFrame) {
        this.resonators = new double[][] {{0, 100}, {f1, 62.5}, {f2, 62.5}, {2500, 125}, {3500, 125}, {4500, 125}};
        this.paperStraight = paperStraight;
        this.paperTandem = paperTandem;
        this.paperMultiFrame = paperMultiFrame;
    }

    /** The harmonics up to 5 kHz, in cosine phase or with the cascade's own phases. */
    public float[] sound(boolean withPhase) {
        float[] samples = new float[(int) (SECONDS * RATE)];
        for (double hz = F0; hz <= TOP_HZ; hz += F0) {
            Complex response = response(hz);
            double phase = withPhase ? response.getArgument() : 0;
            for (int n = 0; n < samples.length; n++) {
                samples[n] += (float) (response.abs() * Math.cos(2 * Math.PI * hz * n / RATE + phase));
            }
        }
        return samples;
    }

    /** The distance in dB over the steady part, from the first bin to 5 kHz; the truth is zero at 0 Hz. */
    public double distance(float[] envelopes, double hopSeconds) {
        int bins = FFT_SIZE / 2 + 1;
        double[] truth = new double[(int) (TOP_HZ * FFT_SIZE / RATE)];
        for (int k = 0; k < truth.length; k++) {
            truth[k] = response((k + 1.0) * RATE / FFT_SIZE).abs();
        }
        int first = (int) Math.round(EDGE_SECONDS / hopSeconds);
        int end = envelopes.length / bins - first;
        double sum = 0;
        for (int frame = first; frame < end; frame++) {
            double cross = 0;
            double energy = 0;
            for (int k = 0; k < truth.length; k++) {
                cross += truth[k] * Math.sqrt(envelopes[frame * bins + k + 1]);
                energy += envelopes[frame * bins + k + 1];
            }
            for (int k = 0; k < truth.length; k++) {
                sum += Math.abs(20
                        * Math.log10(truth[k] / (cross / energy * Math.sqrt(envelopes[frame * bins + k + 1]))));
            }
        }
        return sum / truth.length / (end - first);
    }

    private Complex response(double hz) {
        double rate = 2 * TOP_HZ;
        Complex delay = new Complex(0, -2 * Math.PI * hz / rate).exp();
        Complex response = Complex.ONE.subtract(delay);
        for (double[] resonator : resonators) {
            double radius = Math.exp(-Math.PI * resonator[1] / rate);
            double b = 2 * radius * Math.cos(2 * Math.PI * resonator[0] / rate);
            double c = -radius * radius;
            Complex poles = Complex.ONE
                    .subtract(delay.multiply(b))
                    .subtract(delay.multiply(delay).multiply(c));
            response = response.multiply(1 - b - c).divide(poles);
        }
        return response;
    }
}
