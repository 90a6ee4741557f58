package io.sonant.internal.compute;

/**
 * Gaussian windows in consecutive spans, each to be reduced to its largest and smallest power per bin.
 *
 * <p>Here each window is lowered by {@link #EDGE}, so that it ends at zero, and sum w^2 is that of the lowered window. The
 * step at a cut Gaussian's ends would leak a floor near -80 dB, which hides the top of a clean recording and flickers
 * with every sample.
 *
 * @param windows the windows of all spans
 * @param spanStarts [spans + 1]: span s holds windows spanStarts[s] to spanStarts[s + 1] - 1, at least one
 */
public record RangeBatch(GaussianBatch windows, int[] spanStarts) {
    /** exp(-4.5): the Gaussian at one period from its centre. */
    public static final float EDGE = 0.011108996f;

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
