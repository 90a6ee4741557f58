package io.sonant.data;

import org.jspecify.annotations.Nullable;

/** Changes a voice's pitch and formants as it comes. Any thread may call the setters at any time. A change glides for about 20 ms, and makes no click. */
public interface LiveShifter extends LiveProcessor {
    /** Turns {@code count} samples of the input, from {@code offset}, into the same samples of the output, which may be the same array. */
    void process(float[] input, float[] output, int offset, int count);

    /** The same for the whole input. */
    default void process(float[] input, float[] output) {
        process(input, output, 0, input.length);
    }

    /** {@return the {@link #latency} samples that are still owed at the end of the stream} Then it {@linkplain #reset resets}. */
    float[] flush();

    /** Multiplies F0 by a ratio from 0.25 to 4, in place of any pitch so far. */
    void setPitch(double ratio);

    /** The same in equal-tempered semitones. */
    default void setSemitones(double semitones) {
        setPitch(Math.pow(2, semitones / 12));
    }

    /** Moves the formants by a ratio from 0.25 to 4. */
    void setFormant(double ratio);

    /** Pulls each note to a scale such as {@code D:major}, or with null to none. */
    void setScale(@Nullable String scale);
}
