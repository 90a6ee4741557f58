package io.sonant.internal.io.f0;

import io.sonant.data.F0Track;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Some trackers, such as Tony and pYIN, write no row for an unvoiced frame. So in a table with a short, regular step,
 * a missing row is unvoiced. Any other table is a drawn curve, whose points are joined.
 */
final class MissingRows {
    /** 20 ms, with room for rounding. */
    private static final double LONGEST_STEP = 0.0205;

    /** Times are often printed to a millisecond. */
    private static final double ROUNDING = 0.00101;

    private static final int FEWEST_STEPS = 5;

    /** A table that has all its rows may still lack this much at each end, where its tracker's window did not fit. */
    private static final double USUAL_MARGIN = 0.1;

    private final DoubleStream.Builder seconds = DoubleStream.builder();
    private final DoubleStream.Builder hz = DoubleStream.builder();

    private MissingRows() {}

    /** The track of increasing times, with unvoiced points around each gap, in a sound of {@code duration} seconds. */
    static F0Track fill(double[] seconds, double[] hz, double duration) {
        double[] steps = new double[seconds.length - 1];
        Arrays.setAll(steps, i -> seconds[i + 1] - seconds[i]);
        double step = regularStep(steps);
        if (Double.isNaN(step)) {
            return F0Track.of(seconds, hz);
        }
        boolean omitsUnvoiced = Arrays.stream(hz).allMatch(value -> value > 0)
                && Arrays.stream(steps).anyMatch(distance -> isGap(distance, step));
        double margin = omitsUnvoiced ? 0.99 * step : USUAL_MARGIN;
        MissingRows track = new MissingRows();
        // A table that does list unvoiced rows is not extended to the ends, so that one cut short still shows as such.
        if (seconds[0] > margin) {
            track.unvoiced(omitsUnvoiced ? 0 : seconds[0] - step, seconds[0] - step);
        }
        for (int i = 0; i < steps.length; i++) {
            track.add(seconds[i], hz[i]);
            if (isGap(steps[i], step)) {
                track.unvoiced(seconds[i] + step, seconds[i + 1] - step);
            }
        }
        double last = seconds[steps.length];
        track.add(last, hz[steps.length]);
        if (duration - last > margin) {
            track.unvoiced(last + step, omitsUnvoiced ? duration : last + step);
        }
        return F0Track.of(track.seconds.build().toArray(), track.hz.build().toArray());
    }

    /** The step that nearly all rows keep between the gaps, or NaN if there is no short one. */
    private static double regularStep(double[] steps) {
        if (steps.length < FEWEST_STEPS) {
            return Double.NaN;
        }
        double[] sorted = Arrays.stream(steps).sorted().toArray();
        double step = sorted[sorted.length / 2];
        long gaps = Arrays.stream(steps).filter(other -> isGap(other, step)).count();
        long regular = Arrays.stream(steps)
                .filter(other -> !isGap(other, step) && Math.abs(other - step) <= Math.max(ROUNDING, step / 20))
                .count();
        // Steps of 12.5 ms that are printed to 10 ms look as if every fifth row were missing, and never two.
        boolean coarselyRounded = sorted[sorted.length - 1] < 2.5 * step && gaps > 2 + steps.length / 10;
        boolean isRegular = regular >= FEWEST_STEPS && regular >= 0.9 * (steps.length - gaps) && !coarselyRounded;
        return isRegular && step <= LONGEST_STEP && step > 1e-6 ? step : Double.NaN;
    }

    private static boolean isGap(double distance, double step) {
        return distance > 1.6 * step;
    }

    private void unvoiced(double from, double to) {
        add(from, 0);
        if (to > from + 1e-6) {
            add(to, 0);
        }
    }

    private void add(double time, double value) {
        seconds.add(time);
        hz.add(value);
    }
}
