package io.sonant.internal.analysis.features;

import io.sonant.data.Feature;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.OptionKey;
import java.util.ArrayList;
import java.util.Collections;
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
 * @param measures its values that a table has the median and the midpoint of
 * @param statistics what else a table makes of it
 * @param options those that change its values but not every feature's
 * @param revision goes up whenever a release gives other values for the same sound and F0
 */
public record FeatureSpec(
        Feature feature,
        Shape shape,
        String unit,
        List<FrameArray> needs,
        Function<FeatureInput, Rows> prepare,
        List<Measure> measures,
        List<Statistic> statistics,
        List<OptionKey<?>> options,
        int revision) {
    FeatureSpec(
            Feature feature, Shape shape, String unit, List<FrameArray> needs, Function<FeatureInput, Rows> prepare) {
        this(feature, shape, unit, needs, prepare, List.of(), List.of(), List.of(), 1);
    }

    /** Computes a feature of one recording. Many threads call it, for blocks in any order. */
    @FunctionalInterface
    public interface Rows {
        /** {@code count} frames from {@code first} of the feature's array number {@code array}. */
        float[] of(int array, int first, int count, FrameResult computed);
    }

    /** A table gets the median and the midpoint of the frames that have a value. */
    FeatureSpec summedUp(Measure.Frames frames, int decimals) {
        return summedUp(List.of(new Measure(feature.toString(), feature.toString(), 0, frames, decimals)));
    }

    FeatureSpec summedUp(List<Measure> by) {
        return new FeatureSpec(feature, shape, unit, needs, prepare, by, statistics, options, revision);
    }

    FeatureSpec reportedAs(List<Statistic> columns) {
        return new FeatureSpec(feature, shape, unit, needs, prepare, measures, columns, options, revision);
    }

    /** The envelope's options change it too. */
    FeatureSpec ofEnvelope() {
        return changedBy(
                AnalysisKeys.METHOD,
                AnalysisKeys.FAST,
                AnalysisKeys.ORDER_FACTOR,
                AnalysisKeys.WINDOW_SECONDS,
                AnalysisKeys.REALIGN,
                AnalysisKeys.PENALTY);
    }

    FeatureSpec changedBy(OptionKey<?>... keys) {
        List<OptionKey<?>> all = new ArrayList<>(options);
        Collections.addAll(all, keys);
        return new FeatureSpec(feature, shape, unit, needs, prepare, measures, statistics, List.copyOf(all), revision);
    }

    FeatureSpec revised(int to) {
        return new FeatureSpec(feature, shape, unit, needs, prepare, measures, statistics, options, to);
    }
}
