package io.sonant.internal.compute;

/** The arrays that a {@link FrameBatch} can return, each with a row for every frame. */
public enum FrameArray {
    /** Power on WORLD's scale, finite and above zero: [frames][bins]. */
    ENVELOPE,
    /** The lower edge of the multi-frame method's range: [frames][bins]. */
    ENVELOPE_MIN,
    /** The upper edge of the multi-frame method's range: [frames][bins]. */
    ENVELOPE_MAX,
    /** The envelope's mel-cepstrum: [frames][order + 1]. */
    MCEP,
    /** The noise's amplitude over the total, from 0.001 to 1: [frames][bins]. */
    APERIODICITY,
    /** The aperiodicity in dB at the {@link CodedBands}: [frames][bands]. */
    BAP
}
