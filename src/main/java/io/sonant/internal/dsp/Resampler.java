package io.sonant.internal.dsp;

import io.sonant.internal.simd.Simd;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Changes the sample rate with a Kaiser-windowed sinc: y[m] = sum over n of x[n] h(m * from / to - n). The filter is
 * symmetric, so there is no delay. It is flat to 91 % of the lower Nyquist frequency and more than 100 dB down from
 * that frequency on, so nothing aliases. Positions are exact fractions and do not drift.
 *
 * <p>With to / from = up / down in lowest terms, outputs that are {@code up} apart share their taps, and their inputs
 * are {@code down} apart. The input is dealt into {@code down} rows, so that one tap serves a whole row of outputs in
 * a loop that the JIT compiler vectorises.
 */
public final class Resampler {
    private Resampler() {}

    /** The length of {@code length} samples at another rate: round(length * to / from). */
    public static long length(long length, int from, int to) {
        return (2 * length * to + from) / (2L * from);
    }

    /** A new signal at {@code rate} Hz, which the caller closes. The source stays open. */
    public static Signal resample(Signal source, int rate) {
        if (rate <= 0) {
            throw new IllegalArgumentException("the rate is " + rate + " Hz; it must be positive");
        }
        long length = length(source.length(), source.rate(), rate);
        int common =
                BigInteger.valueOf(rate).gcd(BigInteger.valueOf(source.rate())).intValue();
        int up = rate / common;
        int down = source.rate() / common;
        SincFilter filter = SincFilter.of(up, down);
        float[] block = new float[4096];
        float[] input = new float[(int) ((long) block.length * down / up) + filter.taps() + 1];
        float[] taps = new float[filter.taps()];
        try (SignalBuilder builder = new SignalBuilder(rate, length)) {
            for (long start = 0; start < length; start += block.length) {
                int count = (int) Math.min(block.length, length - start);
                long origin = start * down / up;
                source.read(origin - filter.before(), input, 0, input.length);
                Arrays.fill(block, 0);
                for (int i = 0; i < count; i++) {
                    long position = (start + i) * down;
                    float[] phase = filter.phase((int) (position % up), taps);
                    int first = (int) (position / up - origin);
                    for (int k = 0; k < taps.length; k++) {
                        block[i] = Simd.fma(input[first + k], phase[k], block[i]);
                    }
                }
                builder.append(block, 0, count);
            }
            return builder.build();
        }
    }
}
