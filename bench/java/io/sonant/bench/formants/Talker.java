package io.sonant.bench.formants;

import io.sonant.bench.pitch.Dice;
import io.sonant.bench.pitch.Filters;
import io.sonant.bench.pitch.Noises;
import io.sonant.bench.pitch.Take;
import io.sonant.internal.phonetics.formants.FormantGuess;
import io.sonant.internal.phonetics.formants.FormantTracks;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A random speaker or singer, from a large man to a small child, whose sounds come from a cascade of resonators. */
final class Talker {
    /** A man's F1 to F3 in the vowels of many languages. */
    private static final double[][] VOWELS = {
        {270, 2290, 3010},
        {300, 2350, 3200},
        {340, 2250, 2850},
        {400, 2000, 2600},
        {450, 2050, 2650},
        {550, 1800, 2520},
        {600, 1900, 2580},
        {680, 1680, 2450},
        {780, 1350, 2500},
        {740, 1120, 2500},
        {680, 1000, 2600},
        {580, 860, 2500},
        {470, 880, 2420},
        {380, 720, 2450},
        {450, 1080, 2380},
        {310, 750, 2300},
        {340, 1150, 2280},
        {340, 1650, 2250},
        {630, 1220, 2500},
        {500, 1450, 2480},
        {430, 1650, 2500},
        {470, 1350, 1700},
        {520, 1200, 1650},
        {430, 1480, 1900},
        {280, 1850, 2200},
        {400, 1550, 2250},
        {450, 1200, 2600}
    };

    /** Where the formants head for in [b], [d], [g], [w], [j], [r] and the two kinds of [l]. */
    private static final double[][] CONSONANTS = {
        {250, 900, 2200},
        {250, 1700, 2650},
        {250, 2100, 2450},
        {320, 680, 2250},
        {260, 2200, 3000},
        {340, 1050, 1500},
        {340, 1300, 2750},
        {430, 850, 2750}
    };

    private static final double[] USUAL_BANDWIDTHS = {80, 100, 150, 210, 270, 350, 450, 550, 650};
    private static final int POLES = USUAL_BANDWIDTHS.length;
    private static final int PART = 32;

    private enum Manner {
        VOWEL,
        GLIDE,
        NASAL,
        FRICATIVE,
        CLOSURE,
        PAUSE
    }

    private final Dice dice;
    private final Lesson lesson;
    private final int steps;
    private final double size;
    private final double pitch;
    private final double[] own = new double[POLES];
    private final Manner[] manners;
    private final float[][] hz;
    private final float[][] bandwidths;

    private Talker(int steps, Dice dice) {
        this.dice = dice;
        this.steps = steps;
        lesson = Lesson.empty(steps);
        size = dice.chance(0.3) ? dice.ratio(0.9, 1.07) : dice.ratio(1, dice.chance(0.85) ? 1.36 : 1.55);
        pitch = dice.chance(0.14)
                ? dice.ratio(75 * size, 600 * size)
                : Math.min(320, 118 * Math.pow(size, 3)) * Math.exp(dice.normal(0.22));
        Arrays.setAll(own, k -> size * Math.exp(dice.normal(k == 0 ? 0.06 : 0.035)));
        manners = new Manner[steps];
        hz = new float[POLES][steps];
        bandwidths = new float[POLES][steps];
    }

    static Lesson say(int steps, Dice dice) {
        Talker talker = new Talker(steps, dice);
        talker.plan();
        float[] sound = talker.source();
        for (int k = POLES - 1; k >= 0; k--) {
            resonate(sound, talker.hz[k], talker.bandwidths[k], false);
        }
        talker.addSideBranches(sound);
        talker.finish(sound);
        return talker.lesson;
    }

