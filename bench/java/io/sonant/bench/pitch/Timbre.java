package io.sonant.bench.pitch;

import static io.sonant.bench.pitch.Take.HOP;
import static io.sonant.bench.pitch.Take.RATE;

import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.testing.Tract;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A random spectrum of harmonics: a vowel, an instrument, or a test signal. */
final class Timbre {
    private static final int TABLE = 4096;
    private static final int MOST_HARMONICS = 220;
    private static final int FADE_SAMPLES = 120;

    /** A formant below a high F0 rings with breath alone, which may then be this much stronger than all harmonics. */
    private static final double MOST_BREATH = 3;

    private final Dice dice;
    private final DoubleUnaryOperator envelope;
    private final double topHz;
    private final double lowestHz;
    private final int count;

    /** What each harmonic has of its own. */
    private final double[] gains = new double[MOST_HARMONICS + 1];

    private final double[] phases = new double[MOST_HARMONICS + 1];

    Timbre(Dice dice) {
        this(dice.chance(0.45), dice);
    }

    Timbre(boolean vowel, Dice dice) {
        this.dice = dice;
        Tract.Response tract = dice.of(List.of(Tract.values())).draw(dice.legacy());
        double slope = dice.between(-2.2, 1.1);
        envelope = vowel ? hz -> tract.at(hz).abs() : hz -> Math.pow(Math.max(hz, 40) / 500, slope);
        topHz = dice.chance(0.25) ? dice.ratio(900, 5000) : 7800;
        lowestHz = dice.chance(0.12) ? dice.between(100, 400) : 0;
        count = !vowel && dice.chance(0.4) ? dice.of(List.of(1, 1, 1, 2, 3, 5)) : MOST_HARMONICS;
        double uneven = dice.chance(0.3) ? dice.between(0, 0.9) : 0;
        double even = dice.chance(0.06) ? dice.decibels(-30, -6) : 1;
        double scatter = dice.chance(0.5) ? dice.between(0, 3) : 0;
        for (int k = 1; k <= MOST_HARMONICS; k++) {
            gains[k] = Math.exp(dice.normal(uneven)) * (k % 2 == 0 ? even : 1);
            phases[k] = dice.normal(scatter);
        }
        if (dice.chance(0.1)) {
            gains[2 + dice.below(2)] *= dice.decibels(8, 26);
        }
    }

    /** Plays a melody, with breath that is {@code breath} times as strong as the harmonics at every frequency. */
    Take play(Melody melody, double breath) {
        Take take = Take.empty(melody.hz.length);
        for (int step = 0; step < melody.hz.length; step++) {
            take.hz()[step] = melody.hz[step] < SalienceBatch.TOP_HZ ? melody.hz[step] : Float.NaN;
        }
        float[] x = take.samples();
        float[] last = null;
        double phase = dice.between(0, 1);
        for (int note = 0; note < melody.starts.size(); note++) {
            int from = melody.starts.get(note);
            int to = note + 1 < melody.starts.size() ? melody.starts.get(note + 1) : melody.hz.length;
            float highest = 0;
            for (int step = from; step < to; step++) {
                highest = Math.max(highest, melody.hz[step]);
            }
            float[] table = period(highest);
            double hz = melody.hz[from];
            int start = Math.max(0, from * HOP - HOP / 2);
            for (int n = start; n < Math.min(x.length, to * HOP - HOP / 2); n++) {
                double here = Take.between(melody.hz, (n + 0.5) / HOP);
                hz = here > 0 ? here : hz;
                float old = last == null || n - start >= FADE_SAMPLES ? 0 : 1 - (float) (n - start) / FADE_SAMPLES;
                x[n] = old > 0 ? old * read(last, phase) + (1 - old) * read(table, phase) : read(table, phase);
                phase += hz / RATE;
                phase -= (int) phase;
            }
            last = table;
        }
        if (breath > 0 && count == MOST_HARMONICS && !melody.starts.isEmpty()) {
            double tilt = dice.between(-0.5, 0.5);
            float[] noise =
                    Filters.noise(x.length, hz -> envelope.applyAsDouble(hz) * Math.pow(0.3 + hz / 1000, tilt), dice);
            Filters.add(
                    x,
                    noise,
                    0,
                    Math.min(breath * evenLevel(Material.median(melody.hz)), MOST_BREATH / Filters.rms(noise)));
        }
        Filters.modulate(x, melody.gains);
        return take;
    }

    /** The factor on noise through the envelope that makes it as strong as harmonics of RMS level 1, band by band. */
    private double evenLevel(double hz) {
        double power = 0;
        for (int k = 1; k == 1 || k * hz < topHz; k++) {
            power += Math.pow(envelope.applyAsDouble(k * hz), 2) / 2;
        }
        return Math.sqrt(RATE / (4 * hz) / power);
    }

    /** One period of RMS level 1, and its first value again. */
    private float[] period(double hz) {
        float[] table = new float[TABLE];
        int first = count < MOST_HARMONICS ? 1 : (int) (lowestHz / hz) + 1;
        int top = Math.min(count, Math.max(first > 1 ? first + 2 : 1, (int) (topHz / hz)));
        for (int k = first; k <= top; k++) {
            double amplitude = gains[k] * envelope.applyAsDouble(k * hz);
            table[2 * k] = (float) (amplitude * Math.cos(phases[k]));
            table[2 * k + 1] = (float) (amplitude * Math.sin(phases[k]));
        }
        Filters.transform(TABLE).realInverse(table, false);
        float[] wrapped = Arrays.copyOf(Filters.levelled(table, 1), TABLE + 1);
        wrapped[TABLE] = table[0];
        return wrapped;
    }

    private static float read(float[] table, double phase) {
        int below = (int) (phase * TABLE);
        return table[below] + (float) (phase * TABLE - below) * (table[below + 1] - table[below]);
    }
}
