package io.sonant.internal.io.results;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;

/** Writes maps, lists, numbers, booleans and strings as JSON, without the start-up cost of Gson's reflection. */
public final class Json {
    private Json() {}

    /** On one line. */
    public static String compact(Object value) {
        return text(value, "");
    }

    /** Indented, with a final line break. */
    public static String pretty(Object value) {
        return text(value, "  ") + "\n";
    }

    private static String text(Object value, String indent) {
        StringWriter text = new StringWriter();
        try (JsonWriter writer = new JsonWriter(text)) {
            writer.setIndent(indent);
            write(value, writer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(Object value, JsonWriter writer) throws IOException {
        if (value instanceof Map<?, ?> map) {
            writer.beginObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(entry.getValue(), writer.name(entry.getKey().toString()));
            }
            writer.endObject();
        } else if (value instanceof JsonObject object) {
            write(object.asMap(), writer);
        } else if (value instanceof JsonPrimitive || value instanceof JsonNull) {
            writer.jsonValue(value.toString());
        } else if (value instanceof Iterable<?> elements && !(value instanceof Path)) {
            writer.beginArray();
            for (Object element : elements) {
                write(element, writer);
            }
            writer.endArray();
        } else if (value instanceof Number number) {
            writer.value(number);
        } else if (value instanceof Boolean flag) {
            writer.value(flag);
        } else {
            writer.value(value.toString());
        }
    }
}
