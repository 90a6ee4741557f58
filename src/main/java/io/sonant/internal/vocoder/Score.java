package io.sonant.internal.vocoder;

/**
 * What is to be synthesised, with its shapes and values checked.
 *
 * @param rate in Hz
 * @param samples the length, before any change of time
 * @param hop the distance between frames in samples
 * @param hz [frames]: F0, 0 where unvoiced
 * @param envelope [frames][bins]: power
 * @param aperiodicity [frames][bins]: 0 to 1
 * @param bins at least 2, from 0 Hz to half the rate
 */
@SuppressWarnings("ArrayRecordComponent") // It is never changed, and may be hours long.
record Score(int rate, long samples, double hop, float[] hz, RowSource envelope, RowSource aperiodicity, int bins) {}
