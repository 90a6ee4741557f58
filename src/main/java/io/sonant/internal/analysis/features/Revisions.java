package io.sonant.internal.analysis.features;

import io.sonant.data.Feature;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.options.RunKeys;
import io.sonant.internal.pitch.PitchTracker;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Which revision of each method made a result, so that results of different releases are not mixed unawares. */
public final class Revisions {
    /** Their key in a result's JSON. */
    public static final String KEY = "revisions";

    /** The name of the F0 tracker among them. Every feature rests on it, unless F0 was given. */
    public static final String TRACKER = "tracker";

    private Revisions() {}

    /** Today's, by the names of the features. */
    public static Map<String, Object> of(Collection<Feature> features, boolean tracked) {
        Map<String, Object> revisions = new LinkedHashMap<>();
        if (tracked || features.contains(Feature.VOICING)) {
            revisions.put(TRACKER, PitchTracker.REVISION);
        }
        features.forEach(feature ->
                revisions.put(feature.toString(), Features.of(feature).revision()));
        return revisions;
    }

    /** Whether a run of Sonant made a result with other revisions than today's. */
    public static boolean areOlder(Manifest result) {
        if (!result.has("settings")) {
            return false;
        }
        List<String> listed = result.texts("features");
        List<Feature> features = Stream.of(Feature.values())
                .filter(feature -> listed.contains(feature.toString()))
                .toList();
        Manifest recorded = result.section(KEY);
        return !of(features, !result.section("settings").has("f0")).entrySet().stream()
                .allMatch(revision ->
                        recorded.matches(revision.getKey(), revision.getValue().toString()));
    }

    /** The warning about so many recordings in a folder. */
    public static String warning(Object folder, long count) {
        return folder + ": " + count + (count == 1 ? " recording has" : " recordings have")
                + " results from an older version of Sonant, whose methods gave other values; redo them with "
                + RunKeys.FORCE + " rather than mix the two";
    }
}
