package io.sonant.internal.options;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Declares the options of one call, each once: its name, its type and its default. The serial form, equality and
 * copying follow from that. A name is the command's flag with underscores, and so is the Python client's keyword.
 */
public final class OptionTable {
    private final Map<String, BiConsumer<OptionValues, Object>> setters = new LinkedHashMap<>();
    private final Map<Set<String>, String> conflicts = new LinkedHashMap<>();

    /** A table that starts with all that other tables have declared. */
    public OptionTable(OptionTable... included) {
        for (OptionTable table : included) {
            setters.putAll(table.setters);
            conflicts.putAll(table.conflicts);
        }
    }

    /** An option of any type; {@code reader} takes a value of that type or of the serial form. */
    public <T> OptionKey<T> option(String name, @Nullable T fallback, Function<Object, T> reader) {
        OptionKey<T> key = new OptionKey<>(name, fallback);
        alias(name, (values, given) -> values.set(key, reader.apply(given)));
        return key;
    }

    /** A real number. */
    public OptionKey<Double> number(String name, @Nullable Double fallback) {
        return option(name, fallback, PlainValues::number);
    }

    /** A whole number. */
    public OptionKey<Integer> integer(String name, @Nullable Integer fallback) {
        return option(name, fallback, PlainValues::integer);
    }

    /** A switch. One that is on by default is also turned off by {@code no_NAME}. */
    public OptionKey<Boolean> flag(String name, boolean fallback) {
        OptionKey<Boolean> key = option(name, fallback, PlainValues::flag);
        if (fallback) {
            alias("no_" + name, (values, given) -> values.set(key, !PlainValues.flag(given)));
        }
        return key;
    }

    /** One constant of an enum. */
    public <E extends Enum<E>> OptionKey<E> choice(String name, Class<E> type, @Nullable E fallback) {
        return option(name, fallback, given -> PlainValues.choice(given, type));
    }

    /** A name that only sets other options. Names take effect in the order in which they were first declared. */
    public void alias(String name, BiConsumer<OptionValues, Object> setter) {
        setters.put(name, setter);
    }

    /** Refuses, with this message, a map that has more than one of these names. */
    public void conflict(String message, String... names) {
        conflicts.put(Set.of(names), message);
    }

    /** Whether a name is declared here. */
    public boolean has(String name) {
        return setters.containsKey(name);
    }

    /** Sets options by name. */
    public void apply(Map<String, ?> given, OptionValues values) {
        for (String name : given.keySet()) {
            if (!has(name)) {
                throw new IllegalArgumentException(
                        "there is no option " + name + "; choose from " + String.join(", ", setters.keySet()));
            }
        }
        conflicts.forEach((names, message) -> {
            if (names.stream().filter(name -> isOn(given.get(name))).count() > 1) {
                throw new IllegalArgumentException(message);
            }
        });
        setters.forEach((name, setter) -> {
            Object value = given.get(name);
            try {
                if (value != null) {
                    setter.accept(values, value);
                }
            } catch (PlainValues.WrongKind e) {
                throw new IllegalArgumentException(OptionNames.mention(name) + " " + e.getMessage(), e);
            }
        });
    }

    private static boolean isOn(@Nullable Object value) {
        return value != null && !value.equals(false);
    }
}
