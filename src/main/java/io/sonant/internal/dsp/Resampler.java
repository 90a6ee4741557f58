package io.sonant.internal.dsp;

import io.sonant.data.Audio;
import io.sonant.internal.simd.sound.ResamplerKernels;
import java.math.BigInteger;

/**
 * Changes the sample rate with a Kaiser-windowed sinc: y[m] = sum over n of x[n] h(m * from / to - n). The filter is
 * symmetric, so there is no delay. It is flat to 91 % of the lower Nyquist frequency and more than 100 dB down from
 * that frequency on, so nothing aliases. Positions are exact fractions and do not drift.
 */
public final class Resampler {
    private static final int BLOCK = 4096;

    private Resampler() {}

    /** The length of {@code length} samples at another rate: round(length * to / from). */
    public static long length(long length, int from, int to) {
        return (2 * length * to + from) / (2L * from);
    }

    /** Every channel of a sound at another rate. */
    public static Audio resample(Audio audio, int rate) {
        long length = length(audio.length(), audio.rate(), rate);
        if (rate < Audio.MIN_RATE || rate > Audio.MAX_RATE || length > Integer.MAX_VALUE - 16) {
            throw new IllegalArgumentException("the rate is " + rate + " Hz; it must be from " + Audio.MIN_RATE + " to "
                    + Audio.MAX_RATE + " Hz, and give under 2^31 samples");
        }
        if (rate == audio.rate()) {
            return audio;
        }
        float[][] channels = new float[audio.channels()][];
        for (int c = 0; c < channels.length; c++) {
            try (Signal channel = resample(Signal.of(audio.channel(c), audio.rate()), rate)) {
                channels[c] = channel.read(0, (int) length);
            }
        }
        return Audio.of(channels, rate);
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
        float[] block = new float[BLOCK];
        float[] input = new float[(int) ((long) block.length * down / up) + filter.taps() + 1];
        try (SignalBuilder builder = new SignalBuilder(rate, length)) {
            for (long start = 0; start < length; start += BLOCK) {
                int count = (int) Math.min(BLOCK, length - start);
                source.read(start * down / up - filter.before(), input, 0, input.length);
                convolve(filter, input, (int) (start * down % up), block, count);
                builder.append(block, 0, count);
            }
            return builder.build();
        }
    }

    private static void convolve(SincFilter filter, float[] input, int firstPhase, float[] output, int count) {
        float[] scratch = new float[filter.taps()];
        float[] sums = new float[ResamplerKernels.SUMS];
        int up = filter.up;
        int wholeStep = filter.down / up;
        int phaseStep = filter.down % up;
        int first = 0;
        int phase = firstPhase;
        for (int i = 0; i < count; i++) {
            ResamplerKernels.BEST.partialSums(input, first, filter.phase(phase, scratch), sums);
            float sum = 0;
            for (int j = 0; j < ResamplerKernels.SUMS; j += 4) {
                sum += (sums[j] + sums[j + 1]) + (sums[j + 2] + sums[j + 3]);
            }
            output[i] = sum;
            phase += phaseStep;
            int carry = phase >= up ? 1 : 0;
            first += wholeStep + carry;
            phase -= carry * up;
        }
    }
}
