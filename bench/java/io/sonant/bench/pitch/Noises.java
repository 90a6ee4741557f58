package io.sonant.bench.pitch;

import static io.sonant.bench.pitch.Take.HOP;
import static io.sonant.bench.pitch.Take.RATE;

import java.util.List;

/** Backgrounds of RMS level 1, and rooms. */
public final class Noises {
    private Noises() {}

    /** Noise whose power falls as the frequency to the power {@code slope}: 1 is pink. */
    public static float[] coloured(int length, double slope, double fromHz, Dice dice) {
        return Filters.levelled(Filters.noise(length, hz -> Math.pow(Math.max(hz, fromHz), -slope / 2), dice), 1);
    }

    /** Makes a noise come and go. */
    public static float[] gusty(float[] noise, Dice dice) {
        float[] gains = dice.wander(noise.length / HOP + 2, dice.ratio(8, 300));
        double depth = dice.between(0, 0.8);
        for (int i = 0; i < gains.length; i++) {
            gains[i] = (float) Math.exp(depth * gains[i]);
        }
        return Filters.levelled(Filters.modulate(noise, gains), 1);
    }

    /** A stretch of a recording, which repeats if it is short. */
    public static float[] stretch(float[] recording, int length, Dice dice) {
        return Filters.levelled(Filters.add(new float[length], recording, dice.below(recording.length), 1), 1);
    }

    /** So many of some sounds at once, their levels within {@code decibels} of each other. */
    public static float[] crowd(List<float[]> sounds, int count, double decibels, int length, Dice dice) {
        float[] sum = new float[length];
        for (int i = 0; i < count; i++) {
            float[] sound = dice.of(sounds);
            Filters.add(sum, sound, dice.below(sound.length), dice.decibels(-decibels, 0));
        }
        return Filters.levelled(sum, 1);
    }

    /** Cups, doors, steps and rail joints: short ringing tones and bursts of noise. */
    public static float[] clatter(int length, Dice dice) {
        float[] sum = new float[length];
        double spacing = dice.ratio(0.08, 1) * RATE;
        for (int start = dice.below((int) spacing); start < length; start += (int) (spacing * dice.ratio(0.1, 3))) {
            double decay = dice.ratio(0.002, 0.06) * RATE;
            float[] event = dice.white((int) (6 * decay));
            boolean rings = dice.chance(0.5);
            for (int n = 0; n < event.length; n++) {
                event[n] *= (float) Math.exp(-n / (rings ? 8 : decay));
            }
            double hz = dice.ratio(rings ? 150 : 50, 5000);
            Filters.section(event, hz, rings ? Math.max(1, Math.PI * hz * decay / RATE) : dice.ratio(0.5, 4), 0, 1, 0);
            Filters.levelled(event, dice.decibels(-20, 0));
            for (int n = 0; n < Math.min(event.length, length - start); n++) {
                sum[start + n] += event[n];
            }
        }
        return Filters.levelled(sum, 1);
    }

    /** Harmonics of a pitch that wanders by some share, like hum, a fan or an engine. {@code weights} start at the first. */
    public static float[] drone(int length, double hz, double wander, double[] weights, Dice dice) {
        float[] period = new float[2048];
        for (int k = 1; k <= weights.length && k * hz < 0.45 * RATE; k++) {
            double phase = dice.between(0, 2 * Math.PI);
            period[2 * k] = (float) (weights[k - 1] * Math.cos(phase));
            period[2 * k + 1] = (float) (weights[k - 1] * Math.sin(phase));
        }
        Filters.transform(period.length).realInverse(period, false);
        float[] drift = dice.wander(length, dice.ratio(0.5, 4) * RATE);
        float[] sound = new float[length];
        double place = 0;
        for (int n = 0; n < length; n++) {
            int below = (int) place;
            float share = (float) (place - below);
            sound[n] = (1 - share) * period[below] + share * period[(below + 1) % period.length];
            place += hz * (1 + wander * drift[n]) * period.length / RATE;
            place -= place >= period.length ? period.length : 0;
        }
        return Filters.levelled(sound, 1);
    }

    /**
     * A sound in a room whose echo falls by 60 dB in {@code seconds}, with the direct sound {@code directDb} over the rest.
     * A {@code plain} room's echo is decaying white noise; another has early reflections, a gap before them and a colour.
     */
    public static float[] inRoom(float[] sound, double seconds, double directDb, boolean plain, Dice dice) {
        float[] response = dice.white((int) (0.8 * seconds * RATE));
        int gap = plain ? 1 : (int) dice.ratio(8, 250);
        double dense = plain ? 1 : dice.between(0.01, 0.08) * RATE;
        for (int n = 0; n < response.length; n++) {
            double density = Math.min(1, Math.pow(n / dense, 2) + 0.01);
            boolean heard = n >= gap && dice.chance(density);
            response[n] *= heard ? (float) (Math.pow(10, -3 * n / (seconds * RATE)) / Math.sqrt(density)) : 0;
        }
        Filters.levelled(response, Math.pow(10, -directDb / 20) / Math.sqrt(response.length));
        if (!plain) {
            Filters.colour(response, 3, dice);
        }
        response[0] += 1;
        return Filters.convolved(sound, response);
    }
}
