package io.sonant.bench.pitch;

import static io.sonant.bench.pitch.Take.HOP;

import io.sonant.testing.BreathyVoice;
import java.util.ArrayList;
import java.util.List;

/** Makes ever new dry voices, with their F0, from a few recorded ones. */
public final class Speakers {
    /** Made a little long, for a change of speed to shorten. */
    private static final double SPARE = 1.3;

    private final Material material;
    private final List<Articulation> spoken;
    private final List<Articulation> everyday;
    private final List<float[]> vowels = new ArrayList<>();

    /** From the voices of one side of the split. */
    public Speakers(Material material) {
        this.material = material;
        spoken = material.speech().stream().map(Articulation::of).toList();
        everyday = material.sentences().stream().map(Articulation::of).toList();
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
        if (kind < 0.29) {
            return recorded(
                    dice.of(dice.chance(0.55) ? material.speech() : material.sentences()),
                    steps,
                    dice.ratio(0.6, 1.4),
                    dice);
        } else if (kind < 0.35) {
            return recorded(dice.of(material.singing()), steps, dice.ratio(0.5, 2), dice);
        } else if (kind < 0.67) {
            double hz = dice.chance(0.1) ? dice.ratio(32, 600) : dice.ratio(75, 300);
            return resynthesised(steps, hz, dice);
        } else if (kind < 0.76) {
            return sung(new Melody(steps, dice.chance(0.22) ? dice.ratio(22, 80) : dice.ratio(100, 1200), dice), dice);
        } else if (kind < 0.82) {
            return held(steps, dice);
        } else if (kind < 0.845) {
            double hz = dice.ratio(85, 420);
            Melody melody = dice.chance(0.5) ? Melody.held(steps, hz, dice) : new Melody(steps, hz, dice);
            return trilled(
                    dice.chance(0.5)
                            ? sung(melody, dice)
                            : new Timbre(true, dice).play(melody, dice.decibels(-50, -15)),
                    true,
                    dice);
        }
        return tone(steps, dice);
    }

    /** A vowel that may fill the whole take and fade, often at the pitch of mains hum. */
    private Take held(int steps, Dice dice) {
        double hz = dice.chance(0.4) ? dice.between(96, 125) : dice.ratio(75, 280);
        Take take;
        if (dice.chance(0.55)) {
            Take source = dice.of(material.held());
            take = source.played(Math.max(0.6, Math.min(1.6, hz / Material.median(source.hz()))));
            take = take.hz().length > steps
                    ? take.cut(dice.below(take.hz().length - steps), steps)
                    : take.cut(0, take.hz().length);
        } else {
            take = sung(Melody.held(steps, hz, dice), dice);
        }
        float[] fade = new float[take.hz().length];
        double slope = dice.chance(0.5) ? dice.between(-0.5, 0.1) / Take.STEPS_PER_SECOND : 0;
        for (int step = 0; step < fade.length; step++) {
            fade[step] = (float) Math.exp(slope * step);
        }
        return take.with(Filters.modulate(take.samples(), fade));
    }

    /** Speech or a vowel with no voice in it. */
    public Take whispered(int steps, Dice dice) {
        if (dice.chance(0.5)) {
            float[] noise = dice.white((steps - 1) * HOP);
            double scale = dice.ratio(0.85, 1.3);
            for (double hz : new double[] {dice.between(300, 950), dice.between(950, 2300), dice.between(2300, 3000)}) {
                Filters.section(noise, scale * hz, scale * hz / dice.ratio(50, 200), 0, 0, 1);
            }
            return Take.empty(steps).with(Filters.highPass(noise, dice.ratio(30, 900), 2));
        }
        Articulation source = dice.of(spoken);
        Articulation score = new Articulation(steps);
        for (int step = 0, at = dice.below(source.hz().length);
                step < steps;
                step++, at = (at + 1) % source.hz().length) {
            score.gains()[step] = source.gains()[at];
            score.tracts()[step] = source.tracts()[at];
        }
        Take take = GlottalVoice.of(score, 1, dice);
        return take.with(Filters.highPass(take.samples(), dice.ratio(300, 900), 4));
    }

    /** A voice that slides up and down at so many octaves a second. */
    public Take gliding(int steps, double octavesPerSecond, Dice dice) {
        return sung(Melody.siren(steps, dice.ratio(90, 250), octavesPerSecond, dice), dice);
    }

