package io.sonant.internal.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Declares the options of one call, each once. Flags, help, checks, the serial form, equality and copying follow from
 * it. A name is the command's flag with underscores, and so is the Python client's keyword.
 */
public final class OptionTable {
    private final Map<String, Entry<?>> entries = new LinkedHashMap<>();
    private final List<OptionKey<?>> offered = new ArrayList<>();
    private final List<List<OptionKey<?>>> conflicts = new ArrayList<>();

    /** A table that starts with all that other tables have declared. */
    OptionTable(OptionTable... included) {
        for (OptionTable table : included) {
            accepting(table);
            offered.addAll(table.offered);
        }
    }

    /** Takes another table's names too, without offering them on the command line. */
    OptionTable accepting(OptionTable table) {
        entries.putAll(table.entries);
        conflicts.addAll(table.conflicts);
        return this;
    }

    /** Takes some of another table's options. */
    OptionTable including(OptionTable table, OptionKey<?>... keys) {
        for (OptionKey<?> key : keys) {
            entries.put(key.name(), Objects.requireNonNull(table.entries.get(key.name())));
            offered.add(key);
        }
        conflicts.addAll(table.conflicts);
        return this;
    }

    <T> OptionKey<T> option(String name, Kind<T> kind, @Nullable T fallback, String help) {
        return option(OptionKey.of(name, kind, fallback, help));
    }

    /** An option whose builder's method has another name, such as one with its unit. */
    <T> OptionKey<T> option(String name, String method, Kind<T> kind, @Nullable T fallback, String help) {
        return option(new OptionKey<>(name, method, kind, fallback, help));
    }

    /** A switch that is off by default. */
    OptionKey<Boolean> flag(String name, String help) {
        return option(name, Kind.FLAG, false, help);
    }

    /** A switch that is on by default. The help is that of {@code no_NAME}, which turns it off. */
    OptionKey<Boolean> flagOn(String name, String help) {
        OptionKey<Boolean> key = option(name, Kind.FLAG, true, "");
        alias("no_" + name, Kind.FLAG, help, (values, off) -> values.set(key, !off));
        return key;
    }

    /** A name that only sets other options. Names take effect in the order in which they were declared. */
    <T> OptionKey<T> alias(String name, Kind<T> kind, String help, BiConsumer<OptionValues, T> setter) {
        OptionKey<T> key = OptionKey.of(name, kind, null, help);
        return add(key, (values, value) -> setter.accept(values, key.checked(value)));
    }

    /** The same option in a smaller unit, of which {@code factor} make one of its own. */
    OptionKey<Double> scaled(String name, String label, OptionKey<Double> key, double factor, String help) {
        Kind<Double> kind = Kind.number(label)
                .where(x -> key.kind().allows().test(x / factor), key.kind().limits());
        Double fallback = key.fallback() != null ? key.fallback() * factor : null;
        OptionKey<Double> scaled = OptionKey.of(name, kind, fallback, help);
        return add(scaled, (values, value) -> values.set(key, scaled.checked(value) / factor));
    }

    /** Options of which only one may be given. Giving one takes back the others. */
    void conflict(OptionKey<?>... keys) {
        conflicts.add(List.of(keys));
    }

    /** What the command line offers, in the order of the help. */
    public List<OptionKey<?>> offered() {
        return List.copyOf(offered);
    }

    /** Whether a name is declared here. */
    public boolean has(String name) {
        return entries.containsKey(name);
    }

    /** Moves this table's options out of all that a call was given, and returns them. */
    public Map<String, Object> takeFrom(Map<String, Object> given) {
        Map<String, Object> taken = new HashMap<>(given);
        taken.keySet().retainAll(entries.keySet());
        given.keySet().removeAll(taken.keySet());
        return taken;
    }

    /** The checked values of options that are given by name. */
    public OptionValues read(Map<String, ?> given) {
        OptionValues values = new OptionValues();
        apply(given, values);
        check(values);
        return values;
    }

    /** Sets options by name. */
    public void apply(Map<String, ?> given, OptionValues values) {
        for (String name : given.keySet()) {
            if (!has(name)) {
                throw new IllegalArgumentException(
                        "there is no option " + name + "; choose from " + String.join(", ", entries.keySet()));
            }
        }
        for (List<OptionKey<?>> keys : conflicts) {
            List<OptionKey<?>> used =
                    keys.stream().filter(key -> isOn(given.get(key.name()))).toList();
            if (used.size() > 1) {
                throw new IllegalArgumentException(
                        used.get(0) + " and " + used.get(1) + " are both given; give only one of them");
            }
            if (!used.isEmpty()) {
                keys.forEach(key -> values.set(key, null));
            }
        }
        entries.forEach(
                (name, entry) -> Optional.ofNullable(given.get(name)).ifPresent(value -> entry.set(values, value)));
    }

    /** Refuses a value outside its limits. */
    public void check(OptionValues values) {
        entries.values().forEach(entry -> entry.check(values));
    }

    private <T> OptionKey<T> option(OptionKey<T> key) {
        return add(key, (values, value) -> values.set(key, value));
    }

    private <T> OptionKey<T> add(OptionKey<T> key, BiConsumer<OptionValues, T> setter) {
        entries.put(key.name(), new Entry<>(key, setter));
        if (!key.help().isEmpty()) {
            offered.add(key);
        }
        return key;
    }

    private static boolean isOn(@Nullable Object value) {
        return value != null && !value.equals(false);
    }

    private record Entry<T>(OptionKey<T> key, BiConsumer<OptionValues, T> setter) {
        void set(OptionValues values, Object given) {
            setter.accept(values, key.read(given));
        }

        void check(OptionValues values) {
            values.find(key).ifPresent(key::checked);
        }
    }
}