    private void plan() {
        boolean held = dice.chance(pitch > 350 ? 0.8 : 0.2);
        double tempo = held ? dice.ratio(3, 20) : dice.ratio(0.7, 1.8);
        double[] target = vowel();
        for (int from = 0, turn = dice.below(2); from < steps; turn++) {
            Manner manner = turn % 2 == 0 || dice.chance(0.25) ? Manner.VOWEL : Manner.values()[1 + dice.below(5)];
            int length = (int)
                    (manner == Manner.VOWEL
                            ? tempo * dice.ratio(6, 22)
                            : manner == Manner.PAUSE ? dice.ratio(8, 70) : dice.ratio(4, 13));
            target = manner == Manner.VOWEL
                    ? vowel()
                    : manner == Manner.PAUSE
                            ? target
                            : shape(CONSONANTS[manner == Manner.GLIDE ? 3 + dice.below(5) : dice.below(3)]);
            for (int to = Math.min(steps, from + length); from < to; from++) {
                manners[from] = manner;
                for (int k = 0; k < POLES; k++) {
                    hz[k][from] = (float) target[k];
                }
            }
        }
        double inertia = dice.ratio(1, 3);
        double damping = dice.ratio(0.7, 1.6) * Math.sqrt(size);
        double wavering = held && dice.chance(0.5) ? 0 : 0.015;
        for (int k = 0; k < POLES; k++) {
            glide(hz[k], k == 0 ? 0.7 * inertia : inertia);
            float[] drift = dice.wander(steps, dice.ratio(3, 20));
            float[] loss = dice.wander(steps, dice.ratio(8, 60));
            double usual = USUAL_BANDWIDTHS[k] * damping * Math.exp(dice.normal(0.3));
            for (int i = 0; i < steps; i++) {
                hz[k][i] = (float) Math.max(k > 0 ? hz[k - 1][i] + 130 : 0, hz[k][i] * (1 + wavering * drift[i]));
                bandwidths[k][i] = (float)
                        (usual * Math.exp(20 * wavering * loss[i]) * (manners[i] == Manner.NASAL && k > 0 ? 2 : 1));
            }
        }
    }

    private double[] vowel() {
        double[] one = VOWELS[dice.below(VOWELS.length)];
        double[] other = VOWELS[dice.below(VOWELS.length)];
        double share = dice.chance(0.5) ? 0 : dice.between(0, 0.5);
        return shape(IntStream.range(0, 3)
                .mapToDouble(k -> one[k] + share * (other[k] - one[k]))
                .toArray());
    }

    private double[] shape(double[] lowest) {
        double[] shape = new double[POLES];
        for (int k = 0; k < POLES; k++) {
            double usual = k < 3 ? lowest[k] : k == 3 ? 3450 + 0.3 * (lowest[2] - 2500) : 1000 * k + 430;
            shape[k] = usual * own[k] * Math.exp(dice.normal(k == 0 ? 0.07 : 0.04));
        }
        return shape;
    }

    /** Smooths a track both ways, as a tongue's mass does. */
    private static void glide(float[] track, double steps) {
        float share = (float) (1 / (1 + steps));
        for (int i = 1; i < track.length; i++) {
            track[i] = track[i - 1] + share * (track[i] - track[i - 1]);
        }
        for (int i = track.length - 2; i >= 0; i--) {
            track[i] = track[i + 1] + share * (track[i] - track[i + 1]);
        }
    }

