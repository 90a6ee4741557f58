package io.sonant.data;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * F0 against time: points of (seconds, Hz), with 0 Hz where the sound is unvoiced. Between two voiced points F0 is
 * linear in time. Next to an unvoiced point, and beyond the ends, the nearest point holds. Immutable.
 */
public final class F0Track {
    /** Far below a sample, and above the rounding of times that were printed in decimal. */
    private static final double SAME_INSTANT_SECONDS = 1e-9;

    private final double[] seconds;
    private final double[] hz;
    private final double pointsPerSecond;

    private F0Track(double[] seconds, double[] hz) {
        if (seconds.length != hz.length || hz.length == 0) {
            throw new IllegalArgumentException("an F0 track needs one time for each value, and at least one point; got "
                    + seconds.length + " times and " + hz.length + " values");
        }
        for (int i = 0; i < hz.length; i++) {
            if (!Double.isFinite(seconds[i]) || (i > 0 && seconds[i] <= seconds[i - 1])) {
                throw new IllegalArgumentException(
                        "F0 point " + i + " is at " + seconds[i] + " s; times must be finite and increasing");
            }
            if (hz[i] < 0 || Double.isInfinite(hz[i])) {
                throw new IllegalArgumentException(
                        "F0 is " + hz[i] + " Hz at " + seconds[i] + " s; use 0 or NaN for unvoiced");
            }
            hz[i] = hz[i] > 0 ? hz[i] : 0;
        }
        this.seconds = seconds;
        this.hz = hz;
        pointsPerSecond = hz.length > 1 ? (hz.length - 1) / (seconds[hz.length - 1] - seconds[0]) : 0;
    }

    /** Points at increasing times; 0 and NaN mean unvoiced. */
    public static F0Track of(double[] seconds, double[] hz) {
        return new F0Track(seconds.clone(), hz.clone());
    }

    /** One value per frame, frame i being at i * {@code hopSeconds}; 0 and NaN mean unvoiced. */
    public static F0Track ofFrames(double[] hz, double hopSeconds) {
        double[] seconds = new double[hz.length];
        for (int i = 0; i < hz.length; i++) {
            seconds[i] = i * hopSeconds;
        }
        return new F0Track(seconds, hz.clone());
    }

    /** The same F0 at all times. */
    public static F0Track constant(double hz) {
        return new F0Track(new double[] {0}, new double[] {hz});
    }

    /** The number of points. */
    public int size() {
        return hz.length;
    }

    /** The time of every point in seconds. */
    public double[] seconds() {
        return seconds.clone();
    }

    /** The time of one point in seconds. */
    public double seconds(int point) {
        return seconds[point];
    }

    /** The F0 of every point in Hz, 0 where unvoiced. */
    public double[] hz() {
        return hz.clone();
    }

    /** The F0 of one point in Hz, 0 if unvoiced. */
    public double hz(int point) {
        return hz[point];
    }

    /** F0 in Hz at any time in seconds, 0 where unvoiced. */
    public double at(double time) {
        int next = firstPointFrom(time);
        if (next == 0 || next == hz.length) {
            return hz[Math.min(next, hz.length - 1)];
        }
        double before = time - seconds[next - 1];
        double after = seconds[next] - time;
        if (hz[next - 1] == 0 || hz[next] == 0 || Math.min(before, after) < SAME_INSTANT_SECONDS) {
            return before < after - SAME_INSTANT_SECONDS ? hz[next - 1] : hz[next];
        }
        return hz[next - 1] + (hz[next] - hz[next - 1]) * before / (before + after);
    }

    /** F0 in Hz at the centre of every frame of a grid. */
    public double[] at(FrameGrid grid) {
        double[] values = new double[grid.frames()];
        for (int i = 0; i < values.length; i++) {
            values[i] = at(grid.seconds(i));
        }
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof F0Track that && Arrays.equals(seconds, that.seconds) && Arrays.equals(hz, that.hz);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(seconds), Arrays.hashCode(hz));
    }

    @Override
    public String toString() {
        return "F0Track[" + size() + " points from " + seconds[0] + " to " + seconds[size() - 1] + " s]";
    }

    private int firstPointFrom(double time) {
        // Most tracks are evenly spaced, and the spectrogram asks at every sample: guess before searching.
        int guess = (int) ((time - seconds[0]) * pointsPerSecond);
        if (guess >= 0 && guess < seconds.length - 1 && seconds[guess] <= time && time <= seconds[guess + 1]) {
            return time == seconds[guess] ? guess : guess + 1;
        }
        int found = Arrays.binarySearch(seconds, time);
        return found >= 0 ? found : -found - 1;
    }
}
