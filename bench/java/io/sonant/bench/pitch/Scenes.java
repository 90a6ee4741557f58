package io.sonant.bench.pitch;

import static io.sonant.bench.pitch.Take.HOP;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sound that the tracker learns from: a voice in a random room, noise and channel. The label is always that of the
 * dry voice in front.
 */
public final class Scenes {
    private static final int BACKGROUND_STEPS = 1500;
    private static final int BACKGROUND_SAMPLES = BACKGROUND_STEPS * HOP;

    private final Speakers speakers;

    // Backgrounds take long to make, so they are drawn from stock.
    private final List<float[]> talkers;
    private final List<float[]> crowds;
    private final List<float[]> music;
    private final List<float[]> noises;
    private final List<float[]> clatter;

    /** Makes the stock of backgrounds. */
    public Scenes(Material material, Dice dice) {
        speakers = new Speakers(material);
        talkers = stock(
                240,
                () -> Filters.colour(speakers.talker(BACKGROUND_STEPS, dice).samples(), 5, dice));
        crowds = stock(160, () -> {
            float[] crowd =
                    Noises.crowd(talkers, (int) dice.ratio(4, 24), dice.between(0, 12), BACKGROUND_SAMPLES, dice);
            return dice.chance(0.6) ? far(crowd, dice) : crowd;
        });
        List<float[]> parts = stock(
                60,
                () -> dice.chance(0.3)
                        ? Filters.played(dice.of(material.instruments()), dice.ratio(0.6, 1.6))
                        : new Timbre(dice)
                                .play(new Melody(BACKGROUND_STEPS, dice.ratio(60, 900), dice), 0)
                                .samples());
        music = stock(50, () -> far(Noises.crowd(parts, 2 + dice.below(4), 6, BACKGROUND_SAMPLES, dice), dice));
        noises = stock(120, () -> noise(material, dice));
        clatter = stock(50, () -> far(Noises.clatter(BACKGROUND_SAMPLES, dice), dice));
    }

    /** A scene of 0.2 to 7 s. Some are bare tones, as a synthesiser makes them. */
    public Take next(Dice dice) {
        int steps = dice.chance(0.2) ? (int) dice.ratio(40, 500) : (int) dice.between(500, 1400);
        if (dice.chance(0.045)) {
            return withoutVoice(steps, dice);
        }
        if (dice.chance(0.03)) {
            return Speakers.breathy(dice);
        }
        if (dice.chance(0.08)) {
            Take tone = Speakers.tone((int) dice.ratio(60, 800), dice);
            return dice.chance(0.08) ? trilled(tone, dice) : tone;
        }
        double quieter = dice.chance(0.07) ? dice.decibels(-30, -6) : 1;
        Take take = foreground(steps, quieter, dice);
        float[] sound = Filters.levelled(take.samples(), 1);
        if (dice.chance(0.6)) {
            Filters.colour(sound, 7, dice);
        }
        if (dice.chance(0.24)) {
            sound = Noises.inRoom(
                    sound, dice.ratio(0.2, 0.9), dice.between(-2, dice.chance(0.6) ? 7 : 18), dice.chance(0.5), dice);
        }
        double voice = take.with(sound).voicedLevel();
        if (dice.chance(0.03)) {
            sound[dice.below(sound.length)] += (float) (voice * dice.decibels(20, 70));
        }
        if (dice.chance(0.92)) {
            addBackground(sound, voice * (quieter < 1 ? quieter / 2 : 1), dice);
        }
        if (dice.chance(0.2)) {
            changeLevel(sound, dice);
        }
        return take.with(channel(sound, dice));
    }

    private Take foreground(int steps, double quieter, Dice dice) {
        if (quieter < 1) {
            return Speakers.inTurns(speakers.talker(steps, dice), speakers.talker(steps, dice), quieter, dice);
        }
        Take take = dice.chance(0.025) ? speakers.gliding(steps, dice.between(3, 14), dice) : speakers.any(steps, dice);
        return dice.chance(0.045) ? trilled(take, dice) : take;
    }

    /** A trill is as slow as the lowest voices, which could not be told from it. */
    private static Take trilled(Take take, Dice dice) {
        boolean hasLowVoice =
                IntStream.range(0, take.hz().length).anyMatch(step -> take.hz()[step] > 0 && take.hz()[step] < 65);
        return hasLowVoice ? take : Speakers.trilled(take, dice.chance(0.5), dice);
    }

    private void addBackground(float[] sound, double voice, Dice dice) {
        double kind = dice.between(0, 1);
        // Most is near the level where tracking starts to fail.
        double level = voice * (dice.chance(0.7) ? dice.decibels(-12, 0) : dice.decibels(-28, -12));
        if (kind < 0.28) {
            add(sound, crowds, level * dice.decibels(0, 2), dice);
            for (List<float[]> other : List.of(talkers, music, noises, clatter)) {
                if (dice.chance(0.3)) {
                    add(sound, other, level * dice.decibels(-16, other == noises || other == clatter ? -2 : -6), dice);
                }
            }
        } else if (kind < 0.32) {
            add(sound, talkers, level * dice.decibels(-12, -9), dice);
            add(sound, talkers, level * dice.decibels(-15, -9), dice);
        } else if (kind < 0.36) {
            add(sound, music, level * dice.decibels(-9, -5), dice);
        } else if (kind < 0.62) {
            add(sound, noises, level * dice.decibels(0, 6), dice);
            if (dice.chance(0.3)) {
                add(sound, clatter, level * dice.decibels(-12, 0), dice);
            }
        } else if (kind < 0.65) {
            add(sound, clatter, level, dice);
        }
        if (dice.chance(0.17)) {
            Filters.add(sound, drone(sound.length, dice), 0, voice * dice.decibels(-30, -6));
        }
        if (dice.chance(0.9)) {
            add(sound, noises, voice * dice.decibels(-65, -28), dice);
        }
    }

