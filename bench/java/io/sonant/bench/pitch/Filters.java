package io.sonant.bench.pitch;

import static io.sonant.bench.pitch.Take.RATE;

import io.sonant.internal.dsp.Resampler;
import io.sonant.internal.dsp.Signal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Filters for sounds at 16 kHz. Those that return a sound of the same length work in place. For one thread. */
public final class Filters {
    private static final Map<Integer, FloatFFT_1D> TRANSFORMS = new HashMap<>();
    private static final int SPEED_STEPS = 40;
    private static final int GAIN_STEPS = 1024;

    /** Keeps a recursion in silence from sinking to subnormal numbers, which are slow. */
    public static final double DITHER = 1e-20;

    static {
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Filters() {}

    public static double rms(float[] x) {
        double squares = 0;
        for (float value : x) {
            squares += value * value;
        }
        return Math.sqrt(squares / x.length);
    }

    /** Scales to an RMS level. */
    public static float[] levelled(float[] x, double level) {
        float gain = (float) (level / (rms(x) + 1e-15));
        for (int n = 0; n < x.length; n++) {
            x[n] *= gain;
        }
        return x;
    }

    /** sum += gain * x, where x starts at {@code from} and repeats. */
    public static float[] add(float[] sum, float[] x, int from, double gain) {
        for (int n = 0, i = from % x.length; n < sum.length; n++, i = i + 1 < x.length ? i + 1 : 0) {
            sum[n] += (float) gain * x[i];
        }
        return sum;
    }

    /** Multiplies by gains that are 5 ms apart. */
    public static float[] modulate(float[] x, float[] gains) {
        for (int n = 0; n < x.length; n++) {
            int step = Math.min(n / Take.HOP, gains.length - 2);
            x[n] *= gains[step] + (gains[step + 1] - gains[step]) * (n - step * Take.HOP) / Take.HOP;
        }
        return x;
    }

    /** The nearest speed that resamples quickly. */
    public static double roundSpeed(double speed) {
        return Math.rint(speed * SPEED_STEPS) / SPEED_STEPS;
    }

    public static float[] played(float[] x, double speed) {
        return resampled(Signal.of(x, (int) Math.rint(roundSpeed(speed) * RATE)));
    }

    public static float[] resampled(Signal signal) {
        if (signal.rate() == RATE) {
            return signal.read(0, (int) signal.length());
        }
        try (Signal result = Resampler.resample(signal, RATE)) {
            return result.read(0, (int) result.length());
        }
    }

    /** A Butterworth high-pass of an even order. */
    public static float[] highPass(float[] x, double hz, int order) {
        for (int i = 1; i < order; i += 2) {
            section(x, hz, 0.5 / Math.sin(Math.PI * i / (2 * order)), 1, 0, 0);
        }
        return x;
    }

    /** A Butterworth low-pass of an even order. */
    public static float[] lowPass(float[] x, double hz, int order) {
        for (int i = 1; i < order; i += 2) {
            section(x, hz, 0.5 / Math.sin(Math.PI * i / (2 * order)), 0, 0, 1);
        }
        return x;
    }

    /** The filter (high s^2 + middle s / q + low) / (s^2 + s / q + 1), with s in units of {@code hz}. */
    public static float[] section(float[] x, double hz, double q, double high, double middle, double low) {
        double k = Math.tan(Math.PI * hz / RATE);
        double scale = 1 / (1 + k / q + k * k);
        double b0 = (high + middle * k / q + low * k * k) * scale;
        double b1 = 2 * (low * k * k - high) * scale;
        double b2 = (high - middle * k / q + low * k * k) * scale;
        double a1 = 2 * (k * k - 1) * scale;
        double a2 = (1 - k / q + k * k) * scale;
        double first = 0;
        double second = 0;
        for (int n = 0; n < x.length; n++) {
            double y = b0 * x[n] + first;
            first = b1 * x[n] + second - a1 * y;
            second = b2 * x[n] + DITHER - a2 * y;
            x[n] = (float) y;
        }
        return x;
    }

    /** Random shelves and a peak, each of about so many dB. */
    public static float[] colour(float[] x, double decibels, Dice dice) {
        double high = dice.decibels(-decibels, decibels);
        double low = dice.decibels(-decibels, decibels);
        section(x, dice.ratio(150, 1500), 0.6, high, Math.sqrt(high * low), low);
        return section(x, dice.ratio(100, 2500), dice.ratio(0.7, 3), 1, dice.decibels(-decibels, decibels), 1);
    }

    /** Noise whose amplitude spectrum is {@code gain} of the frequency in Hz times that of white noise of variance 1. */
    public static float[] noise(int length, DoubleUnaryOperator gain, Dice dice) {
        float[] spectrum = dice.white(2 * Integer.highestOneBit(length));
        int width = Math.max(2, spectrum.length / GAIN_STEPS);
        for (int from = 0; from < spectrum.length; from += width) {
            double hz = (from + width / 2.0) * RATE / 2 / spectrum.length;
            float factor = (float) (gain.applyAsDouble(hz) * Math.sqrt(spectrum.length / 2.0));
            for (int i = from; i < from + width; i++) {
                spectrum[i] *= factor;
            }
        }
        transform(spectrum.length).realInverse(spectrum, true);
        return Arrays.copyOf(spectrum, length);
    }

    /** The first {@code x.length} values of a convolution. */
    public static float[] convolved(float[] x, float[] response) {
        int size = 2 * Integer.highestOneBit(x.length + response.length);
        float[] a = Arrays.copyOf(x, size);
        float[] b = Arrays.copyOf(response, size);
        transform(size).realForward(a);
        transform(size).realForward(b);
        a[0] *= b[0];
        a[1] *= b[1];
        for (int i = 2; i < size; i += 2) {
            float re = a[i] * b[i] - a[i + 1] * b[i + 1];
            a[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
            a[i] = re;
        }
        transform(size).realInverse(a, true);
        return Arrays.copyOf(a, x.length);
    }

    public static FloatFFT_1D transform(int size) {
        return TRANSFORMS.computeIfAbsent(size, FloatFFT_1D::new);
    }
}
