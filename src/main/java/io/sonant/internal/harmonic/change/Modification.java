package io.sonant.internal.harmonic.change;

import io.sonant.data.ShiftOptions;
import io.sonant.internal.dsp.SplitMix64;
import io.sonant.internal.dsp.Turns;
import io.sonant.internal.harmonic.model.FrameTransition;
import io.sonant.internal.harmonic.model.HarmonicFrame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a stream of targets into the frames of the changed voice (Kafentzis, Degottex, Rosec and Stylianou, 2014,
 * equations 7 to 10). For a pitch ratio rho,
 *
 * <pre>s'(t) = sum over k of A'_k(t) cos(theta'_k(t) + 2 pi k * integral of rho f0 up to t)</pre>
 *
 * <p>{@link AmplitudeMapping} gives the amplitudes A' and {@link VoicedPhases} the relative phases theta', both read at
 * the new frequencies, so voiced frames keep the waveform's shape on a new fundamental. Unvoiced frames ignore the pitch
 * ratio. Where the two meet, they cross-fade.
 */
public final class Modification {
    /** The random phase offsets grow with frequency up to here, the top of the paper's band. */
    private static final double FULL_NOISE_HZ = 8000;

    /** The range in turns of a stretched noise harmonic's random step over one cycle, which flattens the comb. */
    private static final double WANDER = 1.1;

    /** The lowest harmonics wander less: they may hold weak voicing. */
    private static final int STEADY_HARMONICS = 3;

    /** Neighbouring harmonics of noise no longer add in phase once they are stretched, and lose this much. */
    private static final double INCOHERENCE = 1.2;

    private final ShiftOptions options;
    private final int rate;
    private final PowerMatching loudness;
    private final double noiseDeparture;
    private @Nullable Step last;
    private @Nullable VoicedPhases phases;
    private long draws;

    public Modification(ShiftOptions options, int rate) {
        this.options = options;
        this.rate = rate;
        loudness = new PowerMatching(PowerMatching.REACH_SECONDS * rate * options.time());
        noiseDeparture = Math.max(Target.departure(options.time()), Target.departure(options.formant()));
    }

    /** Takes the next frame of the analysis. */
    public void add(Target target) {
        Step before = last != null && last.source.voiced() == target.source().voiced() ? last : null;
        HarmonicFrame made = target.source().voiced() ? voiced(target, before) : unvoiced(target.source(), before);
        last = new Step(target.source(), made);
    }

    /** The frames that are ready; all of them if there will be no more. */
    public List<HarmonicFrame> release(boolean isLast) {
        return loudness.release(isLast);
    }

    private HarmonicFrame voiced(Target target, @Nullable Step before) {
        HarmonicFrame source = target.source();
        double time = source.time() * options.time();
        double f0 = source.f0() * target.ratio();
        if (before == null || phases == null) {
            phases = new VoicedPhases(source);
        } else {
            double newCycles = (before.made.f0() + f0) / 2 * (time - before.made.time());
            phases.advance(source, before.source.cyclesUntil(source), newCycles, target.ratio());
        }
        double step = target.ratio() / options.formant();
        float[] turns = phases.phases(source, step, target.amplitudes().length);
        float noise = (float) (options.phaseNoise() * Target.departure(target.ratio()));
        addNoise(turns, noise, (float) (f0 * rate / FULL_NOISE_HZ));
        HarmonicFrame made =
                new HarmonicFrame(time, f0, true, before != null, source.offset(), target.amplitudes(), turns);
        loudness.add(made, source, Target.departure(step));
        return made;
    }

    private void addNoise(float[] turns, float range, float growth) {
        draws++;
        for (int k = 0; range > 0 && k < turns.length; k++) {
            float share = (k + 1) * growth;
            turns[k] += range * (share < 1 ? share : 1) * random(k);
        }
    }

    /**
     * Noise has no shape to keep, but stretched relative phases would narrow each harmonic's band, and leave a comb that
     * hums at the analysis F0. So every harmonic keeps its own frequency instead, times the formant ratio, and
     * wanders a little. Frames are put between where its relative phase would otherwise move by more than half a turn.
     */
    private HarmonicFrame unvoiced(HarmonicFrame source, @Nullable Step before) {
        double stretch = options.time() * options.formant();
        if (before == null || noiseDeparture == 0) {
            HarmonicFrame made = between(source, source, 1, before != null);
            System.arraycopy(source.phases(), 0, made.phases(), 0, made.count());
            loudness.add(made, source, 0);
            return made;
        }
        float[] drift = FrameTransition.drift(before.source, source);
        int pieces = (int) Math.ceil(stretch);
        HarmonicFrame previous = before.made;
        for (int piece = 1; piece <= pieces; piece++) {
            HarmonicFrame made = between(before.source, source, (double) piece / pieces, true);
            double cycles = previous.cyclesUntil(made);
            double wander = noiseDeparture * WANDER * Math.sqrt(cycles) / STEADY_HARMONICS;
            int continuing = Math.min(made.count(), Math.min(previous.count(), drift.length));
            System.arraycopy(source.phases(), 0, made.phases(), 0, made.count());
            draws++;
            for (int k = 0; k < continuing; k++) {
                double step = (k + 1) * cycles + drift[k] * stretch / pieces;
                step += wander * Math.min(k + 1, STEADY_HARMONICS) * random(k);
                made.phases()[k] = (float) Turns.wrap(previous.phases()[k] + step);
            }
            loudness.add(made, source, 0);
            previous = made;
        }
        return previous;
    }

    /** An unvoiced frame at a share of the way between two, scaled in time and frequency, with its phases still 0. */
    private HarmonicFrame between(HarmonicFrame from, HarmonicFrame to, double share, boolean joined) {
        double time = (to.time() - (1 - share) * (to.time() - from.time())) * options.time();
        double f0 = (to.f0() - (1 - share) * (to.f0() - from.f0())) * options.formant();
        float gain = (float) (1 + (INCOHERENCE - 1) * noiseDeparture);
        float rest = (float) (1 - share);
        float[] amplitudes = new float[Math.min(to.count(), HarmonicFrame.harmonicsBelowNyquist(f0))];
        for (int k = 0; k < amplitudes.length; k++) {
            amplitudes[k] =
                    gain * ((1 - rest) * to.amplitudes()[k] + (k < from.count() ? rest * from.amplitudes()[k] : 0));
        }
        float offset = (1 - rest) * to.offset() + rest * from.offset();
        return new HarmonicFrame(time, f0, false, joined, offset, amplitudes, new float[amplitudes.length]);
    }

    /** A number from -1/2 to 1/2 that depends only on the seed, the draw and the harmonic. */
    private float random(int harmonic) {
        long state = options.seed() * 0xD1342543DE82EF95L + ((draws << 20) + harmonic) * SplitMix64.GAMMA;
        return (int) (SplitMix64.scramble(state) >> 40) * 0x1p-24f;
    }

    /** An analysed frame and what was made of it. */
    private record Step(HarmonicFrame source, HarmonicFrame made) {}
}