    /** The slope of the glottal flow, or plain pulses, with breath. Some talkers creak, and some whisper. */
    private float[] source() {
        float[] x = new float[lesson.samples().length];
        boolean whispers = dice.chance(0.06);
        boolean plain = dice.chance(0.12);
        float[] melody = dice.wander(steps, dice.ratio(10, 60));
        float[] effort = dice.wander(steps, dice.ratio(10, 80));
        double liveliness = dice.chance(0.2) ? 0 : dice.ratio(0.02, 0.2);
        double vibrato = dice.chance(0.25) ? dice.ratio(0.01, 0.06) : 0;
        double creaks = dice.chance(0.2) ? dice.between(-0.5, 1.5) : 9;
        double jitter = dice.ratio(0.0005, 0.012);
        double open = dice.between(0.35, 0.85);
        for (double time = 0; time < x.length - 1 && !whispers; ) {
            int step = (int) (time / Lesson.HOP);
            boolean creaky = effort[step] < -creaks;
            double f0 = creaky
                    ? dice.ratio(45, 100)
                    : pitch * Math.exp(liveliness * melody[step] + vibrato * Math.sin(35 * time / Take.RATE));
            double period = Take.RATE / f0 * Math.exp(dice.normal(jitter));
            double width =
                    plain ? 0 : Math.max(0.3, Math.min(0.95, open - 0.08 * effort[step])) * Math.min(period, 130);
            pulse(x, time, width, Math.sqrt(period) * Math.exp(dice.normal(creaky ? 0.3 : 5 * jitter)));
            for (int i = step; i < Math.min(steps, (time + period) / Lesson.HOP); i++) {
                lesson.f0()[i] = creaky ? 0 : f0;
            }
            time += period;
        }
        double pole = plain ? 0.95 : Math.exp(-2 * Math.PI * dice.ratio(500, 9000) / Take.RATE);
        for (int n = 1; n < x.length; n++) {
            x[n] += (float) (pole * x[n - 1] + Filters.DITHER);
        }
        float[] breath = Filters.colour(Noises.coloured(x.length, dice.between(0, 1.2), 500, dice), 6, dice);
        Filters.highPass(breath, dice.ratio(100, whispers ? 900 : 1800), 2);
        return Filters.add(whispers ? x : Filters.levelled(x, 1), breath, 0, dice.decibels(-52, -17));
    }

    /** t^2 - t^3 while the folds are open, as steps between the samples. Without a width it is an impulse. */
    private static void pulse(float[] x, double closure, double open, double size) {
        for (int n = Math.max(0, (int) Math.ceil(closure - open - 1)); n < Math.min(x.length, closure + 1); n++) {
            double t = open > 0 ? Math.max(0, Math.min(1, 1 - (closure - n) / open)) : 0;
            x[n] += (float) (size
                    * (open > 0
                            ? t * (2 - 3 * t) * Math.max(0, Math.min(1, closure + 0.5 - n))
                            : 1 - Math.abs(n - closure)));
        }
    }

    /** The nose, the windpipe and the sinuses each add a pole with a zero near it, which is no formant. */
    private void addSideBranches(float[] sound) {
        double[][] branches = {
            {0.35, 220, 330, 1.5},
            {0.5, 520, 1250, 1.45},
            {0.3, 520, 720, 0.88},
            {0.35, 1300, 1700, 0.9},
            {0.25, 1900, 2500, 0.92},
            {0.3, 1200, 4000, 1.12},
            {0.5, 4000, 5600, 0.85}
        };
        for (double[] branch : branches) {
            if (dice.chance(branch[0])) {
                float[] poles = new float[steps];
                float[] zeros = new float[steps];
                float[] widths = new float[steps];
                float[] opening = dice.wander(steps, dice.ratio(10, 80));
                double pole = dice.ratio(branch[1], branch[2]) * Math.sqrt(size);
                double strength = dice.between(0, 1);
                Arrays.fill(poles, (float) pole);
                Arrays.fill(widths, (float) (dice.ratio(60, 200) + 0.04 * pole));
                for (int i = 0; i < steps; i++) {
                    zeros[i] = (float) (pole
                            * Math.pow(
                                    branch[3],
                                    Math.max(
                                            0,
                                            Math.min(
                                                    1.1,
                                                    manners[i] == Manner.NASAL ? 1 : strength + 0.3 * opening[i]))));
                }
                glide(zeros, 2);
                resonate(sound, poles, widths, false);
                resonate(sound, zeros, widths, true);
            }
        }
    }

