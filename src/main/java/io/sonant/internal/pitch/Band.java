package io.sonant.internal.pitch;

/** A stretch of the decimated recording, without what lies below the search range, and its power at every step. */
final class Band {
    /** Step i is centred on sample i * hop + hop / 2. */
    final float[] samples;

    /** The mean square of each step's samples. */
    final float[] power;

    /** The same before any filter. */
    final float[] fullPower;

    /** What a sample of 1 is in the recording. */
    final double scale;

    Band(Search search, float[] samples, float[] fullPower, double scale) {
        this.samples = samples;
        this.fullPower = fullPower;
        this.scale = scale;
        int half = search.longestLag() / 3;
        float[] trend = movingMean(movingMean(samples, half), half);
        power = new float[fullPower.length];
        for (int step = 0; step < power.length; step++) {
            power[step] = subtract(trend, step * search.hop(), search.hop());
        }
    }

    private float subtract(float[] trend, int start, int count) {
        float squares = 0;
        for (int n = start; n < start + count; n++) {
            samples[n] -= trend[n];
            squares += samples[n] * samples[n];
        }
        return squares / count;
    }

    private static float[] movingMean(float[] values, int half) {
        float[] mean = new float[values.length];
        double weight = 1.0 / (2 * half + 1);
        double sum = 0;
        for (int n = 0; n < 2 * half; n++) {
            sum += values[n];
        }
        for (int n = half; n < values.length - half; n++) {
            sum += values[n + half];
            mean[n] = (float) (sum * weight);
            sum -= values[n - half];
        }
        return mean;
    }
}
