package io.sonant.internal.analysis.features;

/**
 * One column of a table, which comes from all rows of an array in an interval.
 *
 * @param decimals how finely it is written
 */
public record Statistic(String name, String array, int decimals, Summary summary) {
    /** Sums up rows. */
    @FunctionalInterface
    public interface Summary {
        /** NaN if it cannot be known. */
        double of(float[] rows, double hopSeconds);
    }
}
