package io.sonant.internal.vocoder;

import io.sonant.data.FrameGrid;

/**
 * What is to be synthesised, with its shapes and values checked.
 *
 * @param grid the rate, the length and the hop, before any change of time
 * @param hz [frames]: F0, 0 where unvoiced
 * @param envelope [frames][bins]: power
 * @param aperiodicity [frames][bins]: 0 to 1
 * @param bins at least 2, from 0 Hz to half the rate
 */
@SuppressWarnings("ArrayRecordComponent") // It is never changed, and may be hours long.
record Score(FrameGrid grid, float[] hz, Rows envelope, Rows aperiodicity, int bins) {}
