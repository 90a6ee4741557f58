package io.sonant.internal.harmonic;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;

/**
 * The amplitudes of new harmonics: A(f) = E(f) R(f). E is the envelope. R is what the envelope misses at the old
 * harmonics, linear in dB between them. So a new harmonic that falls on an old one gets its amplitude, whatever the
 * method, and the level follows the voice from period to period. Belongs to one thread.
 */
final class AmplitudeMapping {
    private final Formants.Reader envelope;
    private float[] missed = new float[0];
    private float[] levels = new float[0];

    /** For frames in order of time. */
    AmplitudeMapping(Formants.Reader envelope) {
        this.envelope = envelope;
    }

    /** Amplitudes for an F0 of {@code ratio} times a frame's. New harmonic j is read at old harmonic j step. */
    float[] map(Frame frame, double ratio, double step) {
        int old = frame.count();
        int count = Math.min(Frame.harmonicsBelowNyquist(frame.f0() * ratio), (int) ((old + 0.5) / step));
        float[] amplitudes = new float[old == 0 ? 0 : count];
        if (amplitudes.length == 0) {
            return amplitudes;
        }
        envelope.moveTo(frame.time());
        if (missed.length < at(rows(Math.max(old, count)))) {
            missed = Tiles.allocate(2 * rows(Math.max(old, count)));
            levels = new float[missed.length];
        }
        System.arraycopy(frame.amplitudes(), 0, missed, at(0), old);
        TileMath.BEST.log(missed, rows(old), Float.MIN_NORMAL, missed);
        for (int k = 0; k < old; k++) {
            missed[at(0) + k] -= envelope.at((k + 1) * frame.f0());
        }
        missed[at(0) - 1] = missed[at(0)];
        missed[at(0) + old] = missed[at(0) + old - 1];
        for (int j = 0; j < count; j++) {
            double position = (j + 1) * step;
            int below = at(0) + (int) position - 1;
            float share = (float) (position - (int) position);
            levels[at(0) + j] =
                    envelope.at(position * frame.f0()) + missed[below] + share * (missed[below + 1] - missed[below]);
        }
        TileMath.BEST.exp(levels, rows(count), levels);
        System.arraycopy(levels, at(0), amplitudes, 0, count);
        return amplitudes;
    }

    /** Rows of a tile for some harmonics and one more. */
    private static int rows(int harmonics) {
        return harmonics / LANES + 1;
    }
}
