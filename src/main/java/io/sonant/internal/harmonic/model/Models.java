package io.sonant.internal.harmonic.model;

import io.sonant.data.HarmonicModel;
import io.sonant.internal.dsp.Turns;
import java.util.ArrayList;
import java.util.List;

/** Between the public model, with relative phases in radians, and frames, with absolute phases in turns. */
public final class Models {
    private static final double RADIANS = 2 * Math.PI;

    private Models() {}

    public static HarmonicModel toModel(List<HarmonicFrame> frames, int rate, int length) {
        List<HarmonicModel.Frame> result = new ArrayList<>(frames.size());
        double cycles = 0;
        for (int i = 0; i < frames.size(); i++) {
            HarmonicFrame frame = frames.get(i);
            cycles = i == 0 ? 0 : Turns.wrap(cycles + frames.get(i - 1).cyclesUntil(frame));
            float[] relative = new float[frame.count()];
            for (int k = 0; k < relative.length; k++) {
                relative[k] = (float) (RADIANS * Turns.wrap(frame.phases()[k] - (k + 1) * cycles));
            }
            result.add(HarmonicModel.Frame.of(
                    frame.time() / rate,
                    frame.f0() * rate,
                    frame.voiced(),
                    frame.offset(),
                    frame.amplitudes(),
                    relative));
        }
        return HarmonicModel.of(rate, length, result);
    }

    public static List<HarmonicFrame> toFrames(HarmonicModel model) {
        List<HarmonicFrame> result = new ArrayList<>(model.frames().size());
        double cycles = 0;
        for (HarmonicModel.Frame frame : model.frames()) {
            double f0 = frame.f0() / model.rate();
            float[] given = frame.amplitudes();
            float[] amplitudes = new float[Math.min(given.length, HarmonicFrame.harmonicsBelowNyquist(f0))];
            float[] phases = new float[amplitudes.length];
            HarmonicFrame next = new HarmonicFrame(
                    frame.seconds() * model.rate(), f0, frame.voiced(), true, frame.offset(), amplitudes, phases);
            if (!result.isEmpty()) {
                cycles = Turns.wrap(cycles + result.get(result.size() - 1).cyclesUntil(next));
            }
            float[] relative = frame.relativePhases();
            for (int k = 0; k < phases.length; k++) {
                amplitudes[k] = given[k];
                phases[k] = (float) Turns.wrap(relative[k] / RADIANS + (k + 1) * cycles);
            }
            result.add(next);
        }
        return result;
    }
}
