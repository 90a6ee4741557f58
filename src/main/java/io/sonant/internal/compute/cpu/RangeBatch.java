package io.sonant.internal.compute.cpu;

import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.MultiFrameRequest;

/**
 * Gaussian windows, lowered by {@link MultiFrameRequest#EDGE}, in consecutive spans. Each span is to be reduced to its
 * largest and smallest power per bin.
 *
 * @param windows the windows of all spans
 * @param spanStarts [spans + 1]: span s holds windows spanStarts[s] to spanStarts[s + 1] - 1, at least one
 */
public record RangeBatch(GaussianBatch windows, int[] spanStarts) {
    /** The number of spans. */
    public int spans() {
        return spanStarts.length - 1;
    }

    /** Takes the ranges 16 spans at a time, in order, on the thread that called the back end. */
    @FunctionalInterface
    public interface Sink {
        /**
         * Takes two {@link io.sonant.internal.simd.Tiles tiles} with a row for each bin, in which lane l is span
         * {@code firstSpan + l}. Lanes past the last span hold any finite value. The sink may overwrite the tiles, and
         * must not keep them.
         */
        void accept(int firstSpan, float[] max, float[] min);
    }
}
