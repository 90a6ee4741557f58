package io.sonant.internal.devices;

import java.util.Random;

/** A synthetic voice for tests and trials: notes with vibrato and pauses, over hum and noise. */
final class TestVoice {
    private static final double NOTE_SECONDS = 0.45;
    private static final double CYCLE_SECONDS = 0.7;
    private static final double TOP_HZ = 3800;

    private TestVoice() {}

    /** F0 in Hz at a time in seconds, or 0 in a pause. */
    static double hz(double seconds) {
        double note = 130 + 45 * (Math.floor(seconds / CYCLE_SECONDS) % 3);
        return seconds % CYCLE_SECONDS < NOTE_SECONDS ? note * (1 + 0.04 * Math.sin(34 * seconds)) : 0;
    }

    /** The same samples on every machine. */
    static float[] samples(int rate, double seconds) {
        float[] samples = new float[(int) (seconds * rate)];
        Random random = new Random(1);
        double phase = 0;
        for (int n = 0; n < samples.length; n++) {
            double time = (double) n / rate;
            double hz = hz(time);
            phase += 2 * Math.PI * hz / rate;
            double sum = 0;
            double twoCosines = 2 * Math.cos(phase);
            double before = 0;
            double harmonic = Math.sin(phase);
            for (int k = 1; hz > 0 && k * hz < TOP_HZ; k++) {
                sum += harmonic / k;
                double next = twoCosines * harmonic - before;
                before = harmonic;
                harmonic = next;
            }
            double swell = Math.sin(Math.PI * (time % CYCLE_SECONDS) / NOTE_SECONDS);
            samples[n] =
                    (float) (0.2 * swell * sum + 0.02 * (Math.sin(2 * Math.PI * 100 * time) + random.nextGaussian()));
        }
        return samples;
    }
}
