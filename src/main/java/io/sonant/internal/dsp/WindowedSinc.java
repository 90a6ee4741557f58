package io.sonant.internal.dsp;

import java.util.function.DoubleUnaryOperator;

/**
 * The design of every low-pass and interpolating filter: h(t) = c sinc(c t) w(t / halfWidth), with t in samples.
 *
 * @param cutoff c, where the gain is one half, as a share of the Nyquist frequency
 * @param halfWidth in samples; h is zero from there on
 * @param window w, on the range from -1 to 1, and 1 at 0
 */
public record WindowedSinc(double cutoff, double halfWidth, DoubleUnaryOperator window) {
    /** The Hann window. */
    public static final DoubleUnaryOperator HANN = x -> 0.5 + 0.5 * Math.cos(Math.PI * x);

    /** The Blackman window. */
    public static final DoubleUnaryOperator BLACKMAN = x -> {
        double cos = Math.cos(Math.PI * x);
        return 0.34 + cos * (0.5 + 0.16 * cos);
    };

    /** Kaiser's window. A larger {@code beta} gives a deeper stop band and a wider transition. */
    public static DoubleUnaryOperator kaiser(double beta) {
        double peak = besselI0(beta);
        return x -> besselI0(beta * Math.sqrt(1 - x * x)) / peak;
    }

    /** Kaiser's window with the exponential in place of the Bessel function, which it approaches. */
    public static DoubleUnaryOperator exponential(double beta) {
        return x -> Math.exp(beta * (Math.sqrt(1 - x * x) - 1));
    }

    /** h(k - centre) for k from 0 to before {@code count}: the taps that read a signal at the position centre. */
    public float[] taps(int count, double centre) {
        return taps(count, centre, 1);
    }

    /** {@link #taps} scaled to a sum of 1, so that a constant passes unchanged however short the filter is. */
    public float[] unitTaps(int count, double centre) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += at(k - centre);
        }
        return taps(count, centre, sum);
    }

    private float[] taps(int count, double centre, double divisor) {
        float[] taps = new float[count];
        for (int k = 0; k < count; k++) {
            taps[k] = (float) (at(k - centre) / divisor);
        }
        return taps;
    }

    private double at(double time) {
        if (Math.abs(time) >= halfWidth) {
            return 0;
        }
        double sinc = time == 0 ? cutoff : Math.sin(Math.PI * cutoff * time) / (Math.PI * time);
        return sinc * window.applyAsDouble(time / halfWidth);
    }

    private static double besselI0(double x) {
        double term = 1;
        double sum = 1;
        for (int k = 1; term > 1e-12 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
