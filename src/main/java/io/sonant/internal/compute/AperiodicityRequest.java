package io.sonant.internal.compute;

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
    /** The largest correction of a lag, as a share of it. */
    public static final double MAX_CORRECTION = 0.1;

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

    /** The distance between knots in samples. The first knot is at a run's start. */
    public static int knotSpacing(int rate) {
        return (int) Math.round(KNOT_SECONDS * rate);
    }
}
