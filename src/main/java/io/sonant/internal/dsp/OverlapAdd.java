package io.sonant.internal.dsp;

import java.util.Arrays;
import java.util.function.Consumer;

/** Joins overlapping pieces of one channel. Each is held until the next shows how much of it is final. */
public final class OverlapAdd {
    private final long length;
    private final Consumer<float[]> sink;
    private long heldStart;
    private float[] held = {};

    /** Gives {@code sink} the samples from 0 to before {@code length}, in order. */
    public OverlapAdd(long length, Consumer<float[]> sink) {
        this.length = length;
        this.sink = sink;
    }

    /** Takes over a piece that starts and ends no earlier than the last one, and leaves no gap. */
    public void add(long start, float[] piece) {
        int finished = (int) (start - heldStart);
        for (int i = Math.max(0, finished); i < held.length; i++) {
            piece[i - finished] += held[i];
        }
        emitUpTo(Math.min(length, start));
        heldStart = start;
        held = piece;
    }

    /** Hands over the rest. */
    public void finish() {
        emitUpTo(length);
    }

    private void emitUpTo(long end) {
        int from = (int) Math.max(0, -heldStart);
        if (end - heldStart > from) {
            sink.accept(Arrays.copyOfRange(held, from, (int) (end - heldStart)));
        }
    }
}
