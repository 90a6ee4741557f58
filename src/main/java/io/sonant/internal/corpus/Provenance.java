package io.sonant.internal.corpus;

import io.sonant.internal.io.results.Manifest;
import java.nio.file.Path;
import java.util.Map;

/** Reads back what a run recorded about the origin of a stem. */
public final class Provenance {
    private Provenance() {}

    /** Whether a file's content differs from what was analysed; not if that is unknown. */
    public static boolean hasChanged(Manifest manifest, Path source) {
        return manifest.has("source_content")
                && !manifest.text("source_content").equals(Fingerprint.content(source));
    }

    /** The settings that are numbers, such as {@code channel}; none for a stem that another tool wrote. */
    public static Map<String, Double> settings(Manifest manifest) {
        return manifest.section("settings").numbers();
    }
}
