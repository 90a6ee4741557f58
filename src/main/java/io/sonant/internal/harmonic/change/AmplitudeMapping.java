package io.sonant.internal.harmonic.change;

import io.sonant.internal.dsp.batch.ArrayMath;
import io.sonant.internal.harmonic.model.HarmonicFrame;
import java.util.Arrays;

/**
 * The amplitudes of new harmonics. The paper samples the envelope E at their frequencies, A'_k = E(ratio k f0) (its
 * equation 9). With the correction A'(f) = E(f) R(f), where R is what the envelope misses at the old harmonics, linear in dB between
 * them. So a new harmonic that falls on an old one gets its amplitude, whatever the method, and the level follows the
 * voice from period to period. Belongs to one thread.
 */
public final class AmplitudeMapping {
    private final ShiftEnvelope.Reader envelope;
    private final boolean corrected;
    private final ArrayMath math = new ArrayMath();

    /** For frames in order of time. */
    public AmplitudeMapping(ShiftEnvelope.Reader envelope, boolean corrected) {
        this.corrected = corrected;
        this.envelope = envelope;
    }

    /** Amplitudes for an F0 of {@code ratio} times a frame's. New harmonic j is read at old harmonic j step. */
    public float[] map(HarmonicFrame frame, double ratio, double step) {
        int old = frame.count();
        int count = Math.min(HarmonicFrame.harmonicsBelowNyquist(frame.f0() * ratio), (int) ((old + 0.5) / step));
        float[] amplitudes = new float[old == 0 ? 0 : count];
        if (amplitudes.length == 0) {
            return amplitudes;
        }
        envelope.moveTo(frame.time());
        float[] missed = missed(frame);
        for (int j = 0; j < count; j++) {
            double position = (j + 1) * step;
            int below = (int) position;
            float share = (float) (position - below);
            amplitudes[j] =
                    envelope.at(position * frame.f0()) + missed[below] + share * (missed[below + 1] - missed[below]);
        }
        math.exp(amplitudes, 0, count);
        return amplitudes;
    }

    /** ln R at harmonics 0 to count + 1. It is level beyond the first and the last that the frame has. */
    private float[] missed(HarmonicFrame frame) {
        int count = frame.count();
        float[] missed = new float[count + 2];
        if (!corrected) {
            // On the envelope's scale, harmonics of amplitude a have the power a^2 / (4 f0).
            Arrays.fill(missed, (float) Math.log(4 * frame.f0()) / 2);
            return missed;
        }
        System.arraycopy(frame.amplitudes(), 0, missed, 1, count);
        math.log(missed, 1, count, Float.MIN_NORMAL);
        for (int k = 1; k <= count; k++) {
            missed[k] -= envelope.at(k * frame.f0());
        }
        missed[0] = missed[1];
        missed[count + 1] = missed[count];
        return missed;
    }
}