    private static void add(float[] sound, List<float[]> stock, double level, Dice dice) {
        float[] background = Noises.stretch(dice.of(stock), sound.length, dice);
        if (dice.chance(0.5)) {
            Filters.levelled(Filters.colour(background, 7, dice), 1);
        }
        Filters.add(sound, background, 0, level);
    }

    private static float[] noise(Material material, Dice dice) {
        if (dice.chance(0.4)) {
            float[] stretch = Noises.stretch(dice.of(material.noises()), BACKGROUND_SAMPLES, dice);
            return Filters.played(stretch, dice.ratio(0.5, 1.5));
        }
        float[] noise = Noises.coloured(BACKGROUND_SAMPLES, dice.between(-0.3, 2.5), dice.ratio(10, 400), dice);
        for (int resonances = dice.below(3); resonances > 0; resonances--) {
            Filters.section(noise, dice.ratio(50, 1500), dice.ratio(1, 10), 1, dice.decibels(0, 14), 1);
        }
        return dice.chance(0.5) ? Noises.gusty(noise, dice) : noise;
    }

    /** Mostly mains hum, and else a machine. */
    private static float[] drone(int length, Dice dice) {
        double[] weights = new double[(int) dice.ratio(1, 40)];
        double slope = dice.between(0, 1.8);
        double uneven = dice.chance(0.5) ? dice.between(0, 1.2) : 0;
        double even = dice.chance(0.2) ? 0.1 : 1;
        Arrays.setAll(weights, i -> Math.pow(i + 1, -slope) * Math.exp(dice.normal(uneven)) * (i % 2 == 1 ? even : 1));
        return dice.chance(0.7)
                ? Noises.drone(
                        length, dice.of(List.of(50, 50, 60, 60, 100, 120)) * dice.ratio(0.997, 1.003), 0, weights, dice)
                : Noises.drone(length, dice.ratio(25, 700), dice.ratio(0.001, 0.04), weights, dice);
    }

    /** A whisper, noise alone, or a whistle above the band, whose alias must not pass for a voice. */
    private Take withoutVoice(int steps, Dice dice) {
        if (dice.chance(0.45)) {
            Take whisper = speakers.whispered(steps, dice);
            add(Filters.levelled(whisper.samples(), 1), noises, dice.decibels(-60, -15), dice);
            return whisper;
        }
        Take take = Take.empty(steps);
        if (dice.chance(0.3)) {
            return take.with(Noises.drone(
                    take.samples().length, dice.between(3300, 7100), dice.ratio(1e-5, 0.01), new double[] {1}, dice));
        }
        add(take.samples(), noises, 1, dice);
        return take.with(channel(take.samples(), dice));
    }

    private static void changeLevel(float[] sound, Dice dice) {
        float[] gains = new float[sound.length / HOP + 2];
        int at = dice.below(gains.length);
        double width = dice.chance(0.7) ? 0.5 : dice.ratio(2, 100);
        double change = dice.between(1.2, 4.3) * (dice.chance(0.6) ? -1 : 1);
        for (int i = 0; i < gains.length; i++) {
            gains[i] = (float) Math.exp(change / (1 + Math.exp((at - i) / width)));
        }
        Filters.modulate(sound, gains);
    }

    private static float[] channel(float[] sound, Dice dice) {
        double kind = dice.between(0, 1);
        if (kind < 0.12) {
            Filters.highPass(sound, dice.between(220, 400), dice.of(List.of(2, 4, 4, 8, 12)));
            Filters.lowPass(sound, dice.between(3000, 3600), 8);
        } else if (kind < 0.2) {
            Filters.lowPass(sound, dice.between(2500, 4000), 8);
        } else if (kind < 0.4) {
            Filters.highPass(sound, dice.ratio(40, 220), 2);
        }
        if (dice.chance(0.04)) {
            float limit = (float) (Filters.rms(sound) * dice.ratio(1, 4));
            for (int n = 0; n < sound.length; n++) {
                sound[n] = Math.max(-limit, Math.min(limit, sound[n]));
            }
        }
        return sound;
    }

    private static float[] far(float[] sound, Dice dice) {
        return Noises.inRoom(sound, dice.ratio(0.25, 1.2), dice.between(-10, 8), false, dice);
    }

    private static List<float[]> stock(int count, Supplier<float[]> maker) {
        return Stream.generate(maker)
                .limit(count)
                .map(sound -> Filters.levelled(sound, 1))
                .toList();
    }
}
