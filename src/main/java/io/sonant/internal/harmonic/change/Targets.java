package io.sonant.internal.harmonic.change;

import io.sonant.data.F0Track;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.harmonic.model.AnalysedInstant;
import io.sonant.internal.harmonic.model.HarmonicFrame;
import java.util.ArrayList;
import java.util.List;

/** The part of a change that each frame decides alone. Blocks may be asked for from many threads. */
public final class Targets {
    private final ShiftOptions options;
    private final int rate;
    private final boolean onlyPitch;
    private final PitchEdits edits;
    private final ShiftEnvelope envelope;

    /** For the frames that a signal gives with this F0. */
    public Targets(Recording recording, F0Track f0, ShiftOptions options, Backend backend) {
        this.options = options;
        rate = recording.rate();
        onlyPitch = new TimeWarp(options, rate).isIdentity() && options.formant() == 1;
        edits = new PitchEdits(options.pitch());
        envelope = new ShiftEnvelope(recording, f0, options, backend);
    }

    /** One target for each instant of a block. */
    public List<Target> of(List<AnalysedInstant> block) {
        List<Target> targets = new ArrayList<>(block.size());

        AmplitudeMapping mapping = null;
        for (AnalysedInstant instant : block) {
            HarmonicFrame frame = instant.frame();
            if (!frame.voiced() || (onlyPitch && !edits.near(frame.time() / rate))) {
                targets.add(new Target(frame, true, 1, 1, new float[0], new ChannelImage(instant, 1, 0)));
                continue;
            }
            double ratio = edits.ratio(frame.time() / rate);
            double step = ratio / options.formant();
            float[] amplitudes = frame.amplitudes();
            if (ratio != 1 || step != 1) {
                if (mapping == null) {
                    double end = block.get(block.size() - 1).frame().time();
                    mapping = new AmplitudeMapping(envelope.reader(frame.time(), end), options.envelopeCorrection());
                }
                amplitudes = new float[AmplitudeMapping.count(frame, ratio, step)];
                mapping.map(frame, step, amplitudes.length, amplitudes);
            }
            targets.add(new Target(
                    frame, false, ratio, step, amplitudes, new ChannelImage(instant, step, amplitudes.length)));
        }
        if (mapping != null && options.envelopeCorrection()) {
            AmplitudeSmoothing.apply(targets, rate);
        }
        return targets;
    }
}
