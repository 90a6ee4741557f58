package io.sonant.internal.io.text;

import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.options.TableKeys;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A TextGrid that Praat saved as a text file or a short text file. The two forms hold the same numbers and quoted texts
 * in the same order, and differ only in the words between them.
 *
 * @param endSeconds where its time axis ends
 * @param tiers its tiers of intervals; those of points are left out
 */
public record TextGrid(double endSeconds, List<Tier> tiers) {
    /** A tier of intervals. */
    public record Tier(String name, List<Interval> intervals) {}

    /** A stretch of time in seconds, and its label, which may be empty. */
    public record Interval(double start, double end, String label) {}

    /** Reads a file in UTF-8 or UTF-16. */
    public static TextGrid read(Path path) throws BadFileException {
        Tokens tokens = new Tokens(String.join("\n", TextFiles.exactLines(path)));
        if (!tokens.hasText()
                || !tokens.text().startsWith("ooTextFile")
                || !tokens.text().equals("TextGrid")) {
            throw new BadFileException("is not a TextGrid; in Praat, select the TextGrid and use Save as text file");
        }
        tokens.number();
        double end = tokens.number();
        List<Tier> tiers = new ArrayList<>();
        for (int left = tokens.atEnd() ? 0 : tokens.count(); left > 0; left--) {
            boolean ofIntervals = tokens.text().equals("IntervalTier");
            Tier tier = new Tier(tokens.text(), new ArrayList<>());
            tokens.number();
            tokens.number();
            for (int items = tokens.count(); items > 0; items--) {
                double start = tokens.number();
                Interval interval = new Interval(start, ofIntervals ? tokens.number() : start, tokens.text());
                if (interval.end < start) {
                    throw tokens.damaged("an interval that ends before it starts");
                }
                tier.intervals.add(interval);
            }
            if (ofIntervals) {
                tiers.add(tier);
            }
        }
        if (!tokens.atEnd()) {
            throw tokens.damaged("more than its sizes count");
        }
        return new TextGrid(end, tiers);
    }

    /** The one tier of a name, or without a name the only tier. */
    public Tier tier(Optional<String> name) throws BadFileException {
        List<Tier> found = tiers.stream()
                .filter(tier -> name.isEmpty() || tier.name.equals(name.get()))
                .toList();
        if (found.size() == 1) {
            return found.get(0);
        }
        String names = tiers.stream().map(tier -> FileErrors.quote(tier.name)).collect(Collectors.joining(", "));
        throw new BadFileException("has " + (found.isEmpty() ? "no tier" : found.size() + " tiers") + " of intervals"
                + name.map(wanted -> " named " + FileErrors.quote(wanted)).orElse("")
                + (tiers.isEmpty()
                        ? "; add one"
                        : "; give " + TableKeys.TIER + " a name that stands once in " + names));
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
            long line =
                    1 + source.chars().limit(position).filter(c -> c == '\n').count();
            return new BadFileException(
                    (position >= source.length() ? "is cut short" : "has " + what + ", on line " + line)
                            + "; save it again from Praat");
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