    /** Two speakers in turn, the second at another level. Each has a level of 1 before that. */
    public static Take inTurns(Take first, Take second, double gain, Dice dice) {
        int steps = Math.min(first.hz().length, second.hz().length);
        Take both = new Take(new float[(steps - 1) * HOP], new float[steps], first.exact() && second.exact());
        Take[] voices = {first, second};
        double[] gains = {1 / first.voicedLevel(), gain / second.voicedLevel()};
        for (int from = 0, turn = dice.below(2); from < steps; turn = 1 - turn) {
            int to = Math.min(steps, from + (int) dice.ratio(150, 600));
            while (to < steps && (voices[0].hz()[to] != 0 || voices[1].hz()[to] != 0)) {
                to++;
            }
            System.arraycopy(voices[turn].hz(), from, both.hz(), from, to - from);
            for (int n = from * HOP; n < Math.min(steps - 1, to) * HOP; n++) {
                both.samples()[n] = (float) (gains[turn] * voices[turn].samples()[n]);
            }
            from = to;
        }
        return both;
    }

    /** The tongue or the lips flap through all of a take, or through stretches of it. */
    public static Take trilled(Take take, boolean throughout, Dice dice) {
        float[] gains = new float[take.hz().length];
        float[] where = dice.wander(gains.length, dice.ratio(30, 200));
        double speed = 2 * Math.PI * dice.between(17, 36) / Take.STEPS_PER_SECOND;
        double depth = Math.log(dice.decibels(8, 26));
        double unsteadiness = dice.chance(0.3) ? 0 : dice.between(0, 0.12);
        double phase = 0;
        for (int step = 0; step < gains.length; step++) {
            double share = throughout ? 1 : Math.max(0, Math.min(1, 4 * where[step]));
            phase += speed * (1 + unsteadiness * where[gains.length - 1 - step]);
            gains[step] = (float) Math.exp(share * depth * (Math.sin(phase) - 0.5) / 2);
        }
        return take.with(Filters.modulate(take.samples().clone(), gains));
    }

    /** A melody of harmonics: an instrument, a test signal, or a high and breathy vowel. */
    static Take tone(int steps, Dice dice) {
        if (dice.chance(0.25)) {
            return new Timbre(true, dice).play(new Melody(steps, dice.ratio(350, 1100), dice), dice.decibels(-18, -3));
        }
        if (dice.chance(0.07)) {
            return new Timbre(dice).play(Melody.siren(steps, dice.ratio(70, 350), dice.between(3, 14), dice), 0);
        }
        double hz = dice.chance(0.3)
                ? dice.ratio(24, 200)
                : dice.chance(0.35) ? dice.ratio(500, 2600) : dice.ratio(50, 1100);
        return new Timbre(dice).play(new Melody(steps, hz, dice), dice.chance(0.4) ? dice.decibels(-25, -3) : 0);
    }

    /** A high vowel whose breath sounds through formants under its F0, which look like harmonics of a lower one. */
    static Take breathy(Dice dice) {
        BreathyVoice voice = new BreathyVoice(
                1000 + dice.below(1_000_000),
                Take.RATE,
                dice.ratio(250, 1100),
                dice.chance(0.5) ? 0 : dice.between(0, 100));
        // Twice over, since the salience learns from longer stretches. The join is not labelled.
        float[] once = voice.samples();
        int steps = once.length / HOP;
        Take take = Take.empty(2 * steps + 1);
        System.arraycopy(once, 0, take.samples(), 0, once.length);
        System.arraycopy(once, 0, take.samples(), once.length, once.length);
        for (int step = 0; step < take.hz().length; step++) {
            take.hz()[step] = Math.abs(step - steps) < 5
                    ? Float.NaN
                    : (float) voice.f0().at((double) (step % steps) / Take.STEPS_PER_SECOND);
        }
        return take;
    }

    /** Someone talking, recorded or not. */
    public Take talker(int steps, Dice dice) {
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
        Articulation source = dice.of(dice.chance(0.7) ? spoken : everyday);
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
    private Take sung(Melody melody, Dice dice) {
        int steps = melody.hz.length;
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
        return GlottalVoice.of(score, melody.centerHz < 70 ? dice.between(0.2, 2.5) : dice.ratio(0.1, 1.2), dice);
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
