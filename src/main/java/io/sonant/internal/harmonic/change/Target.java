package io.sonant.internal.harmonic.change;

import io.sonant.internal.harmonic.model.HarmonicFrame;

/**
 * An analysed frame with the amplitudes that it is to have. Its phases and its level are still open: they depend on the
 * frames around it.
 *
 * @param source the analysed frame
 * @param copied whether the input's own samples take the frame's place
 * @param ratio the new F0 over the old
 * @param step where the new harmonics are read: number j at old harmonic j step
 * @param amplitudes of the new harmonics
 * @param image of the channels, which has none unless they are kept
 */
@SuppressWarnings("ArrayRecordComponent") // Targets are never compared.
public record Target(
        HarmonicFrame source, boolean copied, double ratio, double step, float[] amplitudes, ChannelImage image) {
    private static final double SEMITONE = Math.log(2) / 12;

    /** 0 for a ratio of 1, rising to 1 at a semitone: what a change brings with it fades in along a curve. */
    static double departure(double ratio) {
        return Math.min(1, Math.abs(Math.log(ratio)) / SEMITONE);
    }
}
