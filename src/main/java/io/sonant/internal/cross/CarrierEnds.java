package io.sonant.internal.cross;

import io.sonant.internal.dsp.Signal;
import java.util.Arrays;
import java.util.List;

/**
 * How a carrier starts and ends, from its energy every 10 ms. The output's level should be the voice's alone, but a
 * carrier's own fades multiply it: a fade-in swallows the first sound, and a release a syllable at every loop.
 */
final class CarrierEnds {
    private static final double STEP_SECONDS = 0.01;

    /** Ends 10 dB under the carrier's mean power are silence, or a note's attack and release. */
    private static final double QUIET_SHARE = 0.1;

    /** A fade lasts at most so many steps, and is 3 dB or more under the median of as many beyond that. */
    private static final int FADE_STEPS = 15;

    private static final double FADE_SHARE = 0.5;

    /** 24 dB. */
    private static final double MOST_GAIN = 16;

    private final List<Signal> channels;
    private final int step;

    CarrierEnds(List<Signal> channels) {
        this.channels = channels;
        step = (int) (STEP_SECONDS * channels.get(0).rate());
    }

    /** The samples from {@code start} to before {@code end}. */
    record Stretch(long start, long end) {}

    /** The carrier without its quiet ends and its fades. It reads the whole carrier. */
    Stretch body() {
        long length = channels.get(0).length();
        double[] energies = energies((int) ((length - 1) / step + 1));
        double quiet = QUIET_SHARE * Arrays.stream(energies).sum() / energies.length;
        int first = 0;
        int last = energies.length - 1;
        while (energies[first] < quiet) {
            first++;
        }
        while (energies[last] < quiet) {
            last--;
        }
        if (last - first >= 2 * FADE_STEPS) {
            first += fadeSteps(energies, first, 1);
            last -= fadeSteps(energies, last, -1);
        }
        return new Stretch((long) first * step, Math.min(length, (last + 1L) * step));
    }

    /** The same channels, or views that are made from them, with the carrier's fade-in turned up. Nothing moves in time. */
    List<Signal> withoutFadeIn(List<Signal> views) {
        double[] energies = energies(2 * FADE_STEPS);
        int steps = channels.get(0).length() < (long) energies.length * step ? 0 : fadeSteps(energies, 0, 1);
        double wanted = levelBeyondFade(energies, 0, 1);
        float[] gains = new float[steps * step];
        double before = MOST_GAIN;
        for (int i = 0; i < steps; i++) {
            // Each edge suits the louder of its two steps, so that a sudden attack is not turned up.
            double from = Math.min(before, gain(wanted, energies[i]));
            before = i + 1 < steps ? gain(wanted, Math.max(energies[i], energies[i + 1])) : 1;
            for (int n = 0; n < step; n++) {
                gains[i * step + n] = (float) (from + (before - from) * n / step);
            }
        }
        Signal.Edit lift = (start, target, offset, count) -> {
            for (long n = Math.max(0, start); n < Math.min(gains.length, start + count); n++) {
                target[offset + (int) (n - start)] *= gains[(int) n];
            }
        };
        return views.stream().map(view -> view.edited(lift)).toList();
    }

    private static double gain(double wanted, double energy) {
        return Math.max(1, Math.min(MOST_GAIN, Math.sqrt(wanted / energy)));
    }

    /** The length of the fade at one end: 0 if there is none, or if the carrier stays quiet for longer. */
    private static int fadeSteps(double[] energies, int end, int inwards) {
        double threshold = FADE_SHARE * levelBeyondFade(energies, end, inwards);
        int steps = 0;
        while (steps < FADE_STEPS && energies[end + inwards * steps] < threshold) {
            steps++;
        }
        return steps < FADE_STEPS ? steps : 0;
    }

    private static double levelBeyondFade(double[] energies, int end, int inwards) {
        double[] beyond = new double[FADE_STEPS];
        for (int i = 0; i < beyond.length; i++) {
            beyond[i] = energies[Math.max(0, Math.min(energies.length - 1, end + inwards * (FADE_STEPS + i)))];
        }
        Arrays.sort(beyond);
        return beyond[FADE_STEPS / 2];
    }

    private double[] energies(int steps) {
        double[] energies = new double[steps];
        float[] block = new float[step];
        for (Signal channel : channels) {
            for (int i = 0; i < steps; i++) {
                channel.read((long) i * step, block, 0, step);
                energies[i] += Sums.product(block, 0, block, 0, step);
            }
        }
        return energies;
    }
}
