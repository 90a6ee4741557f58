package io.sonant.internal.harmonic.change;

import io.sonant.internal.harmonic.model.HarmonicFrame;

/**
 * An analysed frame with the amplitudes that it is to have. Its phases and its level are still open: they depend on the
 * frames around it.
 *
 * @param source the analysed frame
 * @param ratio the new F0 over the old
 * @param amplitudes of the new harmonics
 */
@SuppressWarnings("ArrayRecordComponent") // Targets are never compared.
public record Target(HarmonicFrame source, double ratio, float[] amplitudes) {
    private static final double SEMITONE = Math.log(2) / 12;

    /** 0 for a ratio of 1, rising to 1 at a semitone: what a change brings with it fades in along a curve. */
    static double departure(double ratio) {
        return Math.min(1, Math.abs(Math.log(ratio)) / SEMITONE);
    }
}
