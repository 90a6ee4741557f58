package io.sonant.internal.envelope.pooling;

import io.sonant.internal.envelope.peaks.InstantRange;

/**
 * One cepstral fit to the harmonics of a span of instants.
 *
 * @param span voiced instants, at least one
 * @param order the cepstrum's order
 * @param pull in a least-squares fit, the weight at every frequency of the lines through the harmonics, beside a weight
 *     of 1 for the harmonics where the emphasis is 1: the lines decide what the harmonics leave open
 * @param bridged whether a {@link FormantBridge} bends those lines
 */
public record Pooling(InstantRange span, int order, float pull, boolean bridged) {}
