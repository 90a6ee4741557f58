package io.sonant.internal.io.audio;

import io.sonant.data.Audio;
import io.sonant.internal.options.AnalysisKeys;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Takes the mean of channels, block by block, and notices when they cancel, as with one wired in opposite polarity.
 * The mean of N unrelated channels, or of one channel and silent ones, has 1 / N of their mean power. Well under that,
 * they cancel.
 */
public final class ChannelMix {
    /** 6 dB: two channels of equal power then have a correlation under -0.75. */
    private static final double LEAST_SHARE = 0.25;

    /** Each channel's, and last the mean's. An offset is no sound, so the powers are taken around the sums. */
    private final double[] sums;

    private final double[] squares;
    private final int channels;
    private double[] block = {};
    private long length;

    ChannelMix(int channels) {
        this.channels = channels;
        sums = new double[channels + 1];
        squares = new double[channels + 1];
    }

    /** The mean of the channels of sound in memory. */
    public static float[] mono(Audio audio, Consumer<String> warnings) {
        float[] mono = audio.mono();
        if (audio.channels() > 1) {
            ChannelMix mix = new ChannelMix(audio.channels());
            for (int c = 0; c <= audio.channels(); c++) {
                mix.measure(c, c < audio.channels() ? audio.channel(c) : mono, mono.length);
            }
            mix.warnIfCancelled(warning -> warnings.accept("the audio: " + warning));
        }
        return mono;
    }

    /** Takes one channel of a block, in order from 0. The last one's samples are replaced by the mean. */
    void add(int channel, float[] samples, int count) {
        if (channel == 0) {
            block = block.length < count ? new double[count] : block;
            Arrays.fill(block, 0);
        }
        measure(channel, samples, count);
        for (int i = 0; i < count; i++) {
            block[i] += samples[i];
        }
        if (channel == channels - 1) {
            for (int i = 0; i < count; i++) {
                samples[i] = (float) (block[i] / channels);
            }
            measure(channels, samples, count);
        }
    }

    void warnIfCancelled(Consumer<String> warnings) {
        double apart = 0;
        for (int c = 0; c < channels; c++) {
            apart += energy(c) / channels;
        }
        // Under the level of one 16-bit step there is nothing to lose.
        if (energy(channels) < LEAST_SHARE * apart / channels && apart > 1e-9 * length) {
            double loss = 10 * Math.log10(apart / energy(channels));
            warnings.accept("its channels cancel, so their mean is "
                    + (loss < 100 ? String.format(Locale.ROOT, "%.0f dB quieter than they are", loss) : "silent")
                    + "; one may have its polarity reversed, so take one alone with " + AnalysisKeys.CHANNEL);
        }
    }

    private void measure(int index, float[] samples, int count) {
        double sum = 0;
        double square = 0;
        for (int i = 0; i < count; i++) {
            sum += samples[i];
            square += (double) samples[i] * samples[i];
        }
        sums[index] += sum;
        squares[index] += square;
        length += index == channels ? count : 0;
    }

    private double energy(int index) {
        return Math.max(0, squares[index] - sums[index] * sums[index] / (double) length);
    }
}
