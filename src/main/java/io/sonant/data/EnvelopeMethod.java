package io.sonant.data;

import java.util.Locale;

/**
 * How the spectral envelope is estimated. Every method gives power on WORLD's scale: white noise of variance v reads
 * about v, and harmonics of amplitude a read about a^2 * rate / (4 * F0).
 */
public enum EnvelopeMethod {
    /** Two spectra half a period apart, liftered by F0. The fastest. */
    TANDEM_STRAIGHT,
    /** The mean of the largest and smallest per-sample Gaussian spectra over a period. */
    MULTI_FRAME,
    /** Iterated cepstral smoothing that rides on the peaks of one spectrum. */
    TRUE_ENVELOPE,
    /** A regularised cepstral fit to the harmonics of one frame. */
    DCE,
    /** A cepstral fit to the harmonics of many frames, with their levels aligned by iteration. */
    DCE_MFA,
    /** A cepstral fit to the harmonics of many frames, in one step. */
    SDCE_MFA,
    /** Linear interpolation through the harmonics of many frames, then a lifter. */
    LINEAR_MFA_LIFT,
    /** A discrete all-pole fit to the harmonics of one frame, by the Itakura-Saito measure. */
    DAP;

    /** Whether it fits the harmonics of many frames, and so takes the vocal tract to stand still. */
    public boolean poolsFrames() {
        return this == DCE_MFA || this == SDCE_MFA || this == LINEAR_MFA_LIFT;
    }

    /** The name on the command line and in output files, such as {@code tandem-straight}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
