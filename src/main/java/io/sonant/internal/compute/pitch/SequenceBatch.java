package io.sonant.internal.compute.pitch;

/**
 * A network that runs along time: its planes have one row, and a column for each step. The result has the shape
 * [outputs][steps].
 *
 * @param network one whose taps stay in their row
 * @param inputs [channels][steps]; they are 0 beyond their ends, where the network computes up to {@link #columns}
 */
@SuppressWarnings("ArrayRecordComponent")
public record SequenceBatch(Network network, float[][] inputs) {
    /** The number of steps. */
    public int steps() {
        return inputs[0].length;
    }

    /** The steps, rounded up to what a network computes. */
    public int columns() {
        return Network.columns(steps());
    }
}
