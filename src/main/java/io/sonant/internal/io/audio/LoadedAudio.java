package io.sonant.internal.io.audio;

import io.sonant.internal.dsp.Signal;

/**
 * One channel made from a file, and facts about the file. Closing it closes the signal.
 *
 * @param signal the chosen channel or the mean of all, at the rate that was asked for
 * @param sourceRate the file's own rate in Hz
 * @param sourceChannels the file's number of channels
 * @param peak the largest magnitude in the channels that were used, before mixing and resampling
 * @param clippedSamples how many samples in those channels are at full scale or beyond
 */
public record LoadedAudio(Signal signal, int sourceRate, int sourceChannels, float peak, long clippedSamples)
        implements AutoCloseable {
    @Override
    public void close() {
        signal.close();
    }
}
