package io.sonant.internal.envelope.pooling;

/** How much a harmonic counts in a fit, by its frequency. */
public enum Emphasis {
    /** All count the same. */
    EVEN,
    /** The paper's Gaussian of 3 kHz, above a floor without which nothing would hold the fit at high frequencies. */
    LOW;

    private static final double DEVIATION_HZ = 3000;
    private static final double FLOOR = 0.02;
    private static final double STEP_HZ = 25;
    private static final float[] TABLE = new float[(int) (5 * DEVIATION_HZ / STEP_HZ)];

    static {
        for (int i = 0; i < TABLE.length; i++) {
            double deviations = i * STEP_HZ / DEVIATION_HZ;
            TABLE[i] = (float) (FLOOR + (1 - FLOOR) * Math.exp(-0.5 * deviations * deviations));
        }
    }

    /** The weight at a frequency, which is 1 at 0 Hz. */
    public float at(double hz) {
        float position = (float) (hz * (1 / STEP_HZ));
        int below = (int) position;
        if (this == EVEN || below >= TABLE.length - 1) {
            return this == EVEN ? 1 : TABLE[TABLE.length - 1];
        }
        return TABLE[below] + (position - below) * (TABLE[below + 1] - TABLE[below]);
    }
}
