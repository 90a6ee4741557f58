package io.sonant.internal.pitch;

import io.sonant.internal.dsp.ArrayLoops;

/** A stretch of the decimated recording without its rumble, and what {@link Voicing} needs of each step's level. */
final class Band {
    /** Where the high-pass sets in. It weakens the lowest fundamentals, but the harmonics carry their period. */
    private static final double RUMBLE_HZ = 55;

    /** Hum, breath and the murmur of a closed mouth lie below this, so the level counts what is above it most. */
    private static final double EMPHASIS_HZ = 400;

    private static final double INAUDIBLE = 1e-30;

    /** The first step. */
    final int first;

    /** Step first + i is centred on sample i * hop + hop / 2. */
    final float[] samples;

    /** The mean square of each step, with emphasis. */
    final float[] power;

    /** The mean square of each step before the high-pass. */
    final float[] lowPower;

    /** The mean square of each step in the recording itself. */
    final float[] fullPower;

    /** What a sample of 1 is in the recording. */
    final double scale;

    private final int hop;
    private final long recordingLength;

    /** Filters {@code samples} in place. {@code recordingLength} is in samples of the band. */
    Band(Search search, int first, float[] samples, float[] fullPower, double scale, long recordingLength) {
        this.first = first;
        this.samples = samples;
        this.fullPower = fullPower;
        this.scale = scale;
        this.hop = search.hop();
        this.recordingLength = recordingLength;
        power = new float[fullPower.length];
        lowPower = new float[fullPower.length];
        float[] row = new float[power.length];
        for (int n = 0; n < hop; n++) {
            ArrayLoops.gather(samples, n, hop, row, row.length);
            ArrayLoops.addSquares(row, 1f / hop, lowPower, row.length);
        }
        removeRumble((int) (search.rate() / 4.0 / Math.min(RUMBLE_HZ, 2 * search.f0Min())));
        double pole = Math.exp(-2 * Math.PI * EMPHASIS_HZ / search.rate());
        double state = 0;
        for (int step = 1; step < power.length; step++) {
            state = emphasise(step, pole, state);
        }
    }

    /** The sample at a step's centre, or the nearest that has {@code half} samples of the recording on each side. */
    int centreWithin(int step, int half) {
        long centre = (long) step * hop;
        if (recordingLength > 2L * half) {
            centre = Math.max(half, Math.min(recordingLength - half, centre));
        }
        return (int) (centre - (long) first * hop) + hop / 2;
    }

    /** Subtracts a triangular mean twice, which is a high-pass of the fourth order with no delay. */
    private void removeRumble(int half) {
        float[] mean = new float[samples.length];
        float[] trend = new float[samples.length];
        for (int pass = 0; pass < 2; pass++) {
            movingMean(samples, half, mean);
            movingMean(mean, half, trend);
            ArrayLoops.addScaled(trend, -1, samples, samples.length);
        }
    }

    private double emphasise(int step, double pole, double before) {
        double state = before;
        double squares = 0;
        for (int n = step * hop; n < (step + 1) * hop; n++) {
            state = pole * state + (samples[n] - samples[n - 1]);
            squares += state * state;
        }
        power[step] = (float) (squares / hop);
        // In silence the state would sink to subnormal numbers, which are slow.
        return Math.abs(state) < INAUDIBLE ? 0 : state;
    }

    private static void movingMean(float[] values, int half, float[] mean) {
        double weight = 1.0 / (2 * half + 1);
        double sum = 0;
        for (int n = 0; n <= 2 * half; n++) {
            sum += values[n];
        }
        for (int n = half + 1; n < values.length - half; n++) {
            sum += (double) values[n + half] - values[n - half - 1];
            mean[n] = (float) (sum * weight);
        }
    }
}
