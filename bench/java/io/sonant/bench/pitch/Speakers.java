package io.sonant.bench.pitch;

import static io.sonant.bench.pitch.Take.HOP;

import java.util.ArrayList;
import java.util.List;

/** Makes ever new dry voices, with their F0, from a few recorded ones. */
public final class Speakers {
    /** Made a little long, for a change of speed to shorten. */
    private static final double SPARE = 1.3;

    private final Material material;
    private final List<Articulation> spoken;
    private final List<float[]> vowels = new ArrayList<>();

    /** From the voices of one side of the split. */
    public Speakers(Material material) {
        this.material = material;
        spoken = material.speech().stream().map(Articulation::of).toList();
        for (Articulation speech : spoken) {
            for (int step = 0; step < speech.hz().length; step++) {
                // The first coefficient tells a vowel from a voiced fricative.
                if (speech.hz()[step] > 0 && speech.tracts()[step][0] < -0.3) {
                    vowels.add(speech.tracts()[step]);
                }
            }
        }
    }

    /** Any voice or tone. */
    Take any(int steps, Dice dice) {
        double kind = dice.between(0, 1);
        if (kind < 0.31) {
            return recorded(dice.of(material.speech()), steps, dice.ratio(0.6, 1.4), dice);
        } else if (kind < 0.36) {
            return recorded(dice.of(material.singing()), steps, dice.ratio(0.5, 2), dice);
        } else if (kind < 0.70) {
            double hz = dice.chance(0.1) ? dice.ratio(32, 600) : dice.ratio(75, 300);
            return resynthesised(steps, hz, dice);
        } else if (kind < 0.79) {
            return sung(steps, dice.chance(0.25) ? dice.ratio(22, 80) : dice.ratio(100, 1200), dice);
        }
        return tone(steps, dice);
    }

    /** A melody of harmonics: an instrument, a test signal, or a high and breathy vowel. */
    static Take tone(int steps, Dice dice) {
        if (dice.chance(0.25)) {
            return new Timbre(true, dice).play(new Melody(steps, dice.ratio(350, 1100), dice), dice.decibels(-18, -3));
        }
        double hz = dice.chance(0.3)
                ? dice.ratio(24, 200)
                : dice.chance(0.35) ? dice.ratio(500, 2600) : dice.ratio(50, 1100);
        return new Timbre(dice).play(new Melody(steps, hz, dice), dice.chance(0.4) ? dice.decibels(-25, -3) : 0);
    }

    /** Someone talking, recorded or not. */
    Take talker(int steps, Dice dice) {
        return dice.chance(0.6)
                ? recorded(dice.of(material.speech()), steps, dice.ratio(0.7, 1.3), dice)
                : resynthesised(steps, dice.ratio(85, 260), dice);
    }

    /** Phrases of a recording at another speed. */
    private static Take recorded(Take source, int steps, double speed, Dice dice) {
        int[] order = phrases(source.hz(), (int) (steps * Filters.roundSpeed(speed)) + 4, dice);
        Take take = new Take(new float[(order.length - 1) * HOP], new float[order.length], false);
        float[] fades = new float[order.length];
        for (int step = 0; step < order.length - 1; step++) {
            if (order[step] >= 0) {
                source.signal().read((long) order[step] * HOP, take.samples(), step * HOP, HOP);
                take.hz()[step] = source.hz()[order[step]];
                fades[step] = step == 0 || order[step - 1] == order[step] - 1 ? 1 : 0;
            }
        }
        Filters.modulate(take.samples(), fades);
        return take.played(speed).cut(0, steps);
    }

    /** Phrases of a speaker with another source, melody, tempo and length of tract, around a pitch in Hz. */
    public Take resynthesised(int steps, double hz, Dice dice) {
        Articulation source = dice.of(spoken);
        double median = Material.median(source.hz());
        double formants =
                Filters.roundSpeed(Math.max(0.8, Math.min(1.25, Math.pow(hz / median, 0.2) * dice.ratio(0.9, 1.1))));
        double tempo = dice.ratio(0.75, 1.25);
        double liveliness = dice.ratio(0.6, 1.6);
        Articulation score = new Articulation((int) (steps * formants) + 4);
        int[] order = phrases(source.hz(), (int) (score.hz().length * SPARE), dice);
        float[] drift = dice.wander(score.hz().length, dice.ratio(25, 120));
        double driftSize = dice.between(0, 0.1);
        for (int step = 0; step < score.hz().length; step++) {
            double position = step * tempo;
            int at = order[(int) Math.round(position)];
            if (at >= 0) {
                double pitch = Take.between(source.hz(), at + position - Math.round(position)) / median;
                score.hz()[step] =
                        (float) (hz / formants * Math.pow(pitch, liveliness) * Math.exp(driftSize * drift[step]));
                score.gains()[step] = source.gains()[at];
                score.tracts()[step] = source.tracts()[at];
            }
        }
        return GlottalVoice.of(score, 1, dice).played(formants).cut(0, steps);
    }

    /** A melody on the speakers' vowels, which is vocal fry when it is low enough. */
    private Take sung(int steps, double hz, Dice dice) {
        Melody melody = new Melody(steps, hz, dice);
        Articulation score = new Articulation(melody.hz, melody.gains, new float[steps][]);
        float[] target = dice.of(vowels);
        float[] tract = target;
        for (int step = 0; step < steps; step++) {
            target = melody.starts.contains(step) && dice.chance(0.6) ? dice.of(vowels) : target;
            tract = tract.clone();
            for (int m = 0; m < tract.length; m++) {
                tract[m] += 0.12f * (target[m] - tract[m]);
            }
            score.tracts()[step] = tract;
            score.gains()[step] /= (float) Articulation.gain(tract);
        }
        return GlottalVoice.of(score, hz < 70 ? dice.between(0.2, 2.5) : dice.between(0.1, 0.6), dice);
    }

    /** Steps of a source in stretches that begin and end unvoiced, with -1 for the pauses between them. */
    private static int[] phrases(float[] hz, int length, Dice dice) {
        int[] order = new int[length];
        double pause = dice.ratio(10, 220);
        int silent = dice.chance(0.3) ? 0 : (int) (pause * dice.between(0, 1.5));
        int at = dice.below(hz.length);
        int left = 0;
        for (int step = 0; step < length; step++) {
            if (silent > 0) {
                order[step] = -1;
                silent--;
                continue;
            }
            if (left == 0) {
                left = (int) dice.ratio(120, 700);
                for (int tries = 0; step > 0 && tries < hz.length && !isGap(hz, at); tries++) {
                    at = (at + 1) % hz.length;
                }
            }
            order[step] = at;
            at = (at + 1) % hz.length;
            if (left > 1) {
                left--;
            } else if (isGap(hz, at)) {
                left = 0;
                silent = (int) (pause * dice.ratio(0.3, 2.5));
                at = dice.below(hz.length);
            }
        }
        return order;
    }

    private static boolean isGap(float[] hz, int step) {
        for (int i = Math.max(0, step - 5); i < Math.min(hz.length, step + 4); i++) {
            if (hz[i] != 0) {
                return false;
            }
        }
        return true;
    }
}
