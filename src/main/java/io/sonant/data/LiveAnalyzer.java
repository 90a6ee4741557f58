package io.sonant.data;

import java.util.function.Consumer;

/** Analyses a voice as it comes. The frames are those of a recording, and each is finished once the stream reaches {@link #latency} samples beyond its centre. */
public interface LiveAnalyzer extends LiveProcessor {
    /** Takes {@code count} samples from {@code offset}, and gives {@code frames} each frame that they finish. */
    void process(float[] input, int offset, int count, Consumer<LiveFrame> frames);

    /** The same for the whole input. */
    default void process(float[] input, Consumer<LiveFrame> frames) {
        process(input, 0, input.length, frames);
    }

    /** Gives {@code frames} those that are still owed at the end of the stream. Then it {@linkplain #reset resets}. */
    void flush(Consumer<LiveFrame> frames);

    /** {@return the number of values that a frame has of a feature, or 0 if the options do not ask for it} */
    int columns(Feature feature);
}
