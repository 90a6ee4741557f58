package io.sonant.bench.pitch;

/** Counts how well tracks agree with their labels. Steps without a label do not count. */
public final class Agreement {
    /** 50 cents. */
    public static final double CLOSE = Math.log(2) / 24;

    private int steps;
    private int voiced;
    private int found;
    private int right;
    private int gross;
    private int missed;

    /** Adds a track. */
    public Agreement add(double[] hz, float[] labels) {
        for (int i = 0; i < labels.length; i++) {
            if (!Float.isNaN(labels[i])) {
                steps++;
                voiced += labels[i] > 0 ? 1 : 0;
                missed += labels[i] > 0 && hz[i] == 0 ? 1 : 0;
                found += hz[i] > 0 ? 1 : 0;
                right += Math.abs(Math.log(hz[i] / labels[i])) < CLOSE ? 1 : 0;
                gross += Math.abs(hz[i] - labels[i]) > 0.2 * labels[i] ? 1 : 0;
            }
        }
        return this;
    }

    /** In %: the harmonic mean of the shares of the found and of the labelled voiced steps that are within 50 cents. */
    public double f1() {
        return 200.0 * right / (voiced + found);
    }

    /** In %: the labelled voiced steps that were called unvoiced. */
    public double missed() {
        return 100.0 * missed / voiced;
    }

    /** In %: the steps with the wrong voicing, or over 20 % off. */
    public double errors() {
        return 100.0 * gross / steps;
    }
}
