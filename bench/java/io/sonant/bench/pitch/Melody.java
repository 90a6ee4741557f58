package io.sonant.bench.pitch;

import static io.sonant.bench.pitch.Take.STEPS_PER_SECOND;

import java.util.ArrayList;
import java.util.List;

/** Random notes, with slurs, leaps, glides, vibrato, rests and dynamics, for every 5 ms. */
final class Melody {
    /** 0 in a rest. */
    final float[] hz;

    final float[] gains;

    /** The first step of each note. */
    final List<Integer> starts = new ArrayList<>();

    final double centerHz;

    private Melody(int steps, double centerHz) {
        this.centerHz = centerHz;
        hz = new float[steps];
        gains = new float[steps];
    }

    /** One note that only wavers. */
    static Melody held(int steps, double centerHz, Dice dice) {
        Melody melody = new Melody(steps, centerHz);
        float[] drift = dice.wander(steps, dice.ratio(15, 150));
        double size = dice.ratio(0.0005, 0.015);
        for (int i = 0; i < steps; i++) {
            melody.hz[i] = (float) (centerHz * Math.exp(size * drift[i]));
            melody.gains[i] = 1;
        }
        melody.starts.add(0);
        return melody;
    }

    /** Slides of up to two octaves above a pitch, with stops between them. */
    static Melody siren(int steps, double lowestHz, double octavesPerSecond, Dice dice) {
        Melody melody = new Melody(steps, lowestHz);
        double octaves = 0;
        double target = 0;
        double slope = 0;
        for (int i = 0, stop = 0; i < steps; i++) {
            if (Math.abs(target - octaves) < octavesPerSecond / STEPS_PER_SECOND && stop-- <= 0) {
                target = octaves < 0.5 ? dice.between(0.8, 2) : dice.between(0, 0.2);
                stop = dice.chance(0.5) ? 0 : dice.below(40);
            }
            double most = octavesPerSecond / STEPS_PER_SECOND;
            slope += 0.5 * (Math.max(-most, Math.min(most, (target - octaves) / 2)) - slope);
            octaves += slope;
            melody.hz[i] = (float) (lowestHz * Math.pow(2, octaves));
            melody.gains[i] = 1;
        }
        melody.starts.add(0);
        return melody;
    }

    /** Notes within an octave or so of {@code centerHz}. */
    Melody(int steps, double centerHz, Dice dice) {
        this(steps, centerHz);
        boolean held = dice.chance(0.15);
        double span = held ? 0 : dice.ratio(0.1, 0.8);
        double pace = dice.chance(0.15) ? dice.between(1.5, 6) : dice.ratio(0.15, 1.2);
        double dynamics = dice.chance(0.3) ? 26 : held ? 0 : 5;
        double rests = held || dice.chance(0.25) ? 0 : dice.between(0, 0.7);
        double slur = dice.chance(0.3) ? 0 : dice.ratio(2, 30);
        double glides = dice.chance(0.2) ? dice.between(0, 1) : 0;
        double last = 0;
        for (int from = dice.chance(rests) ? dice.below(150) : 0; from < steps; ) {
            int length = Math.max(14, (int) (pace * dice.ratio(0.4, 2) * STEPS_PER_SECOND));
            double pitch = centerHz * Math.exp(dice.between(-span, span));
            if (last > 0 && span > 0 && dice.chance(0.1)) {
                pitch = last * Math.pow(dice.of(List.of(1.5, 2.0, 2.0, 3.0)), last > centerHz ? -1 : 1);
            }
            double glide = dice.chance(glides) ? Math.max(-1.2, Math.min(1.2, dice.normal(0.006) * length)) : 0;
            double gain = dice.decibels(-dynamics, dynamics / 4);
            starts.add(from);
            for (int i = 0; i < length && from + i < steps; i++) {
                double arrived = last > 0 && i < slur ? 0.5 - 0.5 * Math.cos(Math.PI * i / slur) : 1;
                double target = pitch * Math.exp(glide * i / length);
                hz[from + i] = (float) (arrived < 1 ? last * Math.pow(target / last, arrived) : target);
                gains[from + i] = (float) gain;
            }
            boolean rest = dice.chance(rests);
            last = rest ? 0 : pitch * Math.exp(glide);
            from += length + (rest ? (int) dice.ratio(8, 200) : 0);
        }
        ornament(dice);
    }

    private void ornament(Dice dice) {
        double depth = dice.chance(0.45) ? 0 : dice.ratio(0.008, 0.1);
        double speed = 2 * Math.PI * dice.between(4, 7.5) / STEPS_PER_SECOND;
        double life = dice.chance(0.35) ? 0 : dice.between(0, 1);
        float[] drift = dice.wander(hz.length, dice.ratio(10, 60));
        float[] swell = dice.wander(hz.length, dice.ratio(20, 200));
        for (int i = 0; i < hz.length; i++) {
            hz[i] *= (float) Math.exp(depth * Math.sin(speed * i) + 0.015 * life * drift[i]);
            gains[i] *= (float) Math.exp(0.5 * life * swell[i]);
        }
        float attack = (float) dice.ratio(0.07, 1);
        float release = (float) dice.ratio(0.07, 1);
        for (int i = 1; i < hz.length; i++) {
            gains[i] = Math.min(gains[i], gains[i - 1] + attack * (gains[i] - gains[i - 1]));
        }
        for (int i = hz.length - 2; i >= 0; i--) {
            gains[i] = Math.min(gains[i], gains[i + 1] + release * (gains[i] - gains[i + 1]));
        }
    }
}
