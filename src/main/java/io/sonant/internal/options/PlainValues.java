package io.sonant.internal.options;

import io.sonant.data.PitchCurve;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads an option's value from what JSON, Python or the command line gives. */
public final class PlainValues {
    private PlainValues() {}

    /** A value of the wrong kind. The key puts the option's name in front of the message. */
    public static final class WrongKind extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        /** With {@code kind} such as "a number". */
        public WrongKind(Object given, String kind) {
            super("is " + (given instanceof String ? "\"" + given + "\"" : given) + "; it must be " + kind);
        }
    }

    /** Any number. */
    public static double number(Object given) {
        if (given instanceof Number number) {
            return number.doubleValue();
        }
        throw new WrongKind(given, "a number");
    }

    /** A whole number, which may be written as 16000.0. */
    public static long whole(Object given) {
        if (given instanceof Number number && number.doubleValue() == (double) number.longValue()) {
            return number.longValue();
        }
        throw new WrongKind(given, "a whole number");
    }

    /** A whole number of 32 bits. */
    public static int integer(Object given) {
        long whole = whole(given);
        if (whole != (int) whole) {
            throw new WrongKind(given, "a whole number under 2^31");
        }
        return (int) whole;
    }

    /** True or false. */
    public static boolean flag(Object given) {
        if (given instanceof Boolean flag) {
            return flag;
        }
        throw new WrongKind(given, "true or false");
    }

    /** Any text. */
    public static String text(Object given) {
        if (given instanceof String text) {
            return text;
        }
        throw new WrongKind(given, "a name");
    }

    /** Any text, or a whole number as text. */
    static String nameOrNumber(Object given) {
        return given instanceof Number ? String.valueOf(whole(given)) : text(given);
    }

    /** A path, or its text. */
    public static Path path(Object given) {
        return given instanceof Path path ? path : Path.of(text(given));
    }

    /** A list of numbers. */
    public static List<Double> numbers(Object given) {
        if (given instanceof List<?> several) {
            return several.stream().map(PlainValues::number).toList();
        }
        if (given instanceof Number one) {
            return List.of(number(one));
        }
        throw new WrongKind(given, "a list of numbers");
    }

    /** A value as a user would type it, to seven digits. */
    static String show(Object value) {
        if (value instanceof Collection<?> several) {
            return several.stream().map(PlainValues::show).collect(Collectors.joining(","));
        }
        if (value instanceof PitchCurve curve) {
            return show(curve.at(0));
        }
        return value instanceof Double number && Double.isFinite(number)
                ? new BigDecimal(number, MathContext.DECIMAL32)
                        .stripTrailingZeros()
                        .toPlainString()
                : value instanceof Enum<?> ? value.toString().toLowerCase(Locale.ROOT) : value.toString();
    }

    /** A constant, or its name in any case. */
    public static <E extends Enum<E>> E choice(Object given, Class<E> type) {
        String name = given.toString().strip();
        for (E constant : type.getEnumConstants()) {
            if (name.equalsIgnoreCase(constant.toString()) || name.equalsIgnoreCase(constant.name())) {
                return constant;
            }
        }
        throw new WrongKind(given, "one of " + Arrays.toString(type.getEnumConstants()));
    }

    /** Constants from a collection, or from names between commas. */
    public static <E extends Enum<E>> List<E> choices(Object given, Class<E> type) {
        Collection<?> names = given instanceof Collection<?> several
                ? several
                : List.of(given.toString().split(",", -1));
        return names.stream()
                .map(name -> choice(String.valueOf(name), type))
                .distinct()
                .toList();
    }

    /** One list of numbers in a map, such as the {@code seconds} of a track. */
    public static double[] column(Object given, String name) {
        if (given instanceof Map<?, ?> columns && columns.get(name) instanceof double[] numbers) {
            return numbers;
        }
        if (given instanceof Map<?, ?> columns && columns.get(name) instanceof Collection<?> numbers) {
            return numbers.stream().mapToDouble(PlainValues::number).toArray();
        }
        throw new WrongKind(given, "points with a list of " + name);
    }
}
