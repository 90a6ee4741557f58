package io.sonant.internal.io.audio;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Decodes one audio file, block by block. It does not own the file. */
interface Decoder extends Closeable {
    /** What the header says. */
    AudioInfo info();

    /** Decodes the next block and returns its number of samples per channel, or 0 at the end. */
    int next() throws IOException;

    /** One channel of the block, with full scale at 1. The array is valid until the next call. */
    float[] channel(int index);

    /** The magnitude from which a sample counts as clipped. */
    float clipLevel();

    /** What was wrong with the file, once {@link #next} has returned 0. */
    List<String> problems();

    @Override
    default void close() throws IOException {}

    /** The problem of a file that is shorter than its header says. */
    static String truncated(long found, long claimed) {
        return "the file is truncated: it holds " + found + " of the " + claimed + " samples that its header claims";
    }
}
