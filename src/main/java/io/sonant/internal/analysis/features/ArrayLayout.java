package io.sonant.internal.analysis.features;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Feature;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The arrays that an analysis gives at a sample rate, known before anything is computed.
 *
 * @param columns the number of columns of each array, by name
 */
public record ArrayLayout(Map<String, Integer> columns) {
    /** Refuses options that do not fit the rate, with an {@link IllegalArgumentException}. */
    public static ArrayLayout of(AnalysisOptions options, int rate) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (Feature feature : options.features()) {
            int width = Features.of(feature).shape().width().applyAsInt(options, rate);
            feature.arrayNames().forEach(name -> columns.put(name, width));
        }
        return new ArrayLayout(Collections.unmodifiableMap(columns));
    }

    /** The size of all arrays for a number of frames. */
    public long bytes(int frames) {
        return columns.values().stream().mapToLong(width -> width).sum() * Float.BYTES * frames;
    }
}
