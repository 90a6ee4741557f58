package io.sonant.data;

import io.sonant.internal.options.Kind;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A pitch ratio against the input's time: points of (seconds, ratio). The ratio is linear in time between them, and the
 * nearest one holds beyond the ends. Two points at one time make a step. Immutable.
 */
public final class PitchCurve {
    private final double[] seconds;
    private final double[] ratios;

    private PitchCurve(double[] seconds, double[] ratios) {
        if (seconds.length != ratios.length || ratios.length == 0) {
            throw new IllegalArgumentException(
                    "a pitch curve needs one time for each ratio, and at least one point; got " + seconds.length
                            + " times and " + ratios.length + " ratios");
        }
        for (int i = 0; i < ratios.length; i++) {
            if (!Double.isFinite(seconds[i]) || (i > 0 && seconds[i] < seconds[i - 1])) {
                throw new IllegalArgumentException(
                        "the pitch curve has a point at " + seconds[i] + " s; times must be finite and in order");
            }
            requireRatio("the pitch ratio at " + seconds[i] + " s", ratios[i]);
        }
        this.seconds = seconds;
        this.ratios = ratios;
    }

    /**
     * Points in order of time.
     *
     * @throws IllegalArgumentException if they are not, or a ratio is outside the limits of {@link ShiftOptions}
     */
    public static PitchCurve of(double[] seconds, double[] ratios) {
        return new PitchCurve(seconds.clone(), ratios.clone());
    }

    /** The same ratio at all times. */
    public static PitchCurve constant(double ratio) {
        requireRatio("the pitch ratio", ratio);
        return new PitchCurve(new double[] {0}, new double[] {ratio});
    }

    /** The time of every point in seconds. */
    public double[] seconds() {
        return seconds.clone();
    }

    /** The ratio of every point. */
    public double[] ratios() {
        return ratios.clone();
    }

    /** The ratio at any time in seconds. */
    public double at(double time) {
        int next = 0;
        int end = seconds.length;
        while (next < end) {
            int middle = (next + end) >>> 1;
            if (seconds[middle] <= time) {
                next = middle + 1;
            } else {
                end = middle;
            }
        }
        if (next == 0 || next == seconds.length) {
            return ratios[Math.max(0, next - 1)];
        }
        double share = (time - seconds[next - 1]) / (seconds[next] - seconds[next - 1]);
        return ratios[next - 1] + share * (ratios[next] - ratios[next - 1]);
    }

    private static void requireRatio(String name, double ratio) {
        Options.require(Kind.RATIO.allows().test(ratio), name + " is " + ratio + "; it must be " + Kind.RATIO.limits());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PitchCurve that
                && Arrays.equals(seconds, that.seconds)
                && Arrays.equals(ratios, that.ratios);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(seconds), Arrays.hashCode(ratios));
    }

    @Override
    public String toString() {
        return ratios.length == 1 ? "PitchCurve[" + ratios[0] + "]" : "PitchCurve[" + ratios.length + " points]";
    }
}
