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
    private HarmonicFrame source;
    private float[] phases;
    private float[] detuningsHz = new float[0];

    /** Starts a stretch, at the input's own phase. */
    VoicedPhases(Target first) {
        source = first.source();
        shape = new PulseShape(source);
        phases = shape.phases(source, first.step(), first.amplitudes().length);
    }

    /** The absolute phases of the new harmonics, in turns. */
    float[] phases() {
        return phases.clone();
    }

    /** How far the output's pulse is ahead of the input's, from -1/2 to 1/2 turn. */
    double lead() {
        return shape.lead();
    }

    /** Moves on to the next target, which sounds {@code seconds} and {@code newCycles} of the new fundamental later. */
    void advance(Target target, double newCycles, double seconds) {
        HarmonicFrame next = target.source();
        shape.advance(next, source.cyclesUntil(next), newCycles, target.ratio());
        float[] wanted = shape.phases(next, target.step(), target.amplitudes().length);
        float[] drift = FrameTransition.drift(source, next);
        Neighbours neighbours = new Neighbours(target.step(), drift.length);
        detuningsHz = Arrays.copyOf(detuningsHz, wanted.length);
        double closing = 1 / Math.max(CLOSING_SECONDS, seconds);
        double response = Math.min(1, seconds / INERTIA_SECONDS);
        for (int j = 1; j <= Math.min(wanted.length, phases.length); j++) {
            double inherited = j * target.ratio() * driftPerHarmonic(neighbours, j, drift, next);
            double continued = phases[j - 1] + j * newCycles + inherited;
            double most = MOST_DETUNING_HZ + Math.abs(inherited) / seconds;
            double pull = closing * Turns.wrap(wanted[j - 1] - continued);
            pull = pull > most ? most : pull < -most ? -most : pull;
            detuningsHz[j - 1] += (float) (response * (pull - detuningsHz[j - 1]));
            wanted[j - 1] = (float) Turns.wrap(continued + detuningsHz[j - 1] * seconds);
        }
        source = next;
        phases = wanted;
    }

    /** The weights are squared powers: a mean of two noises' drifts would be steadier than either, and buzz. */
    private double driftPerHarmonic(Neighbours neighbours, int j, float[] drift, HarmonicFrame next) {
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
