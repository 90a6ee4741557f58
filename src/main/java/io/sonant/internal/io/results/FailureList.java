package io.sonant.internal.io.results;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.sonant.data.SonantException;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The inputs that failed in an output folder's latest run: JSON Lines of {@code source} and {@code error}. */
public final class FailureList {
    /** Not .json, which marks a finished recording. */
    public static final String FILE_NAME = "failures.jsonl";

    private FailureList() {}

    /** Writes the errors by source, or removes the list if there are none. */
    public static void write(Path folder, Map<String, String> failures) {
        Path file = folder.resolve(FILE_NAME);
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, String> failure : failures.entrySet()) {
            Map<String, String> line = new LinkedHashMap<>();
            line.put("source", failure.getKey());
            line.put("error", failure.getValue());
            text.append(Json.compact(line)).append('\n');
        }
        try {
            if (failures.isEmpty()) {
                Files.deleteIfExists(file);
            } else {
                AtomicFiles.writeString(file, text.toString());
            }
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
    }

    /** The errors by source; none if there is no list. */
    public static Map<String, String> read(Path folder) {
        Path file = folder.resolve(FILE_NAME);
        Map<String, String> failures = new LinkedHashMap<>();
        try {
            for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
                if (JsonParser.parseString(line) instanceof JsonObject failure
                        && failure.has("source")
                        && failure.has("error")) {
                    failures.put(
                            failure.get("source").getAsString(),
                            failure.get("error").getAsString());
                } else if (!line.isBlank()) {
                    throw new JsonParseException(line);
                }
            }
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        } catch (JsonParseException | UnsupportedOperationException | IllegalStateException e) {
            throw new SonantException(file + ": is not a list that analyze wrote; remove it, or run analyze again", e);
        }
        return failures;
    }
}
