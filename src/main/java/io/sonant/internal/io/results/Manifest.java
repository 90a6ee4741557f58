package io.sonant.internal.io.results;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonStreamParser;
import io.sonant.data.SonantException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.StandardStreams;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A STEM.json: what marks a recording as analysed and describes its arrays. A user may write one by hand beside arrays
 * from another tool, so a key is demanded only when it is asked for. Every error names the file.
 */
public final class Manifest {
    /** The version that is written. Every version up to it is read. */
    public static final int FORMAT_VERSION = 1;

    /** The ending of its file. */
    public static final String ENDING = ".json";

    private static final int MAX_BYTES = 1 << 24;
    private static final Pattern SOURCE_ENDING = Pattern.compile("\\.\\w{1,5}$");

    private final Path path;
    private final JsonObject values;

    private Manifest(Path path, JsonObject values) {
        this.path = path;
        this.values = values;
    }

    /** Reads a file, and refuses one that a later format wrote. */
    public static Manifest read(Path path) {
        Manifest manifest = readAnyVersion(path);
        if (manifest.has("format_version") && manifest.whole("format_version") > FORMAT_VERSION) {
            throw new SonantException(path + ": has format version " + manifest.whole("format_version")
                    + " and this Sonant reads up to " + FORMAT_VERSION + "; use a newer Sonant");
        }
        return manifest;
    }

    /** Reads any file that holds a JSON object. */
    public static Manifest readAnyVersion(Path path) {
        try {
            if (Files.size(path) <= MAX_BYTES
                    && JsonParser.parseString(decode(Files.readAllBytes(path))) instanceof JsonObject object) {
                return new Manifest(path, object);
            }
            throw notJson(path);
        } catch (IOException e) {
            throw FileErrors.reading(path.toString(), e);
        } catch (JsonParseException e) {
            throw notJson(path);
        }
    }

    /** Whether a file that is no JSON object is still somebody's data: a list, or JSON Lines. A cut manifest is not. */
    public static boolean isOtherJson(Path path) {
        try {
            if (Files.size(path) > MAX_BYTES) {
                return true;
            }
            JsonElement first = new JsonStreamParser(decode(Files.readAllBytes(path))).next();
            return first.isJsonArray() || (first instanceof JsonObject object && !object.has("format_version"));
        } catch (IOException | JsonParseException | NoSuchElementException damaged) {
            return false;
        }
    }

    /** Whether a file starts as a JSON object does, in UTF-8 or UTF-16. No audio format does. */
    public static boolean startsAsJson(Path file) {
        if (StandardStreams.isNamedBy(file) || !Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(256), StandardCharsets.ISO_8859_1)
                    .matches("(?s)[ \t\r\n\0\u00EF\u00BB\u00BF\u00FE\u00FF]*\\{.*");
        } catch (IOException e) {
            throw FileErrors.reading(Stem.display(file), e);
        }
    }

    /** The file itself. */
    public Path path() {
        return path;
    }

    /** Where the array of a name such as {@code envelope} is, if there is one. */
    public Path array(String name) {
        return Stem.of(path).array(name);
    }

    /** The source's ending, such as {@code .wav}, or nothing. With it, a stem reads as the name that its owner knows. */
    public String sourceEnding() {
        Matcher ending = SOURCE_ENDING.matcher(text("source", ""));
        return ending.find() ? ending.group() : "";
    }

    /** Whether a key is there and not null. */
    public boolean has(String key) {
        return values.has(key) && !values.get(key).isJsonNull();
    }

    /** A finite number. */
    public double number(String key) {
        double number = decimal(key).doubleValue();
        if (!Double.isFinite(number)) {
            throw wrong(key, "a finite number");
        }
        return number;
    }

    /** A whole number, which may be written as 16000.0. */
    public long whole(String key) {
        try {
            return decimal(key).longValueExact();
        } catch (ArithmeticException e) {
            throw wrong(key, "a whole number");
        }
    }

    /** A string. */
    public String text(String key) {
        if (values.get(key) instanceof JsonPrimitive primitive) {
            return primitive.getAsString();
        }
        throw wrong(key, "a string");
    }

    /** A string, or {@code absent} if the key is missing. */
    public String text(String key, String absent) {
        return has(key) ? text(key) : absent;
    }

    /** A list of strings, such as {@code features} or {@code warnings}; empty if the key is missing. */
    public List<String> texts(String key) {
        List<String> texts = new ArrayList<>();
        if (!has(key)) {
            return texts;
        }
        if (!values.get(key).isJsonArray()) {
            throw wrong(key, "a list of strings");
        }
        for (JsonElement element : values.getAsJsonArray(key)) {
            if (!element.isJsonPrimitive()) {
                throw wrong(key, "a list of strings");
            }
            texts.add(element.getAsString());
        }
        return texts;
    }

    /** A nested object, such as {@code settings}; empty if the key holds none. */
    public Manifest section(String key) {
        return new Manifest(path, values.get(key) instanceof JsonObject object ? object : new JsonObject());
    }

    /** A copy of all its values, as {@link Json} writes them. */
    public Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        values.entrySet().forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return map;
    }

    /** The keys that hold numbers. */
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new HashMap<>();
        for (String key : values.keySet()) {
            if (values.get(key) instanceof JsonPrimitive primitive && primitive.isNumber()) {
                numbers.put(key, primitive.getAsDouble());
            }
        }
        return numbers;
    }

    /** Whether a key holds the same value as a JSON text. */
    public boolean matches(String key, String json) {
        return JsonParser.parseString(json).equals(values.get(key));
    }

    /** The error for a key that does not hold what it must. */
    public SonantException wrong(String key, String expected) {
        String found = has(key) ? FileErrors.shorten(String.valueOf(values.get(key))) : "missing";
        return failure("\"" + key + "\" is " + found + "; it must be " + expected);
    }

    /** An error that names the file. */
    public SonantException failure(String causeAndRemedy) {
        return new SonantException(Stem.display(path) + ": " + causeAndRemedy);
    }

    private BigDecimal decimal(String key) {
        try {
            if (values.get(key) instanceof JsonPrimitive primitive && primitive.isNumber()) {
                return primitive.getAsBigDecimal();
            }
        } catch (NumberFormatException e) {
            throw wrong(key, "a finite number");
        }
        throw wrong(key, "a number");
    }

    private static SonantException notJson(Path path) {
        return new SonantException(path + ": is not a JSON object; give the STEM.json that analyze wrote");
    }

    /** The parser itself skips a byte-order mark. */
    private static String decode(byte[] bytes) {
        return new String(bytes, TextFiles.unicode(bytes));
    }
}
