package io.sonant.bench.formants;

import io.sonant.bench.pitch.Dice;
import io.sonant.bench.pitch.Filters;
import io.sonant.bench.pitch.Material;
import io.sonant.bench.pitch.Noises;
import io.sonant.bench.pitch.Take;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.phonetics.formants.FormantGuess;
import io.sonant.internal.phonetics.formants.FormantTracks;
import io.sonant.internal.pitch.PitchTracker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The sound that the formants' network learns from, through random rooms, noises and channels. */
final class Lessons {
    private final Material material = Material.forTraining();
    private final List<Measured> measured = new ArrayList<>();

    private record Measured(MeasuredVowel vowel, Take take) {}

    Lessons(Engine engine) {
        for (MeasuredVowel vowel : MeasuredVowel.all(false)) {
            Take take = Material.unlabelled(vowel.file());
            double[] hz = PitchTracker.track(take.signal(), take.grid(), 50, 1100, engine)
                    .hz();
            IntStream.range(0, hz.length).forEach(i -> take.hz()[i] = (float) hz[i]);
            measured.add(new Measured(vowel, take));
        }
    }

    Lesson next(int steps, Dice dice) {
        double kind = dice.between(0, 1);
        Lesson lesson = kind < 0.72
                ? Talker.say(steps, dice)
                : kind < 0.85 ? words(steps, dice) : kind < 0.95 ? recorded(steps, dice) : noVoice(steps, dice);
        if (kind < 0.95) {
            transmit(lesson, kind < 0.72, dice);
        }
        mislead(lesson.f0(), dice);
        return lesson;
    }

    /** Words with measured formants, of one group of talkers, at another speed. */
    private Lesson words(int steps, Dice dice) {
        Lesson lesson = Lesson.empty(steps);
        double speed = Filters.roundSpeed(dice.ratio(0.87, 1.15));
        for (int from = dice.below(20); from < steps; ) {
            Measured word = dice.of(measured);
            int length = put(word.take.played(speed), 0, lesson, from);
            for (int i = 0; i < length; i++) {
                double share = (i * speed / 100 - word.vowel.startSeconds())
                        / (word.vowel.endSeconds() - word.vowel.startSeconds());
                int point = (int) Math.round((share - 0.2) / 0.3);
                if (share > 0.17 && share < 0.83) {
                    lesson.truth()[FormantGuess.VOWEL][from + i] = 1;
                    lesson.setPresent(from + i, 3, 1);
                    lesson.weights()[from + i] = Math.abs(share - MeasuredVowel.SHARES[point]) < 0.05 ? 3 : 0.5f;
                    double[] before = word.vowel.hz()[share < 0.5 ? 0 : 1];
                    double[] after = word.vowel.hz()[share < 0.5 ? 1 : 2];
                    for (int k = 0; k < 3; k++) {
                        double hz = before[k] + (after[k] - before[k]) * (share - (share < 0.5 ? 0.2 : 0.5)) / 0.3;
                        lesson.truth()[k][from + i] = before[k] > 0 && after[k] > 0 ? (float) (speed * hz) : Float.NaN;
                    }
                }
            }
            from += length + 1 + dice.below(15);
        }
        return lesson;
    }

    /** Real speech has no known formants, but teaches what is a vowel: what is loud and voiced is, and a pause or a hiss is not. */
    private Lesson recorded(int steps, Dice dice) {
        Lesson lesson = Lesson.empty(steps);
        Take take = dice.of(dice.of(List.of(
                        material.speech(),
                        material.speech(),
                        material.sentences(),
                        material.sentences(),
                        material.held(),
                        material.singing())))
                .played(dice.ratio(0.85, 1.2));
        int first = dice.below(Math.max(1, take.hz().length / 2 - steps));
        int length = put(take, first, lesson, 0);
        double loud = Filters.rms(lesson.samples()) / 2;
        for (int i = 0; i < length; i++) {
            int center = 2 * (first + i);
            boolean isLoud =
                    Filters.rms(Arrays.copyOfRange(lesson.samples(), i * Lesson.HOP, (i + 1) * Lesson.HOP)) > loud;
            boolean farFromVoice = IntStream.rangeClosed(center - 5, center + 5)
                    .allMatch(near -> near < 0 || near >= take.hz().length || take.hz()[near] == 0);
            lesson.truth()[FormantGuess.VOWEL][i] = farFromVoice ? 0 : lesson.f0()[i] > 0 && isLoud ? 1 : Float.NaN;
            if (lesson.f0()[i] > 0 && lesson.f0()[i] < 350) {
                lesson.setPresent(i, isLoud ? 4 : 3, 1);
            }
        }
        return lesson;
    }

