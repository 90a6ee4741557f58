package io.sonant.testing;

import io.sonant.internal.dsp.ArrayLoops;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A vowel of damped resonances whose pulses have random places and sizes, so that its jitter and shimmer are known.
 *
 * @param jitter local, in per cent
 * @param shimmer local, in per cent
 */
@SuppressWarnings("ArrayRecordComponent")
public record PerturbedVowel(float[] samples, double jitter, double shimmer) {
    private static final double[][] RESONANCES = {{730, 90, 1}, {1150, 110, 0.5}, {2600, 160, 0.12}};
    private static final double RING_SECONDS = 0.04;

    /** The deviations are shares of the period and of the amplitude, and the noise lies so many dB under the vowel. */
    public static PerturbedVowel of(
            long seed,
            int rate,
            double seconds,
            double hz,
            double periodDeviation,
            double sizeDeviation,
            double noiseDb) {
        Random random = new Random(seed * 7919);
        float[] samples = new float[(int) (seconds * rate)];
        double[] periods = new double[(int) (seconds * hz)];
        double[] sizes = new double[periods.length];
        double time = 0;
        for (int i = 0; i < periods.length; i++) {
            periods[i] = (1 + periodDeviation * random.nextGaussian()) / hz;
            sizes[i] = 1 + sizeDeviation * random.nextGaussian();
            ring(samples, rate, time, 0.15 * sizes[i], Math.max(1, hz / 120));
            time += periods[i];
        }
        // A mouth radiates no offset.
        float offset = (float) IntStream.range(0, samples.length)
                .mapToDouble(n -> samples[n])
                .average()
                .orElseThrow();
        ArrayLoops.shiftAndScale(samples, 0, samples.length, -offset, 1);
        double noise = Math.pow(10, (ShiftScores.levelDb(samples) - noiseDb) / 20);
        for (int n = 0; n < samples.length; n++) {
            samples[n] += (float) (noise * random.nextGaussian());
        }
        return new PerturbedVowel(samples, local(periods), local(sizes));
    }

    /** High voices are damped more, or each period would mostly be the ring of those before. */
    private static void ring(float[] samples, int rate, double start, double size, double damping) {
        for (int n = (int) Math.ceil(start * rate); n < Math.min(samples.length, (start + RING_SECONDS) * rate); n++) {
            double time = (double) n / rate - start;
            for (double[] resonance : RESONANCES) {
                samples[n] += (float) (size
                        * resonance[2]
                        * (1 - Math.exp(-4000 * time))
                        * Math.exp(-Math.PI * damping * resonance[1] * time)
                        * Math.sin(2 * Math.PI * resonance[0] * time));
            }
        }
    }

    private static double local(double[] values) {
        return 100
                * IntStream.range(1, values.length)
                        .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                        .average()
                        .orElseThrow()
                / DoubleStream.of(values).average().orElseThrow();
    }
}
