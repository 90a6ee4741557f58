package io.sonant.testing;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/** Half a second of harmonics and noise through one random tract, with a known share of noise in each band. */
public final class BreathyVoice {
    private static final double SECONDS = 0.5;
    private static final int EDGE_FRAMES = 12;
    private static final int TABLE_STEPS = 4096;

    /** The bands' upper edges in Hz; the last band goes on to half the rate. */
    private static final double[] EDGES = {1000, 2000, 4000, 8000, 16_000};

    private final int rate;
    private final DoubleUnaryOperator f0;
    private final double[] noiseDb;
    private final float[] samples;

    /** Each band's share of noise power is drawn from -30 to -5 dB. Vibrato is {@code cents} to each side, at 5.5 Hz. */
    public BreathyVoice(long seed, int rate, double hz, double cents) {
        Random random = new Random(seed * 7919);
        this.rate = rate;
        f0 = Voices.vibrato(hz, cents, 5.5);
        noiseDb = random.doubles(EDGES.length + 1, -30, -5).toArray();
        Tract.Response tract = Tract.WIDE.draw(random);
        Complex[] gains = new Complex[TABLE_STEPS + 2];
        Arrays.setAll(gains, i -> tract.at(i * (rate / 2.0) / TABLE_STEPS).multiply(0.02));
        double[] sound = noise(random, gains, rate / (4 * hz));
        for (int k = 1; k * hz * Math.pow(2, cents / 1200) < rate / 2.0; k++) {
            addHarmonic(k, Math.sqrt(1 - noiseShare(k * hz)), gains, sound);
        }
        samples = new float[sound.length];
        for (int n = 0; n < sound.length; n++) {
            samples[n] = (float) sound[n];
        }
    }

    /** The sound. */
    public float[] samples() {
        return samples.clone();
    }

    /** The true F0. */
    public F0Track f0() {
        return Voices.track(f0, SECONDS);
    }

    /** The sound with this F0, at a hop of 5 ms and the FFT size for 50 Hz. */
    public Recording recording(F0Track track) {
        FrameGrid grid = FrameGrid.ofMilliseconds(rate, samples.length, 5);
        return new Recording(Signal.of(samples, rate), track, grid, 2 * Integer.highestOneBit(3 * rate / 50));
    }

    /** The mean over bands of the distance in dB from the truth to the band's mean over frames and bins. */
    public double errorDb(float[] aperiodicity, int bins) {
        double[] sums = new double[noiseDb.length];
        int[] counts = new int[noiseDb.length];
        for (int i = EDGE_FRAMES * bins; i < aperiodicity.length - EDGE_FRAMES * bins; i++) {
            int band = band(i % bins * (rate / 2.0) / (bins - 1));
            sums[band] += 20 * Math.log10(aperiodicity[i]);
            counts[band]++;
        }
        int bands = band(rate / 2.0) + 1;
        double error = 0;
        for (int band = 0; band < bands; band++) {
            error += Math.abs(sums[band] / counts[band] - noiseDb[band]) / bands;
        }
        return error;
    }

    private double[] noise(Random random, Complex[] gains, double power) {
        double[] noise = new double[(int) (SECONDS * rate) & -2];
        Arrays.setAll(noise, n -> random.nextGaussian());
        DoubleFFT_1D fft = new DoubleFFT_1D(noise.length);
        fft.realForward(noise);
        for (int i = 0; i < noise.length; i++) {
            int bin = i == 1 ? noise.length / 2 : i / 2;
            double hz = (double) bin * rate / noise.length;
            noise[i] *= gains[(int) Math.round(2 * hz / rate * TABLE_STEPS)].abs() * Math.sqrt(power * noiseShare(hz));
        }
        fft.realInverse(noise, true);
        return noise;
    }

    private void addHarmonic(int number, double amplitude, Complex[] gains, double[] sound) {
        double phase = 0;
        for (int n = 0; n < sound.length; n++) {
            double hz = number * f0.applyAsDouble((double) n / rate);
            double position = 2 * hz / rate * TABLE_STEPS;
            Complex below = gains[(int) position];
            Complex above = gains[(int) position + 1];
            double share = position - (int) position;
            double re = below.getReal() + share * (above.getReal() - below.getReal());
            double im = below.getImaginary() + share * (above.getImaginary() - below.getImaginary());
            phase += 2 * Math.PI * hz / rate;
            sound[n] += amplitude * (re * Math.cos(phase) - im * Math.sin(phase));
        }
    }

    private double noiseShare(double hz) {
        return Math.pow(10, noiseDb[band(hz)] / 10);
    }

    private static int band(double hz) {
        int band = 0;
        while (band < EDGES.length && hz > EDGES[band]) {
            band++;
        }
        return band;
    }
}
