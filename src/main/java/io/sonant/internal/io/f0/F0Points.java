package io.sonant.internal.io.f0;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.io.files.BadFileException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** The points of an F0 file, before they are checked against each other and against the recording. */
final class F0Points {
    /** Tools differ on whether the frames at the two ends count. */
    static final int FRAME_SLACK = 2;

    /** Fewer points than this are drawn by hand, and may be seconds apart. */
    private static final int TRACKED_POINTS = 20;

    private static final double[] USUAL_HOPS_MS = {10, 5, 1, 2, 2.5, 4, 8, 12.5, 15, 16, 20, 25};

    private final double[] seconds;
    private final double[] hz;
    private final IntFunction<String> place;

    /** {@code place} names where a point is in the file, such as "line 7". */
    F0Points(double[] seconds, double[] hz, IntFunction<String> place) {
        this.seconds = seconds;
        this.hz = hz;
        this.place = place;
    }

    /** One value for each frame of a grid. */
    static F0Points perFrame(double[] hz, IntFunction<String> place, FrameGrid grid, Consumer<String> warnings)
            throws BadFileException {
        String mismatch = "holds " + hz.length + " F0 values and the audio has " + grid.frames()
                + " frames at a hop of " + show(1000 * grid.hopSeconds()) + " ms";
        if (hz.length == 0 || Math.abs(hz.length - grid.frames()) > FRAME_SLACK) {
            throw new BadFileException(mismatch + "; " + suggestHop(hz.length, grid) + "add a column of seconds");
        }
        if (hz.length != grid.frames()) {
            warnings.accept(mismatch
                    + (hz.length < grid.frames()
                            ? "; the last value holds to the end"
                            : "; the values left over are not used"));
        }
        double[] seconds = new double[hz.length];
        Arrays.setAll(seconds, grid::seconds);
        return new F0Points(seconds, hz, place);
    }

    F0Track toTrack(FrameGrid grid, Consumer<String> warnings) throws BadFileException {
        if (hz.length == 0) {
            warnings.accept("holds no points, so all frames are unvoiced");
            return F0Track.constant(0);
        }
        for (int i = 0; i < hz.length; i++) {
            if (!Double.isFinite(seconds[i])) {
                throw new BadFileException(place.apply(i) + " has no usable time; give each row its time in seconds");
            }
            if (i > 0 && seconds[i] <= seconds[i - 1]) {
                throw new BadFileException(place.apply(i) + " has the time " + show(seconds[i]) + " after "
                        + show(seconds[i - 1]) + "; the first column must be seconds, increasing, and the second Hz");
            }
            if (hz[i] < 0 || Double.isInfinite(hz[i])) {
                throw new BadFileException(place.apply(i) + " has an F0 of " + show(hz[i])
                        + "; give Hz, and write 0 or NaN where it is unvoiced");
            }
        }
        checkTimes(grid);
        return F0Track.of(seconds, hz);
    }

    private void checkTimes(FrameGrid grid) throws BadFileException {
        int last = hz.length - 1;
        double end = duration(grid) + (FRAME_SLACK + 1) * grid.hopSeconds();
        if (last == 0 || seconds[last] <= 1.1 * end + 0.1) {
            return;
        }
        boolean wholeSteps = last >= TRACKED_POINTS && (seconds[last] - seconds[0]) / last >= 1;
        if (seconds[0] > end || wholeSteps || (last < TRACKED_POINTS && seconds[last] > 100 * end + 10)) {
            throw new BadFileException(place.apply(last) + " has the time " + show(seconds[last])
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
        String option = "about the option `hopMs` " + show(1000 * duration(grid) / (values - 1), 3);
        long leastMiss = FRAME_SLACK + 1;
        for (double hopMs : USUAL_HOPS_MS) {
            long miss = Math.abs((long) (1000 * duration(grid) / hopMs) + 1 - values);
            option = miss < leastMiss ? "the option `hopMs` " + show(hopMs) : option;
            leastMiss = Math.min(miss, leastMiss);
        }
        for (int hop = 32; hop <= 2048; hop *= 2) {
            long miss = Math.abs(grid.samples() / hop + 1 - values);
            option = miss < leastMiss ? "the option `hopSamples` " + hop : option;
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
        if (!(Math.abs(value) < 1e15)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
