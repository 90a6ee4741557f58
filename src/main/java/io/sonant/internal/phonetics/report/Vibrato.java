package io.sonant.internal.phonetics.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The rate and extent of vibrato, by Prame's method (1994). With t and a the times and the pitches of three turning points
 * that follow each other, the rate is 1 / (t[2] - t[0]), and the extent to each side is |a[0] - 2 a[1] + a[2]| / 4. Only a
 * regular run of several cycles counts, so speech and ornaments have none. Immutable.
 */
final class Vibrato {
    private static final double SLOWEST_HZ = 3.5;
    private static final double FASTEST_HZ = 9;

    /** A smaller swing in cents is no turn, and a larger extent is a change of note. */
    private static final double LEAST_SWING = 14;

    private static final double WIDEST_EXTENT = 300;

    /** By which the lengths, and the swings, of two half cycles may differ. */
    private static final double LENGTH_FACTOR = 1.7;

    private static final double SWING_FACTOR = 2.5;

    /** Two and a half cycles have so many turns between their ends. */
    private static final int LEAST_TURNS = 4;

    /** Jitter is smoothed away by a triangle of so many steps to each side. */
    private static final int SMOOTHING = 4;

    private final double stepSeconds;
    private final float[] rates;
    private final float[] extents;

    /** From F0 in Hz at even steps. */
    Vibrato(double[] hz, double stepSeconds) {
        this.stepSeconds = stepSeconds;
        rates = new float[hz.length];
        extents = new float[hz.length];
        double[] cents = smooth(DoubleStream.of(hz)
                .map(f0 -> f0 > 0 ? 1200 * Math.log(f0) / Math.log(2) : Double.NaN)
                .toArray());
        for (int from = 0, to = 0; from < cents.length; from = ++to) {
            while (to < cents.length && !Double.isNaN(cents[to])) {
                to++;
            }
            measure(cents, turns(cents, from, to));
        }
    }

    /** In Hz, or 0. */
    float rate(double seconds) {
        return rates[step(seconds)];
    }

    /** In cents to each side, or 0. */
    float extent(double seconds) {
        return extents[step(seconds)];
    }

    private int step(double seconds) {
        return (int) Math.min(rates.length - 1, Math.round(seconds / stepSeconds));
    }

    private static double[] smooth(double[] values) {
        double[] smooth = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            for (int k = 1 - SMOOTHING; k < SMOOTHING; k++) {
                boolean within = i + k >= 0 && i + k < values.length;
                smooth[i] += within ? values[i + k] * (SMOOTHING - Math.abs(k)) / (SMOOTHING * SMOOTHING) : Double.NaN;
            }
        }
        return smooth;
    }

    private static int[] turns(double[] cents, int from, int to) {
        IntStream.Builder turns = IntStream.builder();
        int direction = 1;
        for (int i = from, extreme = from; i < to; i++) {
            double beyond = direction * (cents[i] - cents[extreme]);
            if (beyond < -LEAST_SWING) {
                if (extreme > from) {
                    turns.add(extreme);
                }
                direction = -direction;
            }
            extreme = beyond > 0 || beyond < -LEAST_SWING ? i : extreme;
        }
        return turns.build().toArray();
    }

    private void measure(double[] cents, int[] turns) {
        for (int from = 1, to = 1; from < turns.length - 1; from = ++to) {
            while (to < turns.length - 1 && isRegular(cents, turns[to - 1], turns[to], turns[to + 1])) {
                to++;
            }
            for (int k = from; k < to && to - from >= LEAST_TURNS; k++) {
                double cycles = 1 / (exactly(cents, turns[k + 1]) - exactly(cents, turns[k - 1]));
                double extent = Math.abs(cents[turns[k - 1]] - 2 * cents[turns[k]] + cents[turns[k + 1]]) / 4;
                double kept =
                        Math.pow(Math.sin(Math.PI * cycles * SMOOTHING) / (SMOOTHING * Math.sin(Math.PI * cycles)), 2);
                int first = (turns[k - 1] + turns[k]) / 2;
                int end = (turns[k] + turns[k + 1]) / 2;
                Arrays.fill(rates, first, end, (float) (cycles / stepSeconds));
                Arrays.fill(extents, first, end, (float) (extent / kept));
            }
        }
    }

    private boolean isRegular(double[] cents, int before, int turn, int after) {
        double rate = 1 / ((after - before) * stepSeconds);
        double rise = Math.abs(cents[turn] - cents[before]);
        double fall = Math.abs(cents[turn] - cents[after]);
        return rate >= SLOWEST_HZ
                && rate <= FASTEST_HZ
                && Math.abs(Math.log((double) (turn - before) / (after - turn))) < Math.log(LENGTH_FACTOR)
                && Math.abs(Math.log(rise / fall)) < Math.log(SWING_FACTOR)
                && rise + fall < 4 * WIDEST_EXTENT;
    }

    private static double exactly(double[] cents, int turn) {
        double bend = 2 * cents[turn] - cents[turn - 1] - cents[turn + 1];
        return turn + (bend == 0 ? 0 : (cents[turn + 1] - cents[turn - 1]) / (2 * bend));
    }
}
