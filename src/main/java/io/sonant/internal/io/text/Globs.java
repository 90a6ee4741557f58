package io.sonant.internal.io.text;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Matches names against a shell's patterns. The file system's matcher would take the names for paths. */
final class Globs {
    private static final Pattern PART = Pattern.compile("\\[(!?)([^\\[\\]]+)]|\\{([^{}]*)}|.", Pattern.DOTALL);

    private Globs() {}

    /** With {@code *}, {@code ?}, {@code [a-z]} and <code>{one,other}</code>. */
    static boolean matches(String glob, String name) {
        try {
            return Pattern.compile(regex(glob), Pattern.DOTALL).matcher(name).matches();
        } catch (PatternSyntaxException backwardRange) {
            return false;
        }
    }

    private static String regex(String glob) {
        return PART.matcher(glob).results().map(Globs::regex).collect(Collectors.joining());
    }

    private static String regex(MatchResult part) {
        if (part.group(2) != null) {
            return "[" + part.group(1).replace('!', '^') + part.group(2).replaceAll("[\\\\^&]", "\\\\$0") + "]";
        }
        if (part.group(3) != null) {
            return Stream.of(part.group(3).split(",", -1))
                    .map(Globs::regex)
                    .collect(Collectors.joining("|", "(?:", ")"));
        }
        return part.group().equals("*") ? ".*" : part.group().equals("?") ? "." : Pattern.quote(part.group());
    }
}
