package io.sonant.internal.phonetics.report;

import io.sonant.data.F0Track;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The glottal pulses of one voiced stretch, to a fraction of a sample. The first is the largest sample of the period in the
 * middle. From each, the next lies where one period of the waveform recurs best. Belongs to one thread.
 */
final class GlottalPulses {
    /** The next pulse is sought within these shares of the period that F0 gives. */
    private static final double SHORTEST = 0.8;

    private static final double LONGEST = 1.25;

    /** An amplitude is measured over this share of a period to each side. */
    private static final double WINDOW = 0.25;

    private static final double LEAST_CORRELATION = 0.3;

    /** A pulse beyond the voiced stretch must be this clear. */
    private static final double OUTER_CORRELATION = 0.7;

    /** The first search steps through the sound at about this rate. */
    private static final int COARSE_RATE = 11_000;

    /** The lags to each side of a peak through which a polynomial is laid. */
    private static final int REACH = 4;

    private final Signal signal;
    private final F0Track f0;
    private final int stride;
    private final double[] around = new double[2 * REACH + 1];
    private float[] sound = new float[0];
    private double correlation;

    GlottalPulses(Recording recording) {
        signal = recording.signal();
        f0 = recording.f0();
        stride = Math.max(1, signal.rate() / COARSE_RATE);
    }

    /** Their places in samples, ascending, for a stretch between two places in samples. */
    double[] between(double start, double end) {
        double middle = (start + end) / 2;
        double period = period(middle, 0);
        if (period == 0) {
            return new double[0];
        }
        double first = largest(middle, period);
        double[] earlier = follow(first, -1, start, period);
        return DoubleStream.concat(
                        IntStream.rangeClosed(1, earlier.length).mapToDouble(i -> earlier[earlier.length - i]),
                        DoubleStream.concat(DoubleStream.of(first), DoubleStream.of(follow(first, 1, end, period))))
                .toArray();
    }

    /** The RMS under a Hann window over a share of the period on either side of a pulse. */
    double amplitude(double pulse, double before, double after) {
        long from = (long) Math.ceil(pulse - before * WINDOW);
        int count = (int) ((long) (pulse + after * WINDOW) - from + 1);
        read(from, count);
        double squares = 0;
        double weights = Double.MIN_NORMAL;
        for (int n = 0; n < count; n++) {
            double share = (from + n - pulse) / WINDOW / (from + n < pulse ? before : after);
            double window = raisedCosine(share);
            squares += window * window * sound[n] * sound[n];
            weights += window * window;
        }
        return Math.sqrt(squares / weights);
    }

    /** (1 + cos(pi x)) / 2 for |x| up to 1, within 1e-4. */
    private static double raisedCosine(double x) {
        double square = x * x;
        double half = 1 + square * (-1.2336 + square * (0.2529 - 0.0193 * square));
        return half * half;
    }

    private double period(double place, double otherwise) {
        double hz = f0.at(place / signal.rate());
        return hz > 0 ? signal.rate() / hz : otherwise;
    }

    private double largest(double middle, double period) {
        long from = Math.round(middle - period / 2);
        int count = (int) period + 3;
        read(from - 1, count);
        int best = 1;
        for (int n = 2; n < count - 1; n++) {
            best = Math.abs(sound[n]) > Math.abs(sound[best]) ? n : best;
        }
        return from - 1 + best + vertex(Math.abs(sound[best - 1]), Math.abs(sound[best]), Math.abs(sound[best + 1]));
    }

    private double[] follow(double first, int direction, double limit, double firstPeriod) {
        DoubleStream.Builder pulses = DoubleStream.builder();
        double period = firstPeriod;
        for (double pulse = first; direction * (pulse - limit) < 0; ) {
            period = period(pulse, period);
            pulse += direction * recurrence(pulse, direction, period);
            boolean inSound = pulse > period / 2 && pulse < signal.length() - period / 2;
            if (inSound && correlation > (direction * (pulse - limit) < 0 ? LEAST_CORRELATION : OUTER_CORRELATION)) {
                pulses.add(pulse);
            }
        }
        return pulses.build().toArray();
    }

    /** The distance at which the period around a pulse recurs. It leaves the {@link #correlation} there. */
    private double recurrence(double pulse, int direction, double period) {
        int length = Math.max(2, (int) Math.round(period));
        int shortest = Math.max(1, (int) (SHORTEST * period));
        int longest = (int) Math.ceil(LONGEST * period);
        int own = direction > 0 ? REACH : longest + REACH;
        read(Math.round(pulse - period / 2) - own, length + longest + 2 * REACH);
        int best = shortest;
        double highest = -1;
        for (int lag = shortest; lag <= longest; lag += stride) {
            double found = correlate(own, own + direction * lag, length, stride);
            best = found > highest ? lag : best;
            highest = Math.max(highest, found);
        }
        for (int i = 0; i < around.length; i++) {
            around[i] = correlate(own, own + direction * (best + i - REACH), length, 1);
        }
        for (int side = around[REACH + 1] > around[REACH - 1] ? 1 : -1; around[REACH + side] > around[REACH]; ) {
            best += side;
            if (best < shortest || best > longest) {
                correlation = 0;
                return period;
            }
            System.arraycopy(around, side > 0 ? 1 : 0, around, side > 0 ? 0 : 1, 2 * REACH);
            around[REACH + side * REACH] = correlate(own, own + direction * (best + side * REACH), length, 1);
        }
        correlation = around[REACH];
        double place = vertex(around[REACH - 1], around[REACH], around[REACH + 1]);
        double step = 0.1;
        return best + place + step * vertex(between(place - step), between(place), between(place + step));
    }

    /** The polynomial through the correlations around the peak. A parabola would be off by some hundredths of a sample. */
    private double between(double place) {
        double sum = 0;
        for (int i = 0; i < around.length; i++) {
            double above = around[i];
            double below = 1;
            for (int j = 0; j < around.length; j++) {
                above *= j == i ? 1 : place + REACH - j;
                below *= j == i ? 1 : i - j;
            }
            sum += above / below;
        }
        return sum;
    }

    private static double vertex(double before, double middle, double after) {
        double bend = 2 * middle - before - after;
        return bend > 0 ? Math.max(-1, Math.min(1, (after - before) / (2 * bend))) : 0;
    }

    private double correlate(int one, int other, int length, int step) {
        double products = 0;
        double first = Double.MIN_NORMAL;
        double second = Double.MIN_NORMAL;
        for (int n = 0; n < length; n += step) {
            double a = sound[one + n];
            double b = sound[other + n];
            products += a * b;
            first += a * a;
            second += b * b;
        }
        return products / Math.sqrt(first) / Math.sqrt(second);
    }

    private void read(long from, int count) {
        sound = sound.length < count ? new float[2 * count] : sound;
        signal.read(from, sound, 0, count);
    }
}
