package io.sonant.internal.harmonic.model;

import java.util.List;

/**
 * The frames of one instant. They share their time, F0 and number of harmonics.
 *
 * @param frame of the sound that F0 was refined on
 * @param channels of each further channel that was asked for
 */
public record AnalysedInstant(HarmonicFrame frame, List<HarmonicFrame> channels) {}
