package io.sonant.internal.io.f0;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.options.AnalysisKeys;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.Consumer;

/** Places the values of an F0 file in time, and checks them against the recording's length. */
final class F0Times {
    /** Tools differ on whether the frames at the two ends count. */
    static final int FRAME_SLACK = 2;

    /** Fewer points than this are drawn by hand, and may be seconds apart. */
    private static final int TRACKED_POINTS = 20;

    /** A tool leaves out the frames whose window passes an end of the sound. No window is longer than this. */
    private static final double LONGEST_WINDOW_SECONDS = 0.09;

    private static final double[] USUAL_HOPS_MS = {10, 5, 1, 2, 2.5, 4, 8, 12.5, 15, 16, 20, 25};

    private F0Times() {}

    /** The track of a file whose values are {@code hz}. */
    static F0Track track(F0Values file, double[] hz, FrameGrid grid, Consumer<String> warnings)
            throws BadFileException {
        double[] seconds = file.seconds;
        if (seconds == null) {
            return F0Track.of(evenTimes(file, grid, warnings), hz);
        }
        if (hz.length == 0) {
            warnings.accept("holds no points, so all frames are unvoiced");
            return F0Track.constant(0);
        }
        checkOrder(file, seconds);
        checkScale(file, seconds, grid);
        return file.isCurve ? F0Track.of(seconds, hz) : MissingRows.fill(seconds, hz, duration(grid));
    }

    private static double[] evenTimes(F0Values file, FrameGrid grid, Consumer<String> warnings)
            throws BadFileException {
        double[] seconds = new double[file.values.length];
        for (double step : file.usualSteps) {
            long missing = (long) (duration(grid) / step + 1e-9) + 1 - seconds.length;
            if (seconds.length != grid.frames() && missing >= -1 && missing * step <= LONGEST_WINDOW_SECONDS) {
                Arrays.setAll(seconds, i -> (i + Math.max(0, missing) / 2.0) * step);
                return seconds;
            }
        }
        String mismatch = "holds " + seconds.length + " F0 values and the audio has " + grid.frames()
                + " frames at a hop of " + show(1000 * grid.hopSeconds()) + " ms";
        if (seconds.length == 0 || Math.abs(seconds.length - grid.frames()) > FRAME_SLACK) {
            throw new BadFileException(mismatch + "; " + suggestHop(seconds.length, grid) + "add a column of seconds");
        }
        if (seconds.length != grid.frames()) {
            warnings.accept(mismatch
                    + (seconds.length < grid.frames()
                            ? "; the last value holds to the end"
                            : "; the values left over are not used"));
        }
        Arrays.setAll(seconds, grid::seconds);
        return seconds;
    }

    private static void checkOrder(F0Values file, double[] seconds) throws BadFileException {
        for (int i = 0; i < seconds.length; i++) {
            if (!Double.isFinite(seconds[i])) {
                throw new BadFileException(
                        file.place.apply(i) + " has no usable time; give each row its time in seconds");
            }
            if (i > 0 && seconds[i] <= seconds[i - 1]) {
                throw new BadFileException(file.place.apply(i) + " has the time " + show(seconds[i]) + " after "
                        + show(seconds[i - 1]) + "; the first column must be seconds, increasing, and the second Hz");
            }
        }
    }

    private static void checkScale(F0Values file, double[] seconds, FrameGrid grid) throws BadFileException {
        int last = seconds.length - 1;
        double end = duration(grid) + (FRAME_SLACK + 1) * grid.hopSeconds();
        if (last == 0 || seconds[last] <= 1.1 * end + 0.1) {
            return;
        }
        boolean wholeSteps = last >= TRACKED_POINTS && (seconds[last] - seconds[0]) / last >= 1;
        if (seconds[0] > end || wholeSteps || (last < TRACKED_POINTS && seconds[last] > 100 * end + 10)) {
            throw new BadFileException(file.place.apply(last) + " has the time " + show(seconds[last])
                    + " and the audio lasts "
                    + show(duration(grid)) + " s; give times in seconds from the start of this recording, not in"
                    + " milliseconds, samples or frames");
        }
    }

    private static String suggestHop(int values, FrameGrid grid) {
        if (values < 2) {
            return "give a value for each frame, or ";
        }
        // The best fit wins, and a hop in milliseconds wins a tie.
        String option = "about " + AnalysisKeys.HOP_MS + " " + show(1000 * duration(grid) / (values - 1), 3);
        long leastMiss = FRAME_SLACK + 1;
        for (double hopMs : USUAL_HOPS_MS) {
            long miss = Math.abs((long) (1000 * duration(grid) / hopMs) + 1 - values);
            option = miss < leastMiss ? AnalysisKeys.HOP_MS + " " + show(hopMs) : option;
            leastMiss = Math.min(miss, leastMiss);
        }
        for (int hop = 32; hop <= 2048; hop *= 2) {
            long miss = Math.abs(grid.samples() / hop + 1 - values);
            option = miss < leastMiss ? AnalysisKeys.HOP_SAMPLES + " " + hop : option;
            leastMiss = Math.min(miss, leastMiss);
        }
        return "if it belongs to this audio, use " + option + ", or ";
    }

    private static double duration(FrameGrid grid) {
        return (double) grid.samples() / grid.rate();
    }

    private static String show(double value) {
        return show(value, 7);
    }

    private static String show(double value, int digits) {
        if (value != 0 && !(Math.abs(value) > 1e-15 && Math.abs(value) < 1e15)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
