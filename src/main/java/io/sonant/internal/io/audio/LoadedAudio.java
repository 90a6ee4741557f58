package io.sonant.internal.io.audio;

import io.sonant.data.SonantException;
import io.sonant.internal.dsp.Resampler;
import io.sonant.internal.dsp.Signal;
import org.jspecify.annotations.Nullable;

/**
 * One channel made from a file, and facts about the file. Closing it closes the signal.
 *
 * @param signal the chosen channel or the mean of all, at the rate that was asked for
 * @param sourceRate the file's own rate in Hz
 * @param sourceChannels the file's number of channels
 * @param peak the largest magnitude in the channels that were used, before mixing and resampling
 * @param clippedSamples how many samples in those channels are at full scale or beyond
 * @param clipLevel the magnitude from which a sample counts so
 */
public record LoadedAudio(
        Signal signal, int sourceRate, int sourceChannels, float peak, long clippedSamples, float clipLevel)
        implements AutoCloseable {
    /** The same at a rate, or as it is for null. It takes this one's place, and messages call it {@code name}. */
    public LoadedAudio at(@Nullable Integer rate, String name) {
        if (rate == null || rate == signal.rate()) {
            return this;
        }
        try (signal) {
            Signal resampled = Resampler.resample(signal, rate);
            if (resampled.length() == 0) {
                throw new SonantException(
                        name + ": too short to give one sample at " + rate + " Hz; keep its own rate");
            }
            return new LoadedAudio(resampled, sourceRate, sourceChannels, peak, clippedSamples, clipLevel);
        }
    }

    @Override
    public void close() {
        signal.close();
    }
}
