package io.sonant.internal.harmonic.change;

import io.sonant.data.ShiftOptions;
import io.sonant.data.TimeMap;
import java.util.Arrays;
import java.util.Optional;

/** The output's time against the input's, both in samples. It is one straight line for a ratio, and several for a {@link TimeMap}. */
public final class TimeWarp {
    /** Where each line starts. The first also reaches back, and the last has no end. */
    private final double[] starts;

    private final double[] slopes;
    private final double[] offsets;

    /** The warp that a shift asks for, at a sample rate. */
    public TimeWarp(ShiftOptions options, int rate) {
        starts = samples(options.timeMap().map(TimeMap::inputSeconds), rate);
        double[] outputs = samples(options.timeMap().map(TimeMap::outputSeconds), rate);
        slopes = new double[starts.length];
        offsets = new double[starts.length];
        for (int i = 0; i < starts.length; i++) {
            slopes[i] = i + 1 < starts.length
                    ? (outputs[i + 1] - outputs[i]) / (starts[i + 1] - starts[i])
                    : options.time();
            offsets[i] = outputs[i] - slopes[i] * starts[i];
        }
    }

    /** The output's time for one of the input. */
    public double at(double time) {
        int line = line(time);
        return time * slopes[line] + offsets[line];
    }

    /** The length of the result for an input's. Audio cannot be empty. */
    public long length(long samples) {
        return Math.max(1, Math.round(at((double) samples)));
    }

    /** The slope of the line that goes on from a time of the input. */
    public double slope(double time) {
        return slopes[line(time)];
    }

    /** That line's value at the input's time 0. */
    public double offset(double time) {
        return offsets[line(time)];
    }

    /** The input's time at which that line ends. */
    public double lineEnd(double time) {
        int next = line(time) + 1;
        return next < starts.length ? starts[next] : Double.POSITIVE_INFINITY;
    }

    /** Whether every sample keeps its time. */
    public boolean isIdentity() {
        return Arrays.stream(slopes).allMatch(slope -> slope == 1);
    }

    private int line(double time) {
        int found = Arrays.binarySearch(starts, time);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    private static double[] samples(Optional<double[]> seconds, int rate) {
        return Arrays.stream(seconds.orElse(new double[1]))
                .map(time -> time * rate)
                .toArray();
    }
}
