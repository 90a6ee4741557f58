package io.sonant.internal.io.text;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.options.OptionKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A TextGrid that Praat saved as text. The long and the short form hold the same numbers and quoted texts in the same
 * order, and differ only in the words between them. The chronological form lists the tiers first, and then all items.
 *
 * @param endSeconds where its time axis ends
 * @param tiers its tiers of intervals; those of points are left out
 */
public record TextGrid(double endSeconds, List<Tier> tiers) {
    /** A tier of intervals, with its number among all tiers, from 1 as in Praat. */
    public record Tier(int number, String name, List<Interval> intervals) {}

    /** A stretch of time in seconds, and its label, which may be empty. */
    public record Interval(double start, double end, String label) {}

    /** Reads a file in UTF-8, UTF-16 or Latin-1. */
    public static TextGrid read(Path path) throws IOException {
        Tokens tokens = new Tokens(String.join("\n", TextFiles.praatLines(path)));
        String kind = tokens.hasText() ? tokens.text() : "";
        boolean chronological = kind.equals("Praat chronological TextGrid text file");
        if (!chronological && !(kind.startsWith("ooTextFile") && tokens.text().equals("TextGrid"))) {
            throw new BadFileException("is not a TextGrid; in Praat, select the TextGrid and use Save as text file");
        }
        tokens.number();
        double end = tokens.number();
        int count = tokens.atEnd() ? 0 : tokens.count();
        Map<Integer, Tier> tiers = new LinkedHashMap<>();
        for (int number = 1; number <= count; number++) {
            boolean ofIntervals = tokens.text().equals("IntervalTier");
            Tier tier = new Tier(number, tokens.text(), new ArrayList<>());
            if (ofIntervals) {
                tiers.put(number, tier);
            }
            tokens.number();
            tokens.number();
            for (int items = chronological ? 0 : tokens.count(); items > 0; items--) {
                readItem(tokens, tiers.get(number));
            }
        }
        while (chronological && !tokens.atEnd()) {
            int number = tokens.count();
            if (number < 1 || number > count) {
                throw tokens.wrong("an item of tier " + number + ", which it lacks");
            }
            readItem(tokens, tiers.get(number));
        }
        if (!tokens.atEnd()) {
            throw tokens.damaged("more than its sizes count");
        }
        return new TextGrid(end, List.copyOf(tiers.values()));
    }

    /** The tier with a name, or else with that number, or else that fits it as a glob. Without one, the only tier. */
    public Tier tier(Optional<String> wanted, OptionKey<String> option) throws BadFileException {
        List<Tier> found = wanted.map(this::matching).orElse(tiers);
        if (found.size() == 1) {
            return found.get(0);
        }
        String names = tiers.stream()
                .map(tier -> tier.number + " " + FileErrors.quote(tier.name))
                .collect(Collectors.joining(", "));
        throw new BadFileException("has " + (found.isEmpty() ? "no tier" : found.size() + " tiers") + " of intervals"
                + wanted.map(name -> " named " + FileErrors.quote(name)).orElse("")
                + (tiers.isEmpty() ? "; add one" : "; give " + option + " the number or the name of one of " + names));
    }

    private List<Tier> matching(String wanted) {
        List<Predicate<Tier>> ways = List.of(
                tier -> tier.name.equals(wanted),
                tier -> String.valueOf(tier.number).equals(wanted),
                tier -> Globs.matches(wanted, tier.name));
        return ways.stream()
                .map(way -> tiers.stream().filter(way).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** An interval of a tier, or for null a point. */
    private static void readItem(Tokens tokens, @Nullable Tier tier) throws BadFileException {
        double start = tokens.number();
        double end = tier != null ? tokens.number() : start;
        if (end < start) {
            throw tokens.wrong("an interval that ends before it starts");
        }
        String label = tokens.text();
        if (tier != null) {
            tier.intervals.add(new Interval(start, end, label));
        }
    }

    /** The quoted texts and the numbers that stand alone. All else is a remark, as is a line's rest after "!". */
    private static final class Tokens {
        private final String source;
        private int position;

        Tokens(String source) {
            this.source = source;
        }

        boolean atEnd() {
            while (position < source.length() && source.charAt(position) != '"' && !Cells.isNumber(word())) {
                char first = source.charAt(position);
                int close = first == '!'
                        ? source.indexOf('\n', position)
                        : first == '[' ? source.indexOf(']', position) : position + word().length();
                position = close < 0 ? source.length() : Math.max(close, position + 1);
            }
            return position >= source.length();
        }

        boolean hasText() {
            return !atEnd() && source.charAt(position) == '"';
        }

        /** Inside a text, a quotation mark is doubled. */
        String text() throws BadFileException {
            if (!hasText()) {
                throw damaged("no quoted text where one belongs");
            }
            int close = source.indexOf('"', position + 1);
            while (close >= 0 && source.startsWith("\"\"", close)) {
                close = source.indexOf('"', close + 2);
            }
            if (close < 0) {
                throw damaged("a text that never ends");
            }
            String text = source.substring(position + 1, close).replace("\"\"", "\"");
            position = close + 1;
            return text;
        }

        double number() throws BadFileException {
            if (atEnd() || hasText() || !Double.isFinite(Cells.parse(word()))) {
                throw damaged("no number where one belongs");
            }
            String word = word();
            position += word.length();
            return Cells.parse(word);
        }

        int count() throws BadFileException {
            double count = number();
            if (count < 0 || count != (int) count) {
                throw damaged("no size where one belongs");
            }
            return (int) count;
        }

        BadFileException damaged(String what) {
            return position >= source.length()
                    ? new BadFileException("is cut short; save it again from Praat")
                    : wrong(what);
        }

        BadFileException wrong(String what) {
            long line =
                    1 + source.chars().limit(position).filter(c -> c == '\n').count();
            return new BadFileException(
                    "has " + what + ", on line " + line + "; correct it, or save it again from Praat");
        }

        private String word() {
            int end = position;
            while (end < source.length()
                    && !Character.isWhitespace(source.charAt(end))
                    && "=\"![".indexOf(source.charAt(end)) < 0) {
                end++;
            }
            return source.substring(position, end);
        }
    }
}
