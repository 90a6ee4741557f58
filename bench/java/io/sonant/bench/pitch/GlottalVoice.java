package io.sonant.bench.pitch;

import static io.sonant.bench.pitch.Articulation.ORDER;
import static io.sonant.bench.pitch.Take.HOP;
import static io.sonant.bench.pitch.Take.RATE;

import java.util.ArrayList;
import java.util.List;

/**
 * A voice of glottal pulses, with jitter, shimmer, creak and breath, through a changing tract. It is labelled as a
 * laryngograph would label it: from the spacing of the closures, between the first and the last of a run.
 */
final class GlottalVoice {
    /** The sound reaches the microphone this many samples after the closure. */
    private static final double DELAY = 6;

    /** A period that differs from the last by more than this share has no pitch to speak of. */
    private static final double IRREGULAR = 0.2;

    private static final int TRACT_HOP = 16;

    private final Articulation score;
    private final Dice dice;
    private final Take take;
    private final double jitter;
    private final double shimmer;
    private final double openShare;
    private final double creakiness;

    private GlottalVoice(Articulation score, double roughness, Dice dice) {
        this.score = score;
        this.dice = dice;
        take = Take.empty(score.hz().length);
        jitter = roughness * dice.ratio(0.002, 0.016);
        shimmer = roughness * dice.ratio(0.01, 0.12);
        openShare = dice.between(0.3, 0.85);
        creakiness = dice.chance(0.5) ? roughness * dice.between(0, 0.4) : 0;
    }

    /** {@code roughness} is 1 for speech and less for singing. */
    static Take of(Articulation score, double roughness, Dice dice) {
        GlottalVoice voice = new GlottalVoice(score, roughness, dice);
        float[] hz = score.hz();
        for (int from = 0, to = 0; from < hz.length; from = ++to) {
            while (to < hz.length && hz[to] > 0) {
                to++;
            }
            if (to > from) {
                voice.phonate(from, to);
            }
        }
        voice.breathe();
        voice.resonate();
        return voice.take;
    }

    private void phonate(int from, int to) {
        double start = (from - 0.5 + dice.between(-0.3, 0.3)) * HOP;
        double end = (to - 0.5) * HOP;
        double creakFrom = dice.chance(creakiness) ? end - dice.ratio(0.03, 0.3) * RATE : end;
        // Consonants bend the pitch of the first and last few periods.
        double onset = dice.normal(3 * jitter);
        double offset = dice.normal(3 * jitter);
        double alternation = dice.chance(0.05) ? dice.between(0, 0.15) : 0;
        List<Double> closures = new ArrayList<>();
        double period = RATE / score.hz()[from];
        for (double time = start; time < end + 0.4 * period; time += period) {
            double creak = Math.max(0, Math.min(1, (time - creakFrom) / (0.08 * RATE)));
            double size = Math.exp(dice.normal(shimmer + 0.25 * creak)) * (1 - alternation * (closures.size() % 2));
            pulse(time, Math.min(openShare * period, 0.007 * RATE), size * Math.sqrt(period));
            closures.add(time);
            double middle = Math.max(from, Math.min(to - 1, (time + period / 2) / HOP));
            double bend = onset * Math.exp((start - time) / (0.015 * RATE))
                    + offset * Math.exp(Math.min(0, time - end) / (0.015 * RATE));
            period = RATE
                    / Take.between(score.hz(), middle)
                    * Math.exp(bend + 0.4 * creak + dice.normal(jitter + 0.08 * creak));
        }
        label(closures);
    }

    /** The slope of the flow t^2 - t^3, which ends in a step at the closure. */
    private void pulse(double closure, double open, double size) {
        float[] x = take.samples();
        for (int n = Math.max(0, (int) Math.ceil(closure - open)); n < Math.min(x.length, closure + 0.5); n++) {
            double t = Math.min(1, 1 - (closure - n) / open);
            x[n] += (float) (size * t * (2 - 3 * t) * Math.min(1, closure + 0.5 - n));
        }
    }

    private void label(List<Double> closures) {
        int last = closures.size() - 2;
        for (int i = 0; i <= last; i++) {
            double begin = closures.get(i);
            double period = closures.get(i + 1) - begin;
            int end = Math.min(take.hz().length, (int) Math.ceil((begin + period - DELAY) / HOP));
            for (int step = Math.max(0, (int) Math.ceil((begin - DELAY) / HOP)); step < end; step++) {
                double past = step * HOP + DELAY - begin - period / 2;
                int other = Math.max(0, Math.min(last, past < 0 ? i - 1 : i + 1));
                double change = closures.get(other + 1) - closures.get(other) - period;
                double blend = period + change * Math.abs(past) / (period + change / 2);
                take.hz()[step] =
                        Math.abs(change) > IRREGULAR * period || last < 1 ? Float.NaN : (float) (RATE / blend);
            }
        }
    }

    private void breathe() {
        float[] x = take.samples();
        double breath = dice.chance(0.25) ? dice.decibels(-18, -4) : dice.decibels(-40, -18);
        double unvoiced = dice.decibels(-9, 0);
        float[] levels = new float[score.hz().length];
        for (int step = 0; step < levels.length; step++) {
            levels[step] = (float) (score.hz()[step] > 0 ? breath : unvoiced);
        }
        float[] noise = Filters.modulate(dice.white(x.length), levels);
        double leak = dice.between(0.6, Articulation.EMPHASIS);
        double state = 0;
        for (int n = 0; n < x.length; n++) {
            state = leak * state + noise[n];
            x[n] += (float) state;
        }
        Filters.modulate(x, score.gains());
    }

    /** An all-pole lattice. */
    private void resonate() {
        float[] x = take.samples();
        double[] k = new double[ORDER];
        double[] states = new double[ORDER + 1];
        for (int n = 0; n < x.length; n++) {
            if (n % TRACT_HOP == 0) {
                float[] before = score.tracts()[n / HOP];
                float[] after = score.tracts()[n / HOP + 1];
                for (int m = 0; m < ORDER; m++) {
                    k[m] = before[m] + (after[m] - before[m]) * (n % HOP + TRACT_HOP / 2) / HOP;
                }
            }
            double value = x[n] + Filters.DITHER;
            for (int m = ORDER - 1; m >= 0; m--) {
                value -= k[m] * states[m];
                states[m + 1] = states[m] + k[m] * value;
            }
            states[0] = value;
            x[n] = (float) value;
        }
    }
}
