package io.sonant.internal.harmonic.change;

import io.sonant.internal.dsp.Turns;
import io.sonant.internal.harmonic.model.HarmonicFrame;
import java.util.Arrays;

/**
 * The phases that give new harmonics the waveform of the old ones, through one voiced stretch: the old relative phases,
 * interpolated along frequency, on the new fundamental.
 *
 * <p>Relative phases are smooth along frequency only when they are taken at the glottal pulse, so the pulse is followed
 * as the waveform's centre of gravity (Stylianou, 2001). Across a formant the step between two harmonics is near half a
 * turn, where the shortest way would flip from frame to frame; so each step stays on the branch that it had before.
 */
final class PulseShape {
    /** The share of the pulse's old position that is remembered from one frame to the next. */
    private static final double MEMORY = 0.9;

    private static final int PULSE_HARMONICS = 16;

    /** A step that has wandered this many turns from 0 goes back to the shortest way. */
    private static final double WIDEST_STEP = 1;

    /** Turns since the last pulse, in the input and in the output. */
    private double pulse;

    private double newPulse;
    private double pulseWeight;

    /** From harmonic k to k + 1, in turns. */
    private final float[] steps;

    /** For frames of up to so many harmonics. */
    PulseShape(int capacity) {
        steps = new float[capacity + 1];
    }

    /** Starts a stretch, at the input's own phase. */
    void start(HarmonicFrame first) {
        pulse = 0;
        pulseWeight = 0;
        Arrays.fill(steps, 0);
        followPulse(first);
        newPulse = pulse;
    }

    /** Moves on by {@code cycles} of the old fundamental and {@code newCycles} of the new one. */
    void advance(HarmonicFrame frame, double cycles, double newCycles, double ratio) {
        pulse = Turns.wrap(pulse + cycles);
        newPulse = Turns.wrap(newPulse + newCycles + ratio * followPulse(frame));
    }

    /** How far the output's pulse is ahead of the input's, from -1/2 to 1/2 turn. */
    double lead() {
        return Turns.wrap(newPulse - pulse);
    }

    /** Writes the absolute phases of {@code count} new harmonics, of which number j is read at old harmonic j step. */
    void phases(HarmonicFrame frame, double step, int count, float[] phases) {
        unwrapSteps(frame);
        for (int j = 1; j <= count; j++) {
            double position = j * step;
            int below = Math.min((int) position, frame.count());
            double relative = below == 0 ? 0 : frame.phases()[below - 1] - below * pulse;
            phases[j - 1] = (float) Turns.wrap(relative + (position - below) * steps[below] + j * newPulse);
        }
    }

    private void unwrapSteps(HarmonicFrame frame) {
        double previous = 0;
        for (int k = 0; k < frame.count(); k++) {
            double shortest = Turns.wrap(frame.phases()[k] - previous - pulse);
            double nearest = steps[k] + Turns.wrap(shortest - steps[k]);
            steps[k] = (float) (k == 0 || Math.abs(nearest) < WIDEST_STEP ? nearest : shortest);
            previous = frame.phases()[k];
        }
        steps[frame.count()] = 0;
    }

    /** Corrects the pulse's position by a frame's evidence, and returns the correction. */
    private double followPulse(HarmonicFrame frame) {
        float[] amplitudes = frame.amplitudes();
        double re = MEMORY * pulseWeight;
        double im = 0;
        for (int k = 1; k < Math.min(PULSE_HARMONICS, frame.count()); k++) {
            double weight = Math.sqrt((double) amplitudes[k - 1] * amplitudes[k]);
            double angle = 2 * Math.PI * (frame.phases()[k] - frame.phases()[k - 1] - pulse);
            re += weight * Math.cos(angle);
            im += weight * Math.sin(angle);
        }
        double correction = Turns.of(re, im);
        pulseWeight = Math.sqrt(re * re + im * im);
        pulse += correction;
        return correction;
    }
}
