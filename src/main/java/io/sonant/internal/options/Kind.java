package io.sonant.internal.options;

import io.sonant.data.ShiftOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The values that an option takes.
 *
 * @param label stands for a value in the help, and names its unit if it has one
 * @param type what the command line makes of a value, or of each of several
 * @param several whether the command line takes several values, between commas
 * @param reader takes a value of the option's own type or of the serial form
 * @param allows whether a value is within the limits
 * @param limits those in words, such as "from 0 to 1", or nothing
 */
public record Kind<T>(
        String label, Class<?> type, boolean several, Function<Object, T> reader, Predicate<T> allows, String limits) {
    /** A change of a voice's pitch, duration or formants. */
    public static final Kind<Double> RATIO = number("RATIO").from(ShiftOptions.MIN_RATIO, ShiftOptions.MAX_RATIO);

    /** A switch. */
    static final Kind<Boolean> FLAG = of("", boolean.class, PlainValues::flag);

    static final Kind<Integer> COUNT = integer("N");
    static final Kind<Long> SEED = of("N", Long.class, PlainValues::whole);
    static final Kind<Double> SECONDS = number("SECONDS");
    static final Kind<Double> HZ = number("HZ");

    static <T> Kind<T> of(String label, Class<?> type, Function<Object, T> reader) {
        return new Kind<>(label, type, false, reader, any -> true, "");
    }

    static Kind<Double> number(String label) {
        return of(label, Double.class, PlainValues::number);
    }

    static Kind<Integer> integer(String label) {
        return of(label, Integer.class, PlainValues::integer);
    }

    static Kind<String> text(String label) {
        return of(label, String.class, PlainValues::text);
    }

    static Kind<Path> path(String label) {
        return of(label, Path.class, PlainValues::path);
    }

    static <E extends Enum<E>> Kind<E> choice(Class<E> type) {
        return of("NAME", type, given -> PlainValues.choice(given, type));
    }

    static <T> Kind<T> several(String label, Class<?> type, Function<Object, T> reader) {
        return new Kind<>(label, type, true, reader, any -> true, "");
    }

    /** Two numbers that are each of this kind, the lower first. */
    static Kind<List<Double>> range(Kind<Double> ends) {
        return several("LOW,HIGH", Double.class, PlainValues::numbers)
                .where(
                        pair -> pair.size() == 2
                                && pair.get(0) <= pair.get(1)
                                && pair.stream().allMatch(ends.allows),
                        "two numbers " + ends.limits + ", the lower first");
    }

    Kind<T> where(Predicate<T> test, String words) {
        return new Kind<>(label, type, several, reader, test, words);
    }

    Kind<T> from(double least, double most) {
        return numbers(
                x -> x >= least && x <= most, "from " + PlainValues.show(least) + " to " + PlainValues.show(most));
    }

    Kind<T> atLeast(double least) {
        return numbers(x -> x >= least && x <= Double.MAX_VALUE, "at least " + PlainValues.show(least));
    }

    Kind<T> above(double limit) {
        return numbers(x -> x > limit && x <= Double.MAX_VALUE, "above " + PlainValues.show(limit));
    }

    private Kind<T> numbers(DoublePredicate test, String words) {
        return where(value -> test.test(PlainValues.number(value)), words);
    }
}
