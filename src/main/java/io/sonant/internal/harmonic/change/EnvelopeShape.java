package io.sonant.internal.harmonic.change;

/** The spectrum between a frame's harmonics. */
interface EnvelopeShape {
    /** Leaves the shape to the harmonics themselves. */
    EnvelopeShape LEVEL = frequency -> 0;

    /** Moves on to a time in samples. */
    default void moveTo(double time) {}

    /** ln amplitude at a frequency in cycles a sample. */
    float at(double frequency);
}