    /** A resonator with a gain of 1 at 0 Hz, or its inverse. One that comes near half the rate is left out. */
    private static void resonate(float[] x, float[] hz, float[] bandwidths, boolean inverse) {
        if (IntStream.range(0, hz.length).mapToDouble(i -> hz[i]).average().orElseThrow() > 0.48 * Take.RATE) {
            return;
        }
        double last = 0;
        double earlier = 0;
        for (int from = 0; from < x.length; from += PART) {
            double position = (from + PART / 2.0) / Lesson.HOP;
            int step = Math.min(hz.length - 2, (int) position);
            double radius = Math.exp(-Math.PI * bandwidths[step] / Take.RATE);
            double b = 2
                    * radius
                    * Math.cos(2 * Math.PI * (hz[step] + (position - step) * (hz[step + 1] - hz[step])) / Take.RATE);
            double c = -radius * radius;
            double a = 1 - b - c;
            for (int n = from; n < from + PART; n++) {
                double next = inverse ? x[n] : a * x[n] + c * earlier + b * last;
                x[n] = (float) (inverse ? (x[n] - b * last - c * earlier) / a : next);
                earlier = last;
                last = next;
            }
        }
    }

    private void finish(float[] sound) {
        float[] gains = new float[2 * steps + 1];
        float[] hisses = new float[2 * steps + 1];
        float[] stress = dice.wander(steps, 15);
        double hiss = 0;
        for (int i = 0; i < steps; i++) {
            Manner manner = manners[i];
            hiss = i > 0 && manner == manners[i - 1] ? hiss : dice.decibels(-32, -6);
            boolean bursts = manner == Manner.CLOSURE && i + 2 < steps && manners[i + 2] != manner;
            double gain = manner == Manner.VOWEL ? 1 : manner == Manner.GLIDE ? 0.6 : manner == Manner.NASAL ? 0.4 : 0;
            Arrays.fill(gains, 2 * i, 2 * i + 2, (float) (gain * Math.exp(0.4 * stress[i])));
            Arrays.fill(hisses, 2 * i, 2 * i + 2, manner == Manner.FRICATIVE || bursts ? (float) hiss : 0);
            label(i, gain > 0);
        }
        glide(gains, dice.ratio(0.3, 1.5));
        Filters.modulate(Filters.levelled(sound, 1), gains);
        float[] noise = Filters.highPass(dice.white(sound.length), dice.ratio(500, 4500), 2);
        Filters.section(noise, dice.ratio(1500, 7000), dice.ratio(1, 6), 1, dice.decibels(0, 18), 1);
        Filters.add(
                Filters.add(lesson.samples(), sound, 0, 1), Filters.modulate(Filters.levelled(noise, 1), hisses), 0, 1);
    }

    private void label(int step, boolean sounds) {
        float[][] truth = lesson.truth();
        lesson.f0()[step] = sounds ? lesson.f0()[step] : 0;
        truth[FormantGuess.VOWEL][step] = !sounds ? 0 : manners[step] == Manner.NASAL ? Float.NaN : 1;
        if (sounds) {
            lesson.weights()[step] = manners[step] == Manner.NASAL ? 0.3f : 1;
            lesson.setPresent(step, FormantTracks.FORMANTS, 1);
            truth[FormantGuess.CEILING][step] = (float) (5000 * size);
            for (int k = 0; k < FormantGuess.RESONANCES; k++) {
                truth[FormantGuess.FREQUENCY + k][step] = hz[k][step];
            }
            for (int k = 0; k < FormantTracks.FORMANTS; k++) {
                truth[FormantGuess.BANDWIDTH + k][step] = bandwidths[k][step];
                // The harmonics say nothing of a formant far under the first.
                truth[FormantGuess.PRESENT + k][step] = hz[k][step] < 0.7 * lesson.f0()[step] ? 0 : 1;
            }
        }
    }
}
