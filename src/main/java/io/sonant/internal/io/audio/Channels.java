package io.sonant.internal.io.audio;

import io.sonant.internal.dsp.Signal;
import java.util.List;

/**
 * The channels of a file, of one rate and length. Closing it closes them.
 *
 * @param speakers where each is played, as the bits of WAV's channel mask, or 0 if the file does not say
 */
public record Channels(List<Signal> signals, int speakers) implements AutoCloseable {
    /** Other sound for the same speakers. */
    public Channels with(List<Signal> others) {
        return new Channels(others, speakers);
    }

    @Override
    public void close() {
        signals.forEach(Signal::close);
    }
}
