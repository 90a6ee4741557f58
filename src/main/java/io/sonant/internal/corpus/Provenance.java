package io.sonant.internal.corpus;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.sonant.internal.io.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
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
        Map<String, Double> numbers = new HashMap<>();
        try {
            if (JsonParser.parseString(Files.readString(manifest.path())) instanceof JsonObject all
                    && all.get("settings") instanceof JsonObject settings) {
                settings.asMap().forEach((key, value) -> {
                    if (value instanceof JsonPrimitive number && number.isNumber()) {
                        numbers.put(key, number.getAsDouble());
                    }
                });
            }
        } catch (IOException | JsonParseException notAsWritten) {
            return Map.of();
        }
        return numbers;
    }
}
