package io.sonant.testing;

import io.sonant.data.F0Track;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Synthetic voices whose F0 and envelope are known exactly. */
public final class Voices {
    private Voices() {}

    /**
     * Harmonics of {@code f0} (seconds to Hz) up to {@code topHz}, in cosine phase, each with the amplitude that
     * {@code amplitude} (Hz to amplitude) gives at its frequency.
     */
    public static float[] harmonics(
            int rate, double seconds, DoubleUnaryOperator f0, DoubleUnaryOperator amplitude, double topHz) {
        float[] samples = new float[(int) Math.round(seconds * rate)];
        double phase = 0;
        for (int n = 0; n < samples.length; n++) {
            double hz = f0.applyAsDouble((double) n / rate);
            double twoCos = 2 * Math.cos(phase);
            double previous = 1;
            double current = twoCos / 2;
            double sum = 0;
            for (int k = 1; k * hz <= topHz; k++) {
                sum += amplitude.applyAsDouble(k * hz) * current;
                double next = twoCos * current - previous;
                previous = current;
                current = next;
            }
            samples[n] = (float) sum;
            phase += 2 * Math.PI * f0.applyAsDouble((n + 0.5) / rate) / rate;
        }
        return samples;
    }

    /** F0 around {@code hz}, {@code cents} to each side, {@code cyclesPerSecond} times a second. */
    public static DoubleUnaryOperator vibrato(double hz, double cents, double cyclesPerSecond) {
        return time -> hz * Math.pow(2, cents / 1200 * Math.sin(2 * Math.PI * cyclesPerSecond * time));
    }

    /** A curve as a track with a point every millisecond. */
    public static F0Track track(DoubleUnaryOperator f0, double seconds) {
        double[] hz = new double[(int) Math.ceil(seconds * 1000) + 1];
        for (int i = 0; i < hz.length; i++) {
            hz[i] = f0.applyAsDouble(i / 1000.0);
        }
        return F0Track.ofFrames(hz, 0.001);
    }

    /** White Gaussian noise. */
    public static float[] noise(int length, double deviation, long seed) {
        Random random = new Random(seed);
        float[] samples = new float[length];
        for (int n = 0; n < length; n++) {
            samples[n] = (float) (deviation * random.nextGaussian());
        }
        return samples;
    }

    /** White noise through resonances of 100 Hz at these frequencies. */
    public static float[] whisper(int rate, double seconds, double... formants) {
        float[] samples = noise((int) (seconds * rate), 0.01, 7);
        double radius = Math.exp(-Math.PI * 100 / rate);
        for (double hz : formants) {
            double b = 2 * radius * Math.cos(2 * Math.PI * hz / rate);
            for (int n = 2; n < samples.length; n++) {
                samples[n] = (float) ((1 - b + radius * radius) * samples[n]
                        + b * samples[n - 1]
                        - radius * radius * samples[n - 2]);
            }
        }
        return samples;
    }
}
