package io.sonant.data;

import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.OptionValues;
import io.sonant.internal.options.ViewKeys;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the options of every call share: equality by value, and one serial form. The manual's page on options gives the
 * limits and the defaults, which are the command's. Immutable.
 */
public abstract class Options {
    final OptionValues values;

    Options(AbstractBuilder<?> builder) {
        values = new OptionValues().take(builder.table, builder.values);
        builder.table.check(values);
    }

    /**
     * The options that differ from their defaults, as the numbers, booleans, strings, lists and maps of JSON. The names
     * are the command's flags with underscores, such as {@code f0_min}. {@link AbstractBuilder#with} reads them back.
     */
    public final Map<String, Object> toMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        values.asMap().forEach((name, value) -> map.put(name, plain(value)));
        return map;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Options that
                && getClass() == that.getClass()
                && values.asMap().equals(that.values.asMap());
    }

    @Override
    public final int hashCode() {
        return values.asMap().hashCode();
    }

    @Override
    public String toString() {
        return getClass().getSimpleName() + values.asMap();
    }

    final OptionalInt optionalInt(OptionKey<Integer> key) {
        return values.find(key).map(OptionalInt::of).orElse(OptionalInt.empty());
    }

    final OptionalDouble optionalDouble(OptionKey<Double> key) {
        return values.find(key).map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    static void requireSpan(double start, double end) {
        require(
                start < end,
                ViewKeys.START + " is " + start + " s and " + ViewKeys.END + " " + end
                        + " s; the start must be before the end");
    }

    private static Object plain(Object value) {
        if (value instanceof F0Track track) {
            return Map.of("seconds", list(track.seconds()), "hz", list(track.hz()));
        } else if (value instanceof PitchCurve curve) {
            return curve.equals(PitchCurve.constant(curve.at(0)))
                    ? curve.at(0)
                    : Map.of("seconds", list(curve.seconds()), "ratios", list(curve.ratios()));
        } else if (value instanceof TimeMap map) {
            return new TreeMap<>(
                    Map.of("seconds", list(map.inputSeconds()), "output_seconds", list(map.outputSeconds())));
        } else if (value instanceof Collection<?> several) {
            return several.stream().map(Options::plain).toList();
        }
        return value instanceof Number || value instanceof Boolean ? value : value.toString();
    }

    private static List<Double> list(double[] numbers) {
        return Arrays.stream(numbers).boxed().toList();
    }

    /**
     * What every builder of options shares.
     *
     * @param <B> the builder itself
     */
    public abstract static class AbstractBuilder<B extends AbstractBuilder<B>> {
        final OptionValues values = new OptionValues();
        private final OptionTable table;

        AbstractBuilder(OptionTable table) {
            this.table = table;
        }

        /**
         * Sets options by name: those of {@link Options#toMap}, or any of the command's, such as {@code semitones}. A
         * value may also have the type that the builder's method takes. A null value is skipped.
         *
         * @throws IllegalArgumentException if a name is unknown, a value is of the wrong kind, or two conflict
         */
        public final B with(Map<String, ?> options) {
            table.apply(options, values);
            return self();
        }

        final <T> B set(OptionKey<T> key, T value) {
            values.set(key, Objects.requireNonNull(value));
            return self();
        }

        /** Sets an option as its name would, with all that it sets and takes back. */
        final <T> B give(OptionKey<T> key, T value) {
            return with(Map.of(key.name(), value));
        }

        final B take(OptionTable part, OptionValues source) {
            values.take(part, source);
            return self();
        }

        @SuppressWarnings("unchecked")
        private B self() {
            return (B) this;
        }
    }
}
