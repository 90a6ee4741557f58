package io.sonant.data;

import io.sonant.internal.options.Kind;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * When each moment of a recording is to sound: points of (input seconds, output seconds), joined linearly. It starts at 0 and 0,
 * and after the last point the sound goes on at its own speed. Immutable.
 */
public final class TimeMap {
    /** A stretch at a limit, between times that were printed in decimal, may be this share beyond it. */
    private static final double ROUNDING = 1e-9;

    private final double[] inputs;
    private final double[] outputs;

    private TimeMap(double[] inputs, double[] outputs) {
        for (int i = 1; i < inputs.length; i++) {
            String point = "the time map takes " + inputs[i] + " s to " + outputs[i] + " s";
            Options.require(
                    inputs[i] > inputs[i - 1] && outputs[i] > outputs[i - 1] && Double.isFinite(inputs[i] + outputs[i]),
                    point + "; it starts at 0 and 0, and both times must then be finite and increasing");
            double stretch = (outputs[i] - outputs[i - 1]) / (inputs[i] - inputs[i - 1]);
            Options.require(
                    stretch >= ShiftOptions.MIN_RATIO * (1 - ROUNDING)
                            && stretch <= ShiftOptions.MAX_RATIO * (1 + ROUNDING),
                    point + ", which multiplies the duration since the point before by " + (float) stretch
                            + "; that must be " + Kind.RATIO.limits());
        }
        this.inputs = inputs;
        this.outputs = outputs;
    }

    /**
     * Points in order of time, in seconds. The first, at 0 and 0, may be left out.
     *
     * @throws IllegalArgumentException if they are not in order, or a stretch is outside the limits of {@link ShiftOptions}
     */
    public static TimeMap of(double[] inputSeconds, double[] outputSeconds) {
        Options.require(
                inputSeconds.length == outputSeconds.length && inputSeconds.length > 0,
                "a time map needs one output time for each input time, and at least one point; got "
                        + inputSeconds.length + " and " + outputSeconds.length);
        int skipped = inputSeconds[0] == 0 && outputSeconds[0] == 0 ? 1 : 0;
        return new TimeMap(fromZero(inputSeconds, skipped), fromZero(outputSeconds, skipped));
    }

    /** The input's time of every point in seconds, from 0. */
    public double[] inputSeconds() {
        return inputs.clone();
    }

    /** The output's time of every point in seconds, from 0. */
    public double[] outputSeconds() {
        return outputs.clone();
    }

    private static double[] fromZero(double[] seconds, int skipped) {
        double[] all = new double[1 + seconds.length - skipped];
        System.arraycopy(seconds, skipped, all, 1, all.length - 1);
        return all;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TimeMap that
                && Arrays.equals(inputs, that.inputs)
                && Arrays.equals(outputs, that.outputs);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(inputs), Arrays.hashCode(outputs));
    }

    @Override
    public String toString() {
        return "TimeMap[" + inputs.length + " points]";
    }
}
