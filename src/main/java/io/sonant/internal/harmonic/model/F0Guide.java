package io.sonant.internal.harmonic.model;

import io.sonant.data.F0Track;
import io.sonant.internal.compute.Recording;

/**
 * An F0 for every moment of a stretch. Where the track is unvoiced it starts from the nearest voiced values, so that
 * the weak edge of a vowel still lies on its harmonics, and glides to {@link Recording#UNVOICED_HZ}.
 */
public final class F0Guide {
    private static final double STEP_SECONDS = 0.0025;
    private static final int GLIDE_STEPS = 40;

    /** Periods around a stretch: for its outermost frames, their windows, and the instants that refine those. */
    private static final int MARGIN_PERIODS = 7;

    /** Room for that margin at the lowest F0. */
    private static final int MARGIN_STEPS = 200;

    private final F0Track track;
    private final int rate;
    private final long firstStep;
    private final double[] filled;

    /** Covers the times from {@code from} to {@code to}, in samples. */
    F0Guide(F0Track track, int rate, double from, double to) {
        this.track = track;
        this.rate = rate;
        firstStep = (long) Math.floor(from / rate / STEP_SECONDS) - MARGIN_STEPS;
        filled = new double[(int) ((to - from) / rate / STEP_SECONDS) + 2 * MARGIN_STEPS];
        for (int i = 0; i < filled.length; i++) {
            filled[i] = track.at((firstStep + i) * STEP_SECONDS);
        }
        int gapStart = 0;
        for (int i = 0; i <= filled.length; i++) {
            if (i == filled.length || filled[i] > 0) {
                fill(gapStart, i);
                gapStart = i + 1;
            }
        }
    }

    /** The instants of a stretch and its margins: one a period, and two a period where unvoiced. */
    PeriodInstants instants(double from, double to) {
        PeriodInstants instants = new PeriodInstants();
        double time = from;
        for (int i = 0; i < 2 * MARGIN_PERIODS; i++) {
            time -= 0.5 / f0(time);
        }
        double lastPhase = Double.POSITIVE_INFINITY;
        while (instants.count == 0 || instants.phase[instants.count - 1] < lastPhase) {
            double f0 = f0(time);
            boolean voiced = track.at(time / rate) > 0;
            instants.add(time, f0, voiced);
            double cycles = voiced ? 1 : 0.5;
            if (time >= to) {
                lastPhase = Math.min(lastPhase, instants.phase[instants.count - 1] + MARGIN_PERIODS);
            }
            time += cycles / f0(time + cycles / 2 / f0);
        }
        return instants;
    }

    private double f0(double time) {
        double hz = track.at(time / rate);
        if (hz == 0) {
            long step = Math.round(time / rate / STEP_SECONDS) - firstStep;
            hz = filled[(int) Math.max(0, Math.min(filled.length - 1, step))];
        }
        return hz / rate;
    }

    /** Each neighbour pulls by the inverse of its distance, and lets go at the end of the glide. */
    private void fill(int from, int to) {
        double before = from > 0 ? filled[from - 1] : 0;
        double after = to < filled.length ? filled[to] : 0;
        for (int i = from; i < to; i++) {
            double left = before > 0 ? pull(i - from + 1) : 0;
            double right = after > 0 ? pull(to - i) : 0;
            filled[i] = (left * before + right * after + Recording.UNVOICED_HZ) / (left + right + 1);
        }
    }

    private static double pull(int steps) {
        double pull = Math.max(0, (double) GLIDE_STEPS / steps - 1);
        return pull * pull;
    }
}