    /** Noise, silence, or a tone of a few harmonics. */
    private Lesson noVoice(int steps, Dice dice) {
        Lesson lesson = Lesson.empty(steps);
        int length = lesson.samples().length;
        boolean tone = dice.chance(0.35);
        if (tone) {
            double hz = dice.ratio(70, 1100);
            Filters.add(
                    lesson.samples(),
                    Noises.drone(
                            length,
                            hz,
                            dice.ratio(1e-5, 0.05),
                            new double[] {1, dice.chance(0.7) ? 0 : dice.decibels(-50, -10)},
                            dice),
                    0,
                    1);
            Arrays.fill(lesson.f0(), hz);
        }
        if (dice.chance(0.8)) {
            Filters.add(
                    lesson.samples(),
                    tone || dice.chance(0.6) ? noise(length, dice) : hiss(length, dice),
                    0,
                    tone ? dice.decibels(-100, -30) : 1);
        }
        for (int i = 0; i < steps; i++) {
            lesson.truth()[FormantGuess.VOWEL][i] = 0;
            lesson.setPresent(i, tone ? FormantTracks.FORMANTS : 0, 0);
        }
        return lesson;
    }

    /** A held fricative. */
    private static float[] hiss(int length, Dice dice) {
        float[] noise = Filters.highPass(dice.white(length), dice.ratio(50, 4000), 2);
        for (int peaks = 1 + dice.below(2); peaks > 0; peaks--) {
            Filters.section(noise, dice.ratio(2500, 7000), dice.ratio(1, 40), 1, dice.decibels(6, 40), 1);
        }
        return Filters.levelled(noise, 1);
    }

    /** Copies a take from one of its steps of 10 ms on, and returns how many fitted. */
    private static int put(Take take, int first, Lesson lesson, int at) {
        int length = Math.min(take.hz().length / 2 - first, lesson.steps() - at);
        take.signal().read((long) first * Lesson.HOP, lesson.samples(), at * Lesson.HOP, length * Lesson.HOP);
        for (int i = 0; i < length; i++) {
            lesson.f0()[at + i] = take.hz()[2 * (first + i)] > 0 ? take.hz()[2 * (first + i)] : 0;
        }
        return length;
    }

    private void transmit(Lesson lesson, boolean dry, Dice dice) {
        float[] sound = lesson.samples();
        Filters.colour(sound, dry ? 7 : 4, dice);
        for (int bumps = dice.below(4); bumps > 0; bumps--) {
            Filters.section(sound, dice.ratio(200, 7000), dice.ratio(0.5, 3), 1, dice.decibels(-6, 6), 1);
        }
        if (dice.chance(dry ? 0.3 : 0.1)) {
            System.arraycopy(
                    Noises.inRoom(sound, dice.ratio(0.1, 0.5), dice.between(4, 22), false, dice),
                    0,
                    sound,
                    0,
                    sound.length);
        }
        Filters.levelled(sound, 1);
        if (dice.chance(dry ? 0.9 : 0.4)) {
            Filters.add(
                    sound,
                    noise(sound.length, dice),
                    0,
                    dice.chance(0.2) ? dice.decibels(-30, -12) : dice.decibels(-65, -30));
        }
        double channel = dice.between(0, 1);
        if (channel < 0.3) {
            Filters.highPass(
                    sound,
                    channel < 0.08 ? dice.between(250, 350) : dice.ratio(50, 220),
                    channel < 0.08 ? dice.of(List.of(2, 4, 8, 16)) : 2);
        }
        if (channel < 0.08 || channel > 0.86) {
            double topHz = channel < 0.08 ? dice.between(3200, 3900) : dice.ratio(2400, 7400);
            Filters.lowPass(sound, topHz, dice.of(List.of(12, 20, 40)));
            Filters.add(sound, dice.white(sound.length), 0, dice.decibels(-110, -60));
            lesson.endAt(topHz);
        }
    }

    private float[] noise(int length, Dice dice) {
        return dice.chance(0.4)
                ? Noises.stretch(dice.of(material.noises()), length, dice)
                : Filters.levelled(
                        Filters.colour(
                                Noises.coloured(length, dice.between(-0.5, 2.5), dice.ratio(20, 400), dice), 7, dice),
                        1);
    }

    /** A tracker misses stretches, and takes the wrong octave. */
    private static void mislead(double[] f0, Dice dice) {
        for (int from = 0; from < f0.length; ) {
            double factor = dice.chance(0.1) ? 0 : dice.chance(0.02) ? dice.of(List.of(0.5, 2.0)) : 1;
            for (int to = Math.min(f0.length, from + (int) dice.ratio(3, 60)); from < to; from++) {
                f0[from] *= f0[from] < 250 ? factor : 1;
            }
        }
    }
}
