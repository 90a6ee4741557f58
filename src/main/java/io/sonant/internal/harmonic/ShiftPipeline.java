package io.sonant.internal.harmonic;

import io.sonant.data.F0Track;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.harmonic.change.AmplitudeMapping;
import io.sonant.internal.harmonic.change.Modification;
import io.sonant.internal.harmonic.change.Overtones;
import io.sonant.internal.harmonic.change.ShiftEnvelope;
import io.sonant.internal.harmonic.change.Target;
import io.sonant.internal.harmonic.model.F0Guide;
import io.sonant.internal.harmonic.model.HarmonicAnalysis;
import io.sonant.internal.harmonic.model.HarmonicFrame;
import io.sonant.internal.harmonic.model.HarmonicSynthesis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * One recording on its way through the model. Analysis and amplitudes run on blocks side by side, phases and loudness
 * follow in order of time, and synthesis runs side by side again. Only a few blocks exist at once.
 */
final class ShiftPipeline {
    private static final double GLIDE_SECONDS = 0.02;
    private static final int GLIDE_POINTS = 16;

    /** A tracker gives up on the first and last weak periods of a vowel, which would then keep their old pitch. */
    private static final double VOICING_MARGIN_SECONDS = 0.021;

    private final Recording recording;
    private final ShiftOptions options;
    private final Engine engine;
    private final HarmonicAnalysis analysis;
    private final ShiftEnvelope formants;

    ShiftPipeline(Recording recording, ShiftOptions options, Engine engine) {
        this.recording = recording;
        this.options = options;
        this.engine = engine;
        boolean given = options.analysis().f0().isPresent()
                || options.analysis().f0File().isPresent();
        boolean keepsPitch = Arrays.stream(options.pitch().ratios()).allMatch(ratio -> ratio == 1);
        F0Track f0 = given || keepsPitch ? recording.f0() : F0Guide.widened(recording.f0(), VOICING_MARGIN_SECONDS);
        analysis = new HarmonicAnalysis(recording.signal(), f0);
        formants = new ShiftEnvelope(recording.signal(), f0, options, engine.backend());
    }

    /** Gives {@code sink} the first {@code length} samples of the result, in blocks. */
    void run(long length, Consumer<float[]> sink) {
        HarmonicSynthesis synthesis = new HarmonicSynthesis(length, engine.workers(), sink);
        Modification modification = new Modification(options, recording.rate());
        analysis.run(engine.workers(), this::targets, targets -> {
            targets.forEach(modification::add);
            synthesis.add(modification.release(false));
        });
        synthesis.add(modification.release(true));
        synthesis.finish();
    }

    private List<Target> targets(List<HarmonicFrame> frames) {
        List<Target> targets = new ArrayList<>(frames.size());
        AmplitudeMapping mapping = null;
        for (HarmonicFrame frame : frames) {
            double ratio = frame.voiced() ? ratio(frame.time() / recording.rate()) : 1;
            if (!frame.voiced() || (ratio == 1 && options.formant() == 1)) {
                targets.add(new Target(frame, 1, frame.amplitudes()));
                continue;
            }
            if (mapping == null) {
                mapping = new AmplitudeMapping(
                        formants.reader(
                                frame.time(), frames.get(frames.size() - 1).time()),
                        options.envelopeCorrection());
            }
            double step = ratio / options.formant();
            HarmonicFrame source = Overtones.supported(frame, Math.max(2, (int) Math.ceil(step)));
            targets.add(new Target(source, ratio, mapping.map(source, ratio, step)));
        }
        return targets;
    }

    /** The pitch curve's mean around a time, which turns a step into a glide. */
    private double ratio(double seconds) {
        double sum = 0;
        for (int i = 0; i < GLIDE_POINTS; i++) {
            sum += options.pitch().at(seconds + GLIDE_SECONDS * ((i + 0.5) / GLIDE_POINTS - 0.5));
        }
        return sum / GLIDE_POINTS;
    }
}
