package io.sonant.internal.harmonic.change;

import io.sonant.data.ShiftOptions;
import io.sonant.internal.dsp.Turns;
import io.sonant.internal.harmonic.model.AnalysedInstant;
import io.sonant.internal.harmonic.model.HarmonicFrame;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a stream of targets into the frames of the changed voice (Kafentzis, Degottex, Rosec and Stylianou, 2014,
 * equations 7 to 10). For a pitch ratio rho,
 *
 * <pre>s'(t) = sum over k of A'_k(t) cos(theta'_k(t) + 2 pi k * integral of rho f0 up to t)</pre>
 *
 * <p>{@link AmplitudeMapping} gives the amplitudes A' and {@link VoicedPhases} the relative phases theta', both read at
 * the new frequencies, so the waveform keeps its shape on a new fundamental. Frames wait here until {@link
 * PowerMatching} knows their future. Times are in samples of the output.
 */
public final class Modification {

    /** No source has a lower F0: the least that the options allow, less the refinement. */
    private static final double LOWEST_HZ = 8;

    private final int rate;
    private final double reach;
    private final PowerMatching loudness;
    private final List<Draft> drafts = new ArrayList<>();
    private final VoicedPhases phases;
    private final PhaseNoise noise;
    private boolean isSounding;

    /** For a recording at {@code rate} Hz. */
    public Modification(ShiftOptions options, int rate) {
        int most = HarmonicFrame.harmonicsBelowNyquist(LOWEST_HZ / rate);
        phases = new VoicedPhases(most, (int) ((most + 1) / ShiftOptions.MIN_RATIO));
        noise = new PhaseNoise(options.phaseNoise(), options.seed());
        this.rate = rate;
        reach = PowerMatching.REACH_SECONDS * rate * options.time();
        loudness = new PowerMatching(rate, reach);
    }

    /** Takes the next target that is not copied. The first after a silence starts at the input's own phases. */
    public void add(Target target, double time) {
        HarmonicFrame source = target.source();
        double f0 = source.f0() * target.ratio();
        float[] turns = new float[target.amplitudes().length];
        if (isSounding) {
            HarmonicFrame before = last().frame;
            double span = time - before.time();
            phases.advance(
                    source, target.ratio(), target.step(), turns.length, (before.f0() + f0) / 2 * span, span / rate);
        } else {
            phases.start(source, target.step(), turns.length);
        }
        phases.copyTo(turns);
        noise.add(turns, turns.length, target.ratio(), f0 * rate);
        hold(target, new HarmonicFrame(time, f0, true, isSounding, source.offset(), target.amplitudes(), turns));
        isSounding = true;
    }

    /** Lets the harmonics be silent at a time, for a copied target. */
    public void silence(Target target, double time) {
        isSounding = false;
        float[] none = new float[0];
        hold(target, new HarmonicFrame(time, target.source().f0(), false, false, 0, none, none));
    }

    /** How many samples later than its own time the last frame's source would be in phase with it; 0 if it is pitched anew. */
    public double sourceDelay() {
        return !isSounding || last().target.ratio() != 1
                ? 0
                : -phases.lead() / last().frame.f0();
    }

    /**
     * Bends the last frames so that they end on the input's own phases, if they end on its pitch and formants. An edit
     * leaves the voice up to half a period ahead or behind, and that is made up for too slowly to be heard.
     */
    public void rejoinInput() {
        Draft end = last();
        if (!isSounding || end.target.ratio() != 1 || end.target.step() != 1) {
            return;
        }
        int first = drafts.size() - 1;
        while (first > 0
                && drafts.get(first).frame.joined()
                && drafts.get(first - 1).frame.time() > end.frame.time() - reach) {
            first--;
        }
        double start = drafts.get(first).frame.time();
        double cycles = -phases.lead();
        double[] turns = new double[end.frame.count()];
        for (int k = 0; k < turns.length; k++) {
            turns[k] = Turns.wrap(end.target.source().phases()[k] - end.frame.phases()[k] - (k + 1) * cycles);
        }
        double span = end.frame.time() - start;
        for (int i = first + 1; i < drafts.size(); i++) {
            Draft draft = drafts.get(i);
            HarmonicFrame frame = draft.frame;
            double share = (frame.time() - start) / span;
            float[] bent = frame.phases().clone();
            for (int k = 0; k < bent.length; k++) {
                bent[k] = (float) Turns.wrap(bent[k] + share * ((k + 1) * cycles + (k < turns.length ? turns[k] : 0)));
            }
            double f0 = frame.f0() + (i == drafts.size() - 1 ? 0 : cycles / span);
            drafts.set(
                    i,
                    new Draft(
                            draft.target,
                            new HarmonicFrame(frame.time(), f0, true, true, frame.offset(), frame.amplitudes(), bent)));
        }
    }

    /** The frames whose future is known; all of them if there will be no more. */
    public List<AnalysedInstant> release(boolean isLast) {
        List<AnalysedInstant> ready = new ArrayList<>();
        for (Draft draft : drafts) {
            if (!isLast && draft.frame.time() + reach > last().frame.time()) {
                break;
            }
            float[] amplitudes = loudness.amplitudes(draft.target, draft.frame.time());
            HarmonicFrame frame = draft.frame.with(amplitudes, draft.frame.phases());
            ready.add(new AnalysedInstant(frame, draft.target.image().of(frame)));
        }
        drafts.subList(0, ready.size()).clear();
        return ready;
    }

    private void hold(Target target, HarmonicFrame frame) {
        drafts.add(new Draft(target, frame));
        loudness.add(target, frame.time());
    }

    private Draft last() {
        return drafts.get(drafts.size() - 1);
    }

    /** A changed frame that waits for those after it, which decide its level and may still bend its phases. */
    private record Draft(Target target, HarmonicFrame frame) {}
}
