package io.sonant.internal.simd.sound;

import io.sonant.internal.simd.Simd;

/** Sixteen oscillators side by side, one in each lane. */
public interface OscillatorKernels {
    /** The version to use. */
    OscillatorKernels BEST = Simd.choose(OscillatorKernels.class, new OscillatorPlainKernels());

    /**
     * Adds oscillators to a tile with a row for each of {@code samples} samples. At sample n one gives a[n] cos(2 pi
     * (phase + n frequency + n^2 chirp + n^3 bend)), where a[0] = amplitude and a[n + 1] = a[n] growth + fade.
     *
     * @param row the row of the bank's tiles that holds them
     */
    void add(Oscillators bank, int row, int samples, float[] sums);

    /** Tiles of one size, with an oscillator in each place. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    record Oscillators(
            float[] phase,
            float[] frequency,
            float[] chirp,
            float[] bend,
            float[] amplitude,
            float[] growth,
            float[] fade) {}
}
