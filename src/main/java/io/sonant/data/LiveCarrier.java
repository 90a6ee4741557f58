package io.sonant.data;

/** A recording that sounds without end, as the carrier of a {@link LiveCross}. For one thread at a time. */
public interface LiveCarrier {
    /** Writes the next {@code count} samples to {@code target[offset...]}. */
    void read(float[] target, int offset, int count);
}
