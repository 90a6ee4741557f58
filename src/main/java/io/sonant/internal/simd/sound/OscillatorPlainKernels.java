package io.sonant.internal.simd.sound;

import static io.sonant.internal.simd.Simd.fma;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

/** The oscillators, one lane at a time. */
final class OscillatorPlainKernels implements OscillatorKernels {
    /** 1.5 * 2^23: adding it rounds to a whole number. */
    static final float ROUNDER = 12_582_912f;

    // cos(2 pi x) as a polynomial in x^2, within 1e-6 for |x| up to 1/2.
    static final float COS_0 = 0.9999992f;
    static final float COS_2 = -19.73898f;
    static final float COS_4 = 64.92866f;
    static final float COS_6 = -85.27162f;
    static final float COS_8 = 58.790493f;
    static final float COS_10 = -21.071106f;

    @Override
    public void add(Oscillators bank, int row, int samples, float[] sums) {
        for (int lane = 0; lane < LANES; lane++) {
            int j = at(row) + lane;
            if (bank.amplitude()[j] != 0 || bank.fade()[j] != 0) {
                add(bank, j, sums, at(0) + lane, at(samples));
            }
        }
    }

    private static void add(Oscillators bank, int j, float[] sums, int from, int to) {
        float phase = bank.phase()[j];
        float frequency = bank.frequency()[j];
        float chirp = bank.chirp()[j];
        float bend = bank.bend()[j];
        float growth = bank.growth()[j];
        float fade = bank.fade()[j];
        float amplitude = bank.amplitude()[j];
        float n = 0;
        for (int i = from; i < to; i += LANES, n++) {
            float turns = fma(fma(fma(bend, n, chirp), n, frequency), n, phase);
            float x = turns - ((turns + ROUNDER) - ROUNDER);
            float z = x * x;
            float cos = fma(fma(fma(fma(fma(z, COS_10, COS_8), z, COS_6), z, COS_4), z, COS_2), z, COS_0);
            sums[i] = fma(cos, amplitude, sums[i]);
            amplitude = fma(amplitude, growth, fade);
        }
    }
}
