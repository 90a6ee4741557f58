package io.sonant.internal.analysis.features;

import io.sonant.data.Feature;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameResult;
import java.util.List;
import java.util.function.Function;

/**
 * All that is to be known about one feature.
 *
 * @param feature its name, and those of its arrays
 * @param shape of each array
 * @param unit of their values
 * @param needs what the back end must compute for it
 * @param prepare does what must be done once for a recording, and returns what computes the frames
 * @param measures how a table sums it up
 */
public record FeatureSpec(
        Feature feature,
        Shape shape,
        String unit,
        List<FrameArray> needs,
        Function<FeatureInput, Rows> prepare,
        List<Measure> measures) {
    /** Computes a feature of one recording. Many threads call it, for blocks in any order. */
    @FunctionalInterface
    public interface Rows {
        /** {@code count} frames from {@code first} of the feature's array number {@code array}. */
        float[] of(int array, int first, int count, FrameResult computed);
    }

    /** A table gets the median and the midpoint of the frames that have a value. */
    FeatureSpec summedUp(Measure.Frames frames, int decimals) {
        Measure measure = new Measure(feature.toString(), feature.toString(), 0, frames, decimals);
        return new FeatureSpec(feature, shape, unit, needs, prepare, List.of(measure));
    }
}
