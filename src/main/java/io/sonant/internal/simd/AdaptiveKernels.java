package io.sonant.internal.simd;

/** Windows and spectra whose size follows each lane's own period. Arrays of 16 hold one parameter for each lane. */
public interface AdaptiveKernels {
    /** The version to use. */
    AdaptiveKernels BEST = Simd.choose(AdaptiveKernels.class, new AdaptivePlainKernels());

    /**
     * Writes gain emphasis[|n|] (exp(-4.5 (n / period)^2) - lowering) sound[center + n] for |n| &lt;= period, and 0 up to
     * the placement's reach. A lane whose gain is 0 keeps what the placement held.
     */
    void gaussian(float[] sound, int center, float[] periods, float[] gains, float lowering, Placement placement);

    /**
     * Applies w[n] = gain blackman(start + n step), which is 0 outside -1 to 1, to the rows of {@code sound} and to
     * the same rows in reverse: a window and its mirror image, as far as power is concerned.
     */
    void blackmanPair(float[] sound, int rows, BlackmanLanes window, float[] forward, float[] backward);

    /** power = max(|a|^2 + |b|^2, share * the lane's largest such value), from two complex tiles. {@code scratch} has 16 values. */
    void powerSum(float[] a, float[] b, int bins, float share, float[] scratch, float[] power);

    /**
     * Takes each lane's mean out into {@code means}, which keeps the sums small and so precise. Then replaces each row by
     * the sum of the rows up to it, in which row 0 counts half.
     */
    void runningSum(float[] values, int rows, float[] means);

    /** Where windows go: rows center - reach to center + reach of a tile, each times a factor for its distance. */
    record Placement(float[] tile, int center, int reach, float[] emphasis) {}

    /** The parameters of 16 Blackman windows. */
    record BlackmanLanes(float[] starts, float[] steps, float[] gains) {
        /** All zero. */
        public BlackmanLanes() {
            this(new float[Tiles.LANES], new float[Tiles.LANES], new float[Tiles.LANES]);
        }
    }
}
