package io.sonant.internal.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The arguments of a launcher on Windows. They come in a variable, since java.exe turns what its code page lacks into question marks. So
 * this does what java.exe would: it splits the line, and expands wildcards.
 */
final class WindowsArguments {
    /** The variable. It counts only if there are no other arguments. */
    static final String VARIABLE = "SONANT_ARGUMENTS";

    private WindowsArguments() {}

    /** The words of a command line, by the rules of Microsoft's C runtime. Backslashes are special only before a quote. */
    static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean isQuoted = false;
        boolean hasWord = false;
        int backslashes = 0;
        for (char c : (line + " ").toCharArray()) {
            if (c == '"') {
                word.setLength(word.length() - (backslashes + 1) / 2);
                if (backslashes % 2 == 1) {
                    word.append(c);
                } else {
                    isQuoted = !isQuoted;
                }
                hasWord = true;
            } else if (isQuoted || (c != ' ' && c != '\t')) {
                word.append(c);
                hasWord = true;
            } else if (hasWord) {
                words.add(word.toString());
                word.setLength(0);
                hasWord = false;
            }
            backslashes = c == '\\' ? backslashes + 1 : 0;
        }
        if (hasWord) {
            words.add(word.substring(0, word.length() - 1));
        }
        return words;
    }

    /** Replaces each input with a wildcard in its last name by the files that match. An option's value stays as it is. */
    static String[] expand(List<String> words, Predicate<String> takesValue) {
        List<String> expanded = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            boolean isInput = !word.startsWith("-") && (i == 0 || !takesValue.test(words.get(i - 1)));
            expanded.addAll(isInput ? matches(word) : List.of(word));
        }
        return expanded.toArray(String[]::new);
    }

    private static List<String> matches(String word) {
        int start = 1 + Math.max(word.lastIndexOf(':'), Math.max(word.lastIndexOf('/'), word.lastIndexOf('\\')));
        String name = word.substring(start);
        if (!name.contains("*") && !name.contains("?")) {
            return List.of(word);
        }
        Pattern pattern = Pattern.compile(
                ("\\Q" + name + "\\E").replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"),
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        String folder = word.substring(0, start);
        List<String> found = Stream.of(Objects.requireNonNullElse(new File(folder + ".").list(), new String[0]))
                .filter(pattern.asMatchPredicate())
                .sorted()
                .map(file -> folder + file)
                .toList();
        if (found.isEmpty()) {
            throw new IllegalArgumentException(word + ": no file matches; check the path");
        }
        return found;
    }
}
