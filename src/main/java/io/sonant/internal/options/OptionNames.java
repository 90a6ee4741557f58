package io.sonant.internal.options;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * How a message names an option. The library writes "lower the option `f0Min`", with the name of the builder's method.
 * The command prints that as "lower --f0-min", and the Python client as "lower f0_min".
 */
public final class OptionNames {
    /** A builder's method may end in a unit that its flag leaves out. */
    private static final Pattern MENTION = Pattern.compile("the option `([a-z][A-Za-z0-9]*?)(?:Seconds|Db|File)?`");

    private OptionNames() {}

    /** A message as the command gives it. */
    public static String asFlags(String message) {
        return MENTION.matcher(message).replaceAll(name -> "--" + words(name.group(1), "-"));
    }

    /** A message as the Python client gives it. */
    public static String asKeywords(String message) {
        return MENTION.matcher(message).replaceAll(name -> words(name.group(1), "_"));
    }

    /** Moves the options of the copies out of all that a shift of a corpus was given, and returns them. */
    public static Map<String, Object> takeCopyOptions(Map<String, Object> given) {
        Map<String, Object> taken = new HashMap<>(given);
        taken.keySet().removeIf(name -> !name.matches("copies|format|.*_range"));
        given.keySet().removeAll(taken.keySet());
        return taken;
    }

    /** The words for the option of a serial name. */
    static String mention(String name) {
        return "the option `"
                + Pattern.compile("_(.)")
                        .matcher(name)
                        .replaceAll(next -> next.group(1).toUpperCase(Locale.ROOT))
                + "`";
    }

    private static String words(String camelCase, String separator) {
        return camelCase.replaceAll("(?=[A-Z])", separator).toLowerCase(Locale.ROOT);
    }
}
