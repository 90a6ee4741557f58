package io.sonant.internal.analysis.features;

import io.sonant.data.AnalysisOptions;
import java.util.function.ToIntBiFunction;

/**
 * What one frame of an array holds.
 *
 * @param fixedColumns the number of columns if no option changes it, and otherwise 0
 * @param width the number of columns, from the options and the sample rate
 */
public record Shape(int fixedColumns, ToIntBiFunction<AnalysisOptions, Integer> width) {
    /** The shape (frames,). All others have two dimensions, even with one column. */
    public static final Shape VALUE = fixed(1);

    /** From 0 Hz to half the rate. */
    public static final Shape BINS = sized((options, rate) -> options.fftSize(rate) / 2 + 1);

    static Shape fixed(int columns) {
        return new Shape(columns, (options, rate) -> columns);
    }

    static Shape sized(ToIntBiFunction<AnalysisOptions, Integer> width) {
        return new Shape(0, width);
    }
}
