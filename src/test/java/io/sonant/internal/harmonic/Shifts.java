package io.sonant.internal.harmonic;

import io.sonant.data.Audio;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;

/** What the tests of this package share. */
final class Shifts {
    static final int RATE = 16_000;
    static final VoiceShifter SHIFTER = new VoiceShifter(new Engine(new CpuBackend(), new Workers(1)));

    private Shifts() {}

    static float[] shift(float[] samples, int rate, ShiftOptions.Builder options) {
        return SHIFTER.shift(Audio.of(samples, rate), options.build(), warning -> {})
                .channel(0);
    }

    static float[] shift(float[] samples, ShiftOptions.Builder options) {
        return shift(samples, RATE, options);
    }

    /** The normalised autocorrelation at one lag. */
    static double correlation(float[] samples, int lag) {
        double product = 0;
        double energy = 0;
        for (int n = lag; n < samples.length; n++) {
            product += (double) samples[n] * samples[n - lag];
            energy += (double) samples[n] * samples[n];
        }
        return product / energy;
    }
}
