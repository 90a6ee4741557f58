package io.sonant.internal.harmonic.model;

import io.sonant.internal.dsp.OversampledSound;
import io.sonant.internal.dsp.RecentSound;
import io.sonant.internal.dsp.Signal;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/**
 * The causal form of {@link HarmonicAnalysis}: one frame at a time, a fixed distance before the end of a stream. It allocates nothing, and
 * belongs to one thread.
 */
public final class RecentHarmonics {
    /** The F0 curve has instants a period apart, and so many to each side of the frame's. */
    private static final int SIDE = 2;

    /** F0 that changes by more than this ratio, within a period or between two frames, has leapt. */
    private static final double LEAP = 1.2;

    private static final double STEP_SECONDS = 0.005;
    private final int rate;
    private final int ahead;
    private final int behind;
    private final RecentSound stream;
    private final Signal recent;
    private final DoubleUnaryOperator track;
    private final OversampledSound sound;
    private final HarmonicFit fit;
    private final PeriodInstants instants = new PeriodInstants();
    private final double[] curve = new double[2 * SIDE + 1];
    private final IntFunction<HarmonicFrame> room;
    private HarmonicFrame frame;
    private HarmonicFrame before;
    private double heldHz;
    private double heldUntil;

    /**
     * For frames that lie {@code ahead} samples before the stream's end.
     *
     * @param track takes a time in seconds to F0 in Hz, which is 0 or at least {@code lowestHz}
     */
    public RecentHarmonics(RecentSound stream, int rate, DoubleUnaryOperator track, double lowestHz, int ahead) {
        this.stream = stream;
        this.rate = rate;
        this.track = track;
        this.ahead = ahead;
        behind = reach(rate / lowestHz);
        recent = stream.newest(behind + ahead, rate);
        sound = new OversampledSound(recent, 0, 2L * behind);
        fit = new HarmonicFit(sound);
        frame = new HarmonicFrame(mostHarmonics(rate, lowestHz));
        before = new HarmonicFrame(mostHarmonics(rate, lowestHz));
        room = count -> frame;
        // Each size of transform is made now. It depends on the curve's lowest point.
        for (double f0 = lowestHz / rate / Refinement.LEASH; f0 < 0.4; f0 *= 1.5) {
            Arrays.fill(curve, f0 / LEAP);
            curve[SIDE] = f0;
            place(1);
            fit.fit(instants, SIDE, room);
        }
        clear();
    }

    /** The most harmonics in a frame. */
    public static int mostHarmonics(int rate, double lowestHz) {
        return HarmonicFrame.harmonicsBelowNyquist(lowestHz / Refinement.LEASH / rate) + 1;
    }

    /** How many samples to each side a frame with this period may read. */
    public static int reach(double period) {
        return (int) (HarmonicFit.REACH * Refinement.LEASH * LEAP * period) + 1;
    }

    /** The frame for the stream as it is now. It stays as it is until the second call after this one. */
    public HarmonicFrame next() {
        HarmonicFrame spare = before;
        before = frame;
        frame = spare;
        long time = stream.count() - ahead;
        double seconds = (double) time / rate;
        double hz = hzAt(seconds);
        if (hz == 0) {
            frame.set(time, 0, false, false, 0, 0);
            return frame;
        }
        follow(seconds, hz);
        sound.load(recent, behind - reach(rate / hz), behind + reach(rate / hz));
        double scale = 1;
        for (int pass = 0, harmonics = Refinement.FIRST_HARMONICS; pass < Refinement.LEAST_PASSES; pass++) {
            place(scale);
            fit.fitQuasiHarmonic(instants, SIDE, 1);
            double mismatch =
                    fit.mismatch(0, Math.min(harmonics, HarmonicFrame.harmonicsBelowNyquist(scale * curve[SIDE])));
            scale = Refinement.leashed(scale * (1 + mismatch), 1);
            harmonics = Refinement.trusted(harmonics, mismatch);
        }
        place(scale);
        fit.fit(instants, SIDE, room);
        // Digital silence has no phases to go on from.
        boolean joined =
                HarmonicFrame.power(before.amplitudes(), before.count()) > 0 && isNear(frame.f0(), before.f0());
        frame.set(time, frame.f0(), true, joined, frame.offset(), frame.count());
        return frame;
    }

    /** Starts a new stream. */
    public void clear() {
        frame.set(0, 0, false, false, 0, 0);
        heldUntil = Double.NEGATIVE_INFINITY;
    }

    /** The track, carried a little beyond its voiced stretches as {@link VoicedEdges} does. */
    private double hzAt(double seconds) {
        double hz = track.applyAsDouble(seconds);
        if (hz > 0) {
            heldHz = hz;
            heldUntil = seconds + VoicedEdges.TAIL_SECONDS;
            return hz;
        }
        for (double lead = STEP_SECONDS; hz == 0 && lead < VoicedEdges.LEAD_SECONDS; lead += STEP_SECONDS) {
            hz = track.applyAsDouble(seconds + lead);
        }
        return hz == 0 && seconds < heldUntil ? heldHz : hz;
    }

    /** Sets the curve around the frame. Where the track leaps or ends, the curve is level. */
    private void follow(double seconds, double hz) {
        curve[SIDE] = hz / rate;
        for (int direction = -1; direction <= 1; direction += 2) {
            for (int i = SIDE + direction; i >= 0 && i < curve.length; i += direction) {
                double f0 = track.applyAsDouble(seconds + (i - SIDE) / hz) / rate;
                curve[i] = isNear(f0, curve[i - direction]) && isNear(f0, curve[SIDE]) ? f0 : curve[i - direction];
            }
        }
    }

    private void place(double scale) {
        instants.count = 0;
        for (int i = 0; i < curve.length; i++) {
            instants.add(behind + (i - SIDE) / curve[SIDE], scale * curve[i], true);
        }
    }

    private static boolean isNear(double f0, double other) {
        return f0 < LEAP * other && other < LEAP * f0;
    }
}
