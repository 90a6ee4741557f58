package io.sonant.internal.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Splits lines of text into cells, and tells numbers from words. */
public final class Cells {
    /** As a separator, any run of spaces and tabs. */
    public static final char SPACES = ' ';

    private static final Set<String> MISSING =
            Set.of("", "nan", "-nan", "+nan", "--undefined--", "na", "n/a", "#n/a", "<na>", "null", "none");

    private static final Pattern ERROR = Pattern.compile("#(N/A|DIV/0!|VALUE!|NUM!|REF!|NAME\\?)");

    /** As Python, R, and spreadsheets in several languages write them. */
    private static final Set<String> TRUE = Set.of("true", "wahr", "vrai", "verdadero", "vero");

    private static final Set<String> FALSE = Set.of("false", "falsch", "faux", "falso");

    /** A time as pandas writes it, and so openSMILE's Python package. */
    private static final Pattern DURATION = Pattern.compile("\\b0 days (\\d\\d):(\\d\\d):(\\d\\d)(\\.\\d+)?");

    private Cells() {}

    /** A line without its comment: from # on, or all of a line that starts with % or //. Times become seconds. */
    static String withoutComment(String line) {
        String start = line.stripLeading();
        if (start.startsWith("%") || start.startsWith("//")) {
            return "";
        }
        int hash = line.indexOf('#');
        // A spreadsheet's errors, such as #N/A and #DIV/0!, are cells.
        while (hash >= 0
                && (isQuoted(line, hash)
                        || ERROR.matcher(line).region(hash, line.length()).lookingAt())) {
            hash = line.indexOf('#', hash + 1);
        }
        return inSeconds(hash < 0 ? line : line.substring(0, hash));
    }

    /** Whether a cell is a truth value. */
    static boolean isTruth(String cell) {
        return !cell.isEmpty()
                && !isDigit(cell.charAt(0))
                && (TRUE.contains(lower(cell)) || FALSE.contains(lower(cell)));
    }

    /** In a column of words: 1 for one that says yes or voiced, 0 for its opposite, and NaN for any other. */
    static double flag(String word) {
        String lower = lower(word);
        if (TRUE.contains(lower) || List.of("yes", "y", "t", "v", "voiced").contains(lower)) {
            return 1;
        }
        return FALSE.contains(lower)
                        || List.of("no", "n", "f", "u", "uv", "unvoiced").contains(lower)
                ? 0
                : Double.NaN;
    }

    /** The cells of a line, without their quotes and outer spaces. */
    public static List<String> split(String line, char separator) {
        String text = separator == SPACES ? line.strip() : line;
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '"';
            if (!quoted && (c == separator || (separator == SPACES && c == '\t'))) {
                if (separator != SPACES || i > start) {
                    cells.add(unquote(text.substring(start, i)));
                }
                start = i + 1;
            }
        }
        cells.add(unquote(text.substring(start)));
        return cells;
    }

    /** Whether a cell is empty or says that it has no value. */
    public static boolean isMissing(String cell) {
        return (cell.isEmpty() || !isDigit(cell.charAt(0))) && MISSING.contains(lower(cell));
    }

    /** Whether a cell is a decimal number, with a point or a comma, and perhaps an exponent. */
    public static boolean isNumber(String cell) {
        int start = afterSign(cell, 0);
        int end = afterDigits(cell, start);
        int digits = end - start;
        if (end < cell.length() && (cell.charAt(end) == '.' || cell.charAt(end) == ',')) {
            end = afterDigits(cell, end + 1);
            digits = end - start - 1;
        }
        if (end < cell.length() && (cell.charAt(end) == 'e' || cell.charAt(end) == 'E')) {
            int exponent = afterSign(cell, end + 1);
            end = exponent < cell.length() ? afterDigits(cell, exponent) : -1;
        }
        return digits > 0 && end == cell.length();
    }

    /** A number such as 1,050.5 or 1 050,5 without its thousands separator, if that cannot be the decimal mark. */
    static String withoutGrouping(String cell) {
        return cell.replaceFirst("^([1-9]\\d?)(?:,(?=\\d{3}\\.)|\\.(?=\\d{3},)|[ '](?=\\d{3}[.,]))", "$1");
    }

    /** The value of a cell that {@link #isNumber}. */
    public static double parse(String cell) {
        return Double.parseDouble(cell.replace(',', '.'));
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static String lower(String cell) {
        return cell.toLowerCase(Locale.ROOT);
    }

    /** Inside a first cell in quotes that is no comment itself, such as a file's name. */
    private static boolean isQuoted(String line, int at) {
        return line.startsWith("\"") && at > 1 && line.indexOf('"', 1) > at;
    }

    private static String inSeconds(String line) {
        return !line.contains("0 days ")
                ? line
                : DURATION.matcher(line)
                        .replaceAll(time -> (3600 * Integer.parseInt(time.group(1))
                                        + 60 * Integer.parseInt(time.group(2))
                                        + Integer.parseInt(time.group(3)))
                                + (time.group(4) == null ? "" : time.group(4)));
    }

    private static int afterSign(String cell, int at) {
        return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String cell, int from) {
        int at = from;
        while (at < cell.length() && isDigit(cell.charAt(at))) {
            at++;
        }
        return at;
    }

    private static String unquote(String raw) {
        String cell = raw.strip();
        int last = cell.length() - 1;
        boolean quoted = last > 0 && cell.charAt(0) == cell.charAt(last) && "\"'".indexOf(cell.charAt(0)) >= 0;
        return quoted ? cell.substring(1, last).strip() : cell;
    }
}
