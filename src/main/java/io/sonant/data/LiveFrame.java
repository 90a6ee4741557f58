package io.sonant.data;

/**
 * One frame of a {@link LiveAnalyzer}, in the units of an {@link Analysis}. The next frame overwrites it and its arrays, so copy what you keep.
 * F0 and voicing are always there. Any other feature that the options do not ask for is an {@link IllegalStateException}.
 */
public interface LiveFrame {
    /** {@return its number, from 0} */
    long index();

    /** {@return the time of its centre} */
    double seconds();

    /** {@return F0 in Hz, or 0 if it is unvoiced} */
    float f0();

    /** {@return the tracker's confidence from 0 to 1, which is at least 0.5 exactly in voiced frames} */
    float voicing();

    /** {@return the values of any feature, such as the power on each bin for {@link Feature#ENVELOPE}} */
    float[] values(Feature feature);

    /** {@return TANDEM-STRAIGHT's power on fftSize / 2 + 1 bins} */
    default float[] envelope() {
        return values(Feature.ENVELOPE);
    }

    /** {@return the envelope's mel-cepstrum} */
    default float[] mcep() {
        return values(Feature.MCEP);
    }

    /** {@return aperiodicity in dB, in WORLD's coded bands} */
    default float[] bap() {
        return values(Feature.BAP);
    }
}
