package io.sonant.internal.harmonic.change;

import io.sonant.internal.dsp.Turns;
import io.sonant.internal.harmonic.model.FrameTransition;
import io.sonant.internal.harmonic.model.HarmonicFrame;
import java.util.Arrays;

/**
 * The phases of new harmonics through one voiced stretch.
 *
 * <p>The paper interpolates the relative phases along frequency, which gives the {@link PulseShape}. But neighbours that
 * drift apart sooner or later differ by half a turn, and then the interpolated phase jumps. So here the phases are
 * integrated instead. Each new harmonic moves on by its share of the new fundamental and by the drift of its strongest
 * {@link Neighbours}, and is drawn towards the pulse's shape by a change of frequency that is too small and too smooth to
 * be heard.
 */
final class VoicedPhases {
    /** The gap to the pulse's shape closes by 1/e in this time, if it is small. */
    private static final double CLOSING_SECONDS = 0.05;

    /** The pull detunes a harmonic by this much at most, plus its own drift, which hides as much again. */
    private static final double MOST_DETUNING_HZ = 1;

    /** The detuning changes smoothly, over this time, also where the shape jumps. */
    private static final double INERTIA_SECONDS = 0.015;

    private final PulseShape shape;
    private final Neighbours neighbours = new Neighbours(1, 0);
    private final float[] drift;
    private final float[] detuningsHz;
    private HarmonicFrame source = new HarmonicFrame(0);
    private float[] phases;
    private float[] wanted;
    private int count;

    /** For up to so many old harmonics, and so many new ones. */
    VoicedPhases(int mostOld, int mostNew) {
        shape = new PulseShape(mostOld);
        drift = new float[mostOld];
        detuningsHz = new float[mostNew];
        phases = new float[mostNew];
        wanted = new float[mostNew];
    }

    /** Starts a stretch at the input's own phase, with so many new harmonics. Number j is read at old harmonic j step. */
    void start(HarmonicFrame first, double step, int harmonics) {
        source = first;
        count = harmonics;
        Arrays.fill(detuningsHz, 0);
        shape.start(first);
        shape.phases(first, step, count, phases);
    }

    /** Writes the absolute phases of the new harmonics, in turns. */
    void copyTo(float[] turns) {
        System.arraycopy(phases, 0, turns, 0, count);
    }

    /** How far the output's pulse is ahead of the input's, from -1/2 to 1/2 turn. */
    double lead() {
        return shape.lead();
    }

    /** Moves on to the next frame, which sounds {@code seconds} and {@code newCycles} of the new fundamental later. */
    void advance(HarmonicFrame next, double ratio, double step, int harmonics, double newCycles, double seconds) {
        shape.advance(next, source.cyclesUntil(next), newCycles, ratio);
        shape.phases(next, step, harmonics, wanted);
        neighbours.set(step, FrameTransition.drift(source, next, drift));
        Arrays.fill(detuningsHz, Math.min(harmonics, count), count, 0);
        double closing = 1 / Math.max(CLOSING_SECONDS, seconds);
        double response = Math.min(1, seconds / INERTIA_SECONDS);
        for (int j = 1; j <= Math.min(harmonics, count); j++) {
            double inherited = j * ratio * driftPerHarmonic(j, next);
            double continued = phases[j - 1] + j * newCycles + inherited;
            double most = MOST_DETUNING_HZ + Math.abs(inherited) / seconds;
            double pull = closing * Turns.wrap(wanted[j - 1] - continued);
            pull = pull > most ? most : pull < -most ? -most : pull;
            detuningsHz[j - 1] += (float) (response * (pull - detuningsHz[j - 1]));
            wanted[j - 1] = (float) Turns.wrap(continued + detuningsHz[j - 1] * seconds);
        }
        float[] spare = phases;
        source = next;
        phases = wanted;
        wanted = spare;
        count = harmonics;
    }

    /** The weights are squared powers: a mean of two noises' drifts would be steadier than either, and buzz. */
    private double driftPerHarmonic(int j, HarmonicFrame next) {
        double sum = 0;
        double weights = Double.MIN_NORMAL;
        for (int k = neighbours.first(j), last = neighbours.last(j); k <= last; k++) {
            double power = neighbours.weight(j, k) * source.amplitudes()[k - 1] * next.amplitudes()[k - 1];
            sum += power * power * drift[k - 1] / k;
            weights += power * power;
        }
        return sum / weights;
    }
}
