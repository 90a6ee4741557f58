package io.sonant.internal.harmonic.splice;

import io.sonant.internal.dsp.Signal;
import java.util.ArrayList;
import java.util.List;

/** Where a sound rises suddenly, as at the burst of a plosive, a click or a drum beat. */
final class Onsets {
    private static final double STEP_SECONDS = 0.001;

    /** The power of the next few steps is compared with that of the last several. */
    private static final int AFTER = 3;

    private static final int BEFORE = 10;

    /** 8 dB, which steady noise hardly ever gains so fast. */
    private static final double RISE = 6;

    /** A later onset displaces one just before it if it is this many times as strong. */
    private static final double STRONGER = 4;

    private Onsets() {}

    /** The onsets between two positions in samples, in order. Of two that are under {@code gap} apart, the stronger. */
    static List<Long> between(Signal signal, int rate, long from, long to, long gap) {
        int step = (int) Math.round(STEP_SECONDS * rate);
        int steps = (int) ((to - from) / step);
        double[] powers = slopePowers(signal, from - (long) BEFORE * step, step, BEFORE + steps + AFTER);
        List<Long> onsets = new ArrayList<>();
        double strongest = 0;
        for (int i = 0; i < steps; i++) {
            double before = mean(powers, i, BEFORE);
            double after = mean(powers, i + BEFORE, AFTER);
            if (after > RISE * before && powers[i + BEFORE] > after / AFTER) {
                long position = from + (long) i * step;
                if (onsets.isEmpty() || position - onsets.get(onsets.size() - 1) >= gap) {
                    onsets.add(position);
                    strongest = after;
                } else if (after > STRONGER * strongest) {
                    onsets.set(onsets.size() - 1, position);
                    strongest = after;
                }
            }
        }
        return onsets;
    }

    /** The energy of the first difference in each step, which rumble does not move. */
    private static double[] slopePowers(Signal signal, long start, int step, int steps) {
        float[] x = signal.read(start - 1, steps * step + 1);
        double[] powers = new double[steps];
        for (int i = 0; i < steps; i++) {
            double sum = 0;
            for (int n = i * step; n < (i + 1) * step; n++) {
                double slope = x[n + 1] - x[n];
                sum += slope * slope;
            }
            powers[i] = sum;
        }
        return powers;
    }

    private static double mean(double[] values, int from, int count) {
        double sum = 0;
        for (int i = from; i < from + count; i++) {
            sum += values[i];
        }
        return sum / count;
    }
}
