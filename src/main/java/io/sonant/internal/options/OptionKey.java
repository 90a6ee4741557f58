package io.sonant.internal.options;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One option. As text it is its name in the current {@link Spelling}, so a message simply includes it.
 *
 * @param name its name in the serial form and in Python, such as {@code f0_min}
 * @param method the builder's method
 * @param fallback its default, if it has one
 * @param help whole sentences, without its limits and default; none if the command line does not offer it
 */
public record OptionKey<T>(
        String name, String method, Kind<T> kind, @Nullable T fallback, String help) {
    /** An option whose method is named as it is. */
    static <T> OptionKey<T> of(String name, Kind<T> kind, @Nullable T fallback, String help) {
        StringBuilder method = new StringBuilder();
        for (String word : name.split("_", -1)) {
            method.append(method.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1));
        }
        return new OptionKey<>(name, method.toString(), kind, fallback, help);
    }

    /** Such as {@code --f0-min}. */
    public String flag() {
        return "--" + name.replace('_', '-');
    }

    /** The help, with the choices, the limits and the default. */
    public String description() {
        String text = help;
        if (kind.type().isEnum()) {
            text += (kind.several() ? " Any of " : " One of ")
                    + PlainValues.show(List.of(kind.type().getEnumConstants())).replace(",", ", ") + ".";
        }
        String limits = kind.limits();
        text += limits.isEmpty() ? "" : " " + Character.toUpperCase(limits.charAt(0)) + limits.substring(1) + ".";
        String shown = fallback == null || fallback instanceof Boolean ? "" : PlainValues.show(fallback);
        return shown.isEmpty() ? text : text + " Default: " + shown + ".";
    }

    /** A value from what a door was given, before its limits are checked. */
    public T read(Object given) {
        try {
            return kind.reader().apply(given);
        } catch (PlainValues.WrongKind e) {
            throw new IllegalArgumentException(this + " " + e.getMessage(), e);
        }
    }

    /** The value, if it is within the limits. */
    public T checked(T value) {
        if (!kind.allows().test(value)) {
            throw new IllegalArgumentException(
                    this + " is " + PlainValues.show(value) + "; it must be " + kind.limits());
        }
        return value;
    }

    @Override
    public String toString() {
        return switch (Spelling.current()) {
            case JAVA -> "the option `" + method + "`";
            case COMMAND -> flag();
            case PYTHON -> name;
        };
    }
}
