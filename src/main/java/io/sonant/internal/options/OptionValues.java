package io.sonant.internal.options;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The options that differ from their defaults, by name. A builder changes them; built options keep a copy. */
public final class OptionValues {
    private final Map<String, Object> values = new TreeMap<>();

    /** The value or its default, if there is either. */
    @SuppressWarnings("unchecked") // Only set() puts a value, and with the key's type.
    public <T> Optional<T> find(OptionKey<T> key) {
        return Optional.ofNullable((T) values.getOrDefault(key.name(), key.fallback()));
    }

    /** The value of an option that has a default. */
    public <T> T get(OptionKey<T> key) {
        return find(key).orElseThrow();
    }

    /** Sets an option, or with null gives it its default. */
    public <T> void set(OptionKey<T> key, @Nullable T value) {
        if (value == null || value.equals(key.fallback())) {
            values.remove(key.name());
        } else {
            values.put(key.name(), value);
        }
    }

    /** Takes the values of one table's options from {@code source}, defaults too, and returns itself. */
    public OptionValues take(OptionTable table, OptionValues source) {
        values.keySet().removeIf(table::has);
        source.values.forEach((name, value) -> {
            if (table.has(name)) {
                values.put(name, value);
            }
        });
        return this;
    }

    /** A read-only view. */
    public Map<String, Object> asMap() {
        return Collections.unmodifiableMap(values);
    }
}
