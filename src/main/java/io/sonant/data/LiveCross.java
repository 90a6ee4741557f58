package io.sonant.data;

/** Makes a carrier speak with a voice, as both come. It is silent until the voice first speaks, and needs about three seconds to learn its timbre. */
public interface LiveCross extends LiveProcessor {
    /** Turns {@code count} samples of both streams, from {@code offset}, into the same samples of the output, which may be either array. */
    void process(float[] voice, float[] carrier, float[] output, int offset, int count);

    /** The same for the whole of {@code voice}. */
    default void process(float[] voice, float[] carrier, float[] output) {
        process(voice, carrier, output, 0, voice.length);
    }

    /** {@return the {@link #latency} samples that are still owed at the end of the streams} Then it {@linkplain #reset resets}. */
    float[] flush();
}
