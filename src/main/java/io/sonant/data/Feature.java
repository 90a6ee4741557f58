package io.sonant.data;

import java.util.List;
import java.util.Locale;

/** What an analysis can give. With bins = FFT size / 2 + 1, each constant states its shape and unit. */
public enum Feature {
    /** [frames]: Hz, 0 where unvoiced. */
    F0,
    /** [frames]: strength of periodicity, 0 to 1. */
    VOICING,
    /** [frames][bins]: power, finite and above zero. */
    ENVELOPE,
    /** Twice [frames][bins]: the multi-frame method's lower and upper envelope, as power. */
    RANGE,
    /** [frames][order + 1]: c, where ln amplitude(f) = c[0] + 2 sum c[n] cos(2 pi n f / rate). */
    CEPSTRUM,
    /** [frames][bins]: noise amplitude over total amplitude, 0.001 to 1. */
    APERIODICITY,
    /** [frames][order + 1]: the envelope's mel-cepstrum, in SPTK's convention. */
    MCEP,
    /** [frames][bands]: aperiodicity in dB at every 3 kHz, in WORLD's code. Under 12 kHz, at a quarter of the rate. */
    BAP,
    /** Twice [frames][4]: F1 to F4 as {@code formants}, and their {@code bandwidths}, in Hz, 0 where there is none. */
    FORMANTS,
    /** [frames]: the mean square in dB, where a sine at full scale reads -3. */
    ENERGY,
    /** [frames]: the harmonics-to-noise ratio in dB, 0 where unvoiced. */
    HNR,
    /** [frames]: the cepstral peak prominence in dB. */
    CPP,
    /** [frames]: the first harmonic's level over the second's in dB, 0 where unvoiced. */
    H1H2,
    /**
     * [frames]: the natural logarithm of F0 in Hz, joined by straight lines across unvoiced frames, and held beyond the
     * first and the last voiced one. If no frame is voiced it is 0, with a warning.
     */
    LF0,
    /** [frames]: 1 where F0 is above 0, and otherwise 0. */
    VUV,

    /**
     * [frames][25]: sums over the glottal periods of each frame, and its CPPS and vibrato. A table makes jitter, shimmer and
     * voice breaks of them, for a recording or an interval. The manual's page on the output format has the columns.
     */
    VOICE_REPORT;

    /** The names of this feature's arrays, as in {@code STEM.<name>.npy}. */
    public List<String> arrayNames() {
        return switch (this) {
            case RANGE -> List.of("envelope-min", "envelope-max");
            case FORMANTS -> List.of("formants", "bandwidths");
            default -> List.of(toString());
        };
    }

    /** The name on the command line and in output files, such as {@code f0}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
