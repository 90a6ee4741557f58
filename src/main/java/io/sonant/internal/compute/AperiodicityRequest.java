package io.sonant.internal.compute;

import io.sonant.internal.dsp.WindowedSinc;
import java.util.List;

/**
 * The aperiodicity of a batch's frames, from the runs of voiced frames among them. Other rows are 1. For each run:
 *
 * <ol>
 *   <li>Pre-emphasise its sound, and make that readable between the samples.
 *   <li>Correct the lag at each knot by the phase between the sound and the sound one lag later, in the bands {@link
 *       NoiseBands#forLags for lags}.
 *   <li>In each window and each band {@link NoiseBands#forLevels for levels}, find the share of the power that the
 *       sound one lag before and after cannot predict, and from it the share of noise.
 *   <li>Interpolate the root of that, linearly in dB, between the windows and between the middles of the bands.
 * </ol>
 *
 * @param runs in the order of their rows
 */
public record AperiodicityRequest(List<Run> runs) {
    /** The most noise power in a voiced frame: -0.55 dB. WORLD's decoder takes a frame above -0.5 dB for unvoiced. */
    public static final float MOST_SHARE = 0.881f;

    /** The most aperiodicity at 0 Hz in a voiced frame. Recipes that are made for WORLD take 0.5 there for unvoiced. */
    public static final float MOST_AT_ZERO = 0.49f;

    /** The largest correction of a lag, as a share of it. */
    public static final double MAX_CORRECTION = 0.1;

    /** Flattens speech, so that strong low harmonics neither leak into weak bands nor dominate their own. */
    public static final float PRE_EMPHASIS = 0.97f;

    /** The length of the filter that doubles the rate. */
    public static final int HALF_BAND_TAPS = 48;

    private static final float[] HALF_BAND = new WindowedSinc(1, HALF_BAND_TAPS / 2.0, WindowedSinc.exponential(7))
            .unitTaps(HALF_BAND_TAPS, (HALF_BAND_TAPS - 1) / 2.0);

    private static final double KNOT_SECONDS = 0.005;

    /**
     * Consecutive voiced frames, with the sound that reaches their windows and the periods around those.
     *
     * @param start the first sample of that sound, from which the other positions count
     * @param length its number of samples
     * @param lags [knots]: the guess of how many samples later the sound at each knot recurs; linear in between
     * @param centers [windows]: each window's centre, ascending
     * @param f0 [windows]: F0 there, in cycles per sample
     * @param firstRow the first row of the batch that the run fills
     * @param places [rows]: where each row lies among the windows; 2.5 is halfway from window 2 to window 3
     */
    public record Run(
            long start, int length, double[] lags, int[] centers, double[] f0, int firstRow, double[] places) {}

    /** The taps that read a sound halfway between the middle two. */
    public static float[] halfBand() {
        return HALF_BAND.clone();
    }

    /** How many knots at each end of a run keep their guess, because their window would not fit. */
    public static int unmeasuredKnots(int rate) {
        return NoiseBands.forLags(rate).windowLength() / 2 / knotSpacing(rate) + 1;
    }

    /** How many samples to each side of a window's centre are read, by that window and by those that correct its lags. */
    public static int windowReach(int rate) {
        return (NoiseBands.forLevels(rate).windowLength()
                        + NoiseBands.forLags(rate).windowLength())
                / 2;
    }

    /** The distance between knots in samples. The first knot is at a run's start. */
    public static int knotSpacing(int rate) {
        return (int) Math.round(KNOT_SECONDS * rate);
    }
}
