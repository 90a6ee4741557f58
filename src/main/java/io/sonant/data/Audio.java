package io.sonant.data;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sound in memory: one or more channels of equal length, with full scale at 1. Immutable; arrays are copied on the way
 * in and out.
 */
public final class Audio {
    /** The lowest sample rate, in Hz. */
    public static final int MIN_RATE = 8_000;

    /** The highest sample rate, in Hz. */
    public static final int MAX_RATE = 192_000;

    private final float[][] channels;
    private final int rate;

    private Audio(float[][] channels, int rate) {
        if (rate < MIN_RATE || rate > MAX_RATE) {
            throw new IllegalArgumentException(
                    "the sample rate is " + rate + " Hz; it must be from " + MIN_RATE + " to " + MAX_RATE + " Hz");
        }
        if (channels.length == 0 || channels[0].length == 0) {
            throw new IllegalArgumentException("the audio has no samples");
        }
        this.rate = rate;
        this.channels = new float[channels.length][];
        for (int c = 0; c < channels.length; c++) {
            if (channels[c].length != channels[0].length) {
                throw new IllegalArgumentException("channel " + c + " has " + channels[c].length
                        + " samples and channel 0 has " + channels[0].length + "; they must be equally long");
            }
            this.channels[c] = requireFinite(channels[c].clone(), c);
        }
    }

    /** One channel of finite samples at {@code rate} Hz. */
    public static Audio of(float[] samples, int rate) {
        return new Audio(new float[][] {samples}, rate);
    }

    /** Finite samples of shape [channel][sample] at {@code rate} Hz. */
    public static Audio of(float[][] channels, int rate) {
        return new Audio(channels, rate);
    }

    /** Samples per second. */
    public int rate() {
        return rate;
    }

    /** The number of channels. */
    public int channels() {
        return channels.length;
    }

    /** Samples per channel. */
    public int length() {
        return channels[0].length;
    }

    /** The duration in seconds. */
    public double seconds() {
        return (double) length() / rate;
    }

    /** The samples of one channel, counted from 0. */
    public float[] channel(int index) {
        if (index < 0 || index >= channels.length) {
            throw new IllegalArgumentException(
                    "there is no channel " + index + "; the audio has channels 0 to " + (channels.length - 1));
        }
        return channels[index].clone();
    }

    /** The mean of all channels. */
    public float[] mono() {
        if (channels.length == 1) {
            return channel(0);
        }
        float[] mean = new float[length()];
        for (int i = 0; i < mean.length; i++) {
            double sum = 0;
            for (float[] channel : channels) {
                sum += channel[i];
            }
            mean[i] = (float) (sum / channels.length);
        }
        return mean;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Audio that && rate == that.rate && Arrays.deepEquals(channels, that.channels);
    }

    @Override
    public int hashCode() {
        return Objects.hash(rate, Arrays.deepHashCode(channels));
    }

    @Override
    public String toString() {
        return "Audio[" + channels() + " x " + length() + " samples at " + rate + " Hz]";
    }

    private static float[] requireFinite(float[] samples, int channel) {
        for (int i = 0; i < samples.length; i++) {
            if (!Float.isFinite(samples[i])) {
                throw new IllegalArgumentException(
                        "sample " + i + " of channel " + channel + " is " + samples[i] + "; samples must be finite");
            }
        }
        return samples;
    }
}
