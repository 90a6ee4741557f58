package io.sonant.internal.harmonic.change;

import io.sonant.internal.dsp.batch.ArrayMath;
import io.sonant.internal.harmonic.model.HarmonicFrame;
import java.util.Arrays;

/**
 * The amplitudes of new harmonics. The paper samples the envelope E at their frequencies, A'_k = E(ratio k f0) (its
 * equation 9). With the correction A'(f) = E(f) R(f), where R is what the envelope misses at the old harmonics, a smooth
 * curve in dB between them. So a new harmonic that falls on an old one gets its amplitude, whatever the method, and the
 * level follows the voice from period to period. Belongs to one thread.
 */
final class AmplitudeMapping {
    /** At 1/2 the cubic is a Catmull-Rom spline. A little more keeps formants sharper, and much more amplifies noise. */
    private static final float SHARPNESS = 0.6f;

    /** In nepers. A missing harmonic would otherwise lift the curve beyond its neighbours without bound. */
    private static final float MOST_BEND = 2;

    /** The envelope's slope at F0 is read over this share of F0 to each side, a little more than a vibrato sweeps. */
    private static final double FLANK = 0.15;

    /** In nepers, 5 dB. That slope may belong to a formant that soon ends. */
    private static final double MOST_CONTINUED = 0.6;

    private final EnvelopeShape envelope;
    private final boolean corrected;
    private final ArrayMath math = new ArrayMath();
    private float[] missed = new float[0];

    /** For frames in order of time. */
    AmplitudeMapping(EnvelopeShape envelope, boolean corrected) {
        this.corrected = corrected;
        this.envelope = envelope;
    }

    /** Makes room now for frames of so many harmonics, old or new. */
    AmplitudeMapping reserve(int count) {
        if (missed.length < count + 2) {
            missed = new float[count + 2];
            math.reserve(count);
        }
        return this;
    }

    /** The number of harmonics at an F0 of {@code ratio} times a frame's. New harmonic j is read at old harmonic j step. */
    static int count(HarmonicFrame frame, double ratio, double step) {
        int old = frame.count();
        return old == 0
                ? 0
                : Math.min(HarmonicFrame.harmonicsBelowNyquist(frame.f0() * ratio), (int) ((old + 0.5) / step));
    }

    /** Writes the amplitudes of that many. */
    void map(HarmonicFrame frame, double step, int count, float[] amplitudes) {
        if (count == 0) {
            return;
        }
        envelope.moveTo(frame.time());
        measureMissed(frame);
        for (int j = 0; j < count; j++) {
            double position = (j + 1) * step;
            amplitudes[j] = shape(position, frame.f0()) + between(missed, frame.count() + 1, position);
        }
        math.exp(amplitudes, 0, count);
    }

    /** ln E at an old harmonic's number. Under F0 an estimate has seen nothing, so its slope at F0 counts as much. */
    private float shape(double position, double f0) {
        float estimated = envelope.at(position * f0);
        if (position >= 1 || !corrected) {
            return estimated;
        }
        double slope = (envelope.at((1 + FLANK) * f0) - envelope.at((1 - FLANK) * f0)) / (2 * FLANK);
        double continued = envelope.at(f0) + MOST_CONTINUED * Math.tanh(slope * (position - 1) / MOST_CONTINUED);
        return (float) (estimated + continued) / 2;
    }

    /** A cubic through four neighbours, which flattens peaks less than lines do. It is level below the first harmonic. */
    private static float between(float[] values, int last, double position) {
        int below = (int) position;
        if (below == 0) {
            return values[0];
        }
        float share = (float) (position - below);
        float rise = values[below + 1] - values[below];
        float before = values[below] - values[below - 1];
        float after = values[Math.min(below + 2, last)] - values[below + 1];
        float bend = (1 - share) * (before - rise) + share * (rise - after);
        bend = bend > MOST_BEND ? MOST_BEND : bend < -MOST_BEND ? -MOST_BEND : bend;
        return values[below] + share * (rise + (1 - share) * bend * SHARPNESS);
    }

    /** ln R at harmonics 0 to count + 1. It is level beyond the first and the last that the frame has. */
    private void measureMissed(HarmonicFrame frame) {
        int count = frame.count();
        reserve(count);
        if (!corrected) {
            // On the envelope's scale, harmonics of amplitude a have the power a^2 / (4 f0).
            Arrays.fill(missed, (float) Math.log(4 * frame.f0()) / 2);
            return;
        }
        System.arraycopy(frame.amplitudes(), 0, missed, 1, count);
        math.log(missed, 1, count, Float.MIN_NORMAL);
        for (int k = 1; k <= count; k++) {
            missed[k] -= envelope.at(k * frame.f0());
        }
        missed[0] = missed[1];
        missed[count + 1] = missed[count];
    }
}
