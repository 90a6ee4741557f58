package io.sonant.internal.compute.pitch;

/**
 * What makes a {@link Band} of some sound:
 *
 * <ol>
 *   <li>Decimate it. Sample n of a cycle lies at p = lead + n * rate in input samples times the band's rate. It is the
 *       sum of the input from p / RATE on, times the kernel of the phase that the remainder of p gives.
 *   <li>Subtract a triangular mean: two moving means over {@link #MEAN_HALF} samples to each side, which are 0 where they
 *       would reach an end. That is a high-pass of the second order with no delay.
 *   <li>For the power, take differences and pass them through one pole at {@link #EMPHASIS_HZ}, from the second step on.
 * </ol>
 *
 * @param input whole cycles, and the taps beyond them, with no mean and a peak near 1
 */
@SuppressWarnings("ArrayRecordComponent")
public record BandBatch(Decimator decimator, float[] input, int cycles, int lead, Band.Place place) {
    /** The high-pass sets in at 45 Hz. It weakens the lowest fundamentals, but the harmonics carry their period. */
    public static final int MEAN_HALF = 33;

    /** Hum, breath and the murmur of a closed mouth lie below this, so the level counts what is above it most. */
    public static final double EMPHASIS_HZ = 400;

    /** The steps of the arrays. */
    public int steps() {
        return cycles * decimator.cycleSteps();
    }

    /** A band of zeros, for the results. */
    public Band newBand() {
        return new Band(
                place, new float[steps() * Band.HOP], new float[steps()], new float[steps()], new float[steps()]);
    }
}
