package io.sonant.testing;

import io.sonant.data.F0Track;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Seeded synthetic notes with their true tract and F0, after Degottex, Ardaillon and Roebel (2016): a band-limited pulse
 * train with vibrato and a tremor of 0.5 dB, convolved with a fixed {@link Tract}.
 */
public final class SungNotes {
    private static final double TREMOR_NEPERS = 0.5 * Math.log(10) / 20;
    private static final double TREMOR_TOP_HZ = 5;
    private static final double RING_SECONDS = 0.06;
    private static final double PEAK = 0.5;

    private SungNotes() {}

    /**
     * One note.
     *
     * @param samples the sound, steady from its first sample to its last
     * @param rate samples per second
     * @param meanHz the centre of the vibrato
     * @param f0 seconds to Hz
     * @param amplitude Hz to the amplitude of a harmonic there, when F0 is {@code meanHz}
     */
    public record Note(
            float[] samples, int rate, double meanHz, DoubleUnaryOperator f0, DoubleUnaryOperator amplitude) {
        /** The true F0. */
        public F0Track track() {
            return Voices.track(f0, (double) samples.length / rate);
        }

        /** The true envelope on fftSize / 2 + 1 bins, as power on WORLD's scale. */
        public double[] envelope(int fftSize) {
            double[] power = new double[fftSize / 2 + 1];
            for (int k = 0; k < power.length; k++) {
                double a = amplitude.applyAsDouble((double) k * rate / fftSize);
                power[k] = a * a * rate / (4 * meanHz);
            }
            return power;
        }

        /** The mean over frames {@code from} to {@code to - 1} of the RMS dB from F0 to 5 kHz, with the level removed. */
        public double errorDb(float[] envelopes, int fftSize, int from, int to) {
            int low = (int) Math.ceil(meanHz * fftSize / rate);
            int high = Math.min(fftSize / 2, 5000 * fftSize / rate);
            double[] truth = envelope(fftSize);
            double total = 0;
            for (int frame = from; frame < to; frame++) {
                double sum = 0;
                double squares = 0;
                for (int k = low; k <= high; k++) {
                    double db = 10 * Math.log10(envelopes[frame * truth.length + k] / truth[k]);
                    sum += db;
                    squares += db * db;
                }
                int count = high - low + 1;
                total += Math.sqrt(Math.max(0, squares - sum * sum / count) / count);
            }
            return total / (to - from);
        }
    }

    /** A note of 80 to 800 Hz, evenly spread in pitch, with a vibrato of 0 to 150 cents. */
    public static Note random(long seed, int rate, double seconds, Tract tract) {
        Random random = scrambled(~seed);
        return of(seed, rate, seconds, tract, 80 * Math.pow(10, random.nextDouble()), random.nextDouble(150));
    }

    /** A note around {@code hz}, {@code cents} to each side, 4 to 6 times a second. The seed alone picks the tract. */
    public static Note of(long seed, int rate, double seconds, Tract tract, double hz, double cents) {
        Random random = scrambled(seed);
        Tract.Response response = tract.draw(random);
        DoubleUnaryOperator vibrato = Voices.vibrato(hz, cents, random.nextDouble(4, 6));
        double delay = random.nextDouble();
        DoubleUnaryOperator f0 = time -> vibrato.applyAsDouble(time + delay);
        int lead = (int) (RING_SECONDS * rate);
        int length = (int) Math.round(seconds * rate);
        double[] sound = new double[Integer.highestOneBit(length + 2 * lead) * 2];
        DoubleUnaryOperator tremor = tremor(random);
        double phase = 0;
        for (int n = 0; n < length + 2 * lead; n++) {
            double time = (double) (n - lead) / rate;
            double now = f0.applyAsDouble(time);
            sound[n] = pulseTrain(phase, rate / (2 * now)) * now / hz * Math.exp(tremor.applyAsDouble(time));
            phase += 2 * Math.PI * f0.applyAsDouble(time + 0.5 / rate) / rate;
        }
        filter(sound, rate, response);
        double largest = 0;
        for (int n = 0; n < length; n++) {
            largest = Math.max(largest, Math.abs(sound[lead + n]));
        }
        double gain = PEAK / largest;
        float[] samples = new float[length];
        for (int n = 0; n < length; n++) {
            samples[n] = (float) (gain * sound[lead + n]);
        }
        return new Note(samples, rate, hz, f0, at -> gain * response.at(at).abs());
    }

    /** Harmonics of amplitude 1 under {@code limit}; the last one fades, so that it enters without a click. */
    private static double pulseTrain(double phase, double limit) {
        int whole = (int) limit - 1;
        double sine = Math.sin(phase / 2);
        double sum = Math.abs(sine) < 1e-9 ? whole : Math.sin((whole + 0.5) * phase) / (2 * sine) - 0.5;
        return sum + Math.min(1, 4 * (limit - whole - 1)) * Math.cos((whole + 1) * phase);
    }

    /** Seconds to nepers: low-pass noise, as a sum of sinusoids. */
    private static DoubleUnaryOperator tremor(Random random) {
        double[] speeds = random.doubles(4, 0, 2 * Math.PI * TREMOR_TOP_HZ).toArray();
        double[] phases = random.doubles(speeds.length, 0, 2 * Math.PI).toArray();
        return time -> {
            double sum = 0;
            for (int i = 0; i < speeds.length; i++) {
                sum += Math.cos(speeds[i] * time + phases[i]);
            }
            return TREMOR_NEPERS * Math.sqrt(2.0 / speeds.length) * sum;
        };
    }

    private static void filter(double[] sound, int rate, Tract.Response response) {
        double[][] parts = {sound, new double[sound.length]};
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int k = 0; k < sound.length; k++) {
            // Twice the positive frequencies alone have the same real part as the whole spectrum.
            Complex bin = k == 0 || k >= sound.length / 2
                    ? Complex.ZERO
                    : response.at((double) k * rate / sound.length).multiply(new Complex(parts[0][k], parts[1][k]));
            parts[0][k] = 2 * bin.getReal();
            parts[1][k] = 2 * bin.getImaginary();
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.INVERSE);
    }

    /** The first draws of {@link Random} are nearly equal for neighbouring seeds. */
    private static Random scrambled(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }
}
