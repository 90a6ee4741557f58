package io.sonant.internal.pitch;

import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.StepTrack;
import io.sonant.internal.compute.pitch.TrackBatch;
import io.sonant.internal.dsp.Signal;
import java.util.List;

/**
 * Tracks F0. The recording is {@linkplain Decimator decimated}, and then takes the steps of a {@link TrackBatch}. The
 * caller's frames are read off that track.
 *
 * <p>The networks always search the same five and a half octaves, so a voice outside the caller's range is recognised as
 * such, and not mistaken for a formant or a subharmonic. A range beyond those octaves takes another {@link Sweep}, with
 * the recording played faster or slower.
 */
public final class PitchTracker {
    /** Goes up whenever a release tracks the same sound differently. */
    public static final int REVISION = 2;

    // Beyond these, a sweep knows only that the pitch is that low or high, or more so.
    private static final double LOWEST_HZ = 36.5;
    private static final double HIGHEST_HZ = 1640;

    // Beyond these, another sweep takes over.
    private static final double LOW_HZ = 38;
    private static final double HIGH_HZ = 1560;

    private PitchTracker() {}

    /** F0 between {@code f0Min} and {@code f0Max} Hz, and the strength of voicing, at every frame of a grid. */
    public static PitchResult track(Signal signal, FrameGrid grid, double f0Min, double f0Max, Engine engine) {
        return track(signal, grid, new PitchRange(f0Min, f0Max), PitchModel.shipped(), engine);
    }

    static PitchResult track(Signal signal, FrameGrid grid, PitchRange range, PitchModel model, Engine engine) {
        StepTrack track = sweep(signal, range, model, engine);
        if (range.lowest() < LOW_HZ) {
            extend(track, signal, 2 * range.lowest() < LOW_HZ ? 4 : 2, range, model, engine);
        }
        if (range.highest() > HIGH_HZ) {
            extend(track, signal, range.highest() > 2 * HIGH_HZ ? 0.25 : 0.5, range, model, engine);
        }
        List<String> warnings = range.warnings(track.hz());
        for (int step = 0; step < track.hz().length; step++) {
            if (range.side(track.hz()[step]) != 0) {
                track.hz()[step] = 0;
            }
        }
        PitchResult result = new PitchResult(new double[grid.frames()], new float[grid.frames()], warnings);
        double stepsPerFrame = grid.hopSamples() * Band.STEPS_PER_SECOND / grid.rate();
        for (int frame = 0; frame < grid.frames(); frame++) {
            result.hz()[frame] = range.reported(track.hzAt(frame * stepsPerFrame));
            result.voicing()[frame] = PitchRange.voicing(result.hz()[frame], track.chanceAt(frame * stepsPerFrame));
        }
        return result;
    }

    /** A pitch that the sweep cannot measure is kept only where it is outside the range, for the warning. */
    private static StepTrack sweep(Signal signal, PitchRange range, PitchModel model, Engine engine) {
        StepTrack track = Sweep.run(signal, range, model, engine);
        float[] hz = track.hz();
        for (int step = 0; step < hz.length; step++) {
            if ((hz[step] < LOWEST_HZ || hz[step] > HIGHEST_HZ) && range.side(hz[step]) == 0) {
                hz[step] = 0;
            }
        }
        return track;
    }

    /** Adds what only a sweep at another speed can find. */
    private static void extend(
            StepTrack track, Signal signal, double speed, PitchRange range, PitchModel model, Engine engine) {
        Signal played = new Played(signal, (int) Math.ceil(speed * signal.rate()));
        double ratio = (double) played.rate() / signal.rate();
        StepTrack other = sweep(played, new PitchRange(range.lowest() * ratio, range.highest() * ratio), model, engine);
        for (int step = 0; step < track.hz().length; step++) {
            double hz = other.hzAt(step / ratio) / ratio;
            if (hz > 0 && (speed > 1 ? hz < LOW_HZ : hz > HIGH_HZ)) {
                track.hz()[step] = (float) hz;
                track.chances()[step] = other.chanceAt(step / ratio);
            }
        }
    }

    /** The same samples at another rate. */
    private record Played(Signal signal, int rate) implements Signal {
        @Override
        public long length() {
            return signal.length();
        }

        @Override
        public void read(long start, float[] target, int offset, int count) {
            signal.read(start, target, offset, count);
        }
    }
}
