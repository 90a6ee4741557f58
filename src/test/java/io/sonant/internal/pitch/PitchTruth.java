package io.sonant.internal.pitch;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import java.util.Arrays;

/** References for F0, and the count of errors against them. The tests and the benchmark share it. */
public final class PitchTruth {
    /** The microphone of the CMU ARCTIC recordings is this far behind the laryngograph. */
    public static final double MICROPHONE_DELAY_SECONDS = 0.001;

    private static final double SHORTEST_PERIOD_SECONDS = 1.0 / 300;
    private static final double LONGEST_PERIOD_SECONDS = 1.0 / 50;

    private PitchTruth() {}

    /** The frames that have the wrong voicing or are over 20 % off. */
    public static int errors(double[] hz, double[] truth) {
        int errors = 0;
        for (int i = 0; i < truth.length; i++) {
            errors += Math.abs(hz[i] - truth[i]) > 0.2 * truth[i] ? 1 : 0;
        }
        return errors;
    }

    /** The RMS error in cents of frames {@code from} to before {@code to}; infinite if one is unvoiced. */
    public static double rmsCents(double[] hz, double[] truth, int from, int to) {
        double squares = 0;
        for (int i = from; i < to; i++) {
            squares += Math.pow(1200 * Math.log(hz[i] / truth[i]) / Math.log(2), 2);
        }
        return Math.sqrt(squares / (to - from));
    }

    /**
     * F0 from the spacing of a laryngograph's closures: the peaks of its slope that reach {@code threshold} times the
     * steepest ones.
     */
    public static double[] fromClosures(float[] laryngograph, double threshold, FrameGrid grid) {
        double[] slope = closingSlope(laryngograph);
        double[] sorted = slope.clone();
        Arrays.sort(sorted);
        double least = threshold * sorted[(int) (0.997 * sorted.length)];
        int guard = (int) (SHORTEST_PERIOD_SECONDS * grid.rate());
        double[] hz = new double[grid.frames()];
        double last = Double.NEGATIVE_INFINITY;
        for (int n = guard; n < slope.length - guard; n++) {
            if (slope[n] < least
                    || Arrays.stream(slope, n - guard, n + guard).max().orElseThrow() > slope[n]) {
                continue;
            }
            double time = (double) n / grid.rate() + MICROPHONE_DELAY_SECONDS;
            if (time - last < LONGEST_PERIOD_SECONDS) {
                Arrays.fill(hz, frameFrom(last, grid), frameFrom(time, grid), 1 / (time - last));
            }
            last = time;
        }
        return hz;
    }

    /** A track of the laryngograph, at the microphone's frames. */
    public static double[] delayed(F0Track track, FrameGrid grid) {
        double[] hz = new double[grid.frames()];
        Arrays.setAll(hz, i -> track.at(grid.seconds(i) - MICROPHONE_DELAY_SECONDS));
        return hz;
    }

    /** The folds close faster than they open, which tells the sign. */
    private static double[] closingSlope(float[] signal) {
        double[] slope = new double[signal.length];
        double skew = 0;
        for (int n = 2; n < slope.length - 2; n++) {
            slope[n] = signal[n + 1] + signal[n + 2] - signal[n - 1] - signal[n - 2];
            skew += Math.pow(slope[n], 3);
        }
        double sign = Math.signum(skew);
        Arrays.setAll(slope, n -> sign * slope[n]);
        return slope;
    }

    private static int frameFrom(double seconds, FrameGrid grid) {
        return Math.min(grid.frames(), (int) Math.ceil(seconds / grid.hopSeconds()));
    }
}
