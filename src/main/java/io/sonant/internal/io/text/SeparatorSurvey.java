package io.sonant.internal.io.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Finds what separates the columns of a text file. Only lines of numbers vote, if there are any, so that titles and
 * headers cannot mislead. A comma is the hard case: "120,5" may be one number or two.
 */
public final class SeparatorSurvey {
    private static final String MARKS = ";\t|";

    private final int[] linesWithMark = new int[MARKS.length()];
    private int lines;
    private int linesWithSpaces;
    private int linesWithComma;
    private boolean commaCannotBeDecimal;
    private boolean headerHasCommas;
    private boolean firstPartsIncrease = true;
    private double lastFirstPart = Double.NEGATIVE_INFINITY;

    private SeparatorSurvey() {}

    /** The separator, for {@link Cells#split}. A file of one column gives one that it does not use. */
    static char find(Path path) throws IOException {
        SeparatorSurvey numbers = new SeparatorSurvey();
        SeparatorSurvey labelled = new SeparatorSurvey();
        TextFiles.forEachLine(path, (line, number) -> {
            String text = Cells.withoutComment(line);
            if (isAllNumbers(text)) {
                numbers.add(text);
            } else if (numbers.lines == 0 && !text.isBlank()) {
                numbers.headerHasCommas = text.strip().matches("\"?[A-Za-z]\\w*\"?,\"?[A-Za-z]\\w*\"?");
                if (text.chars().anyMatch(c -> Cells.isDigit((char) c))) {
                    // What stands inside a quoted name separates nothing.
                    labelled.add(text.replaceFirst("^(\"[^\"]*\"|'[^']*')", "name"));
                }
            }
            return true;
        });
        return (numbers.lines > 0 ? numbers : labelled).separator();
    }

    /** Whether any line holds numbers and nothing else. */
    public static boolean hasLineOfNumbers(Path path) throws IOException {
        boolean[] found = {false};
        TextFiles.forEachLine(path, (line, number) -> {
            found[0] = isAllNumbers(Cells.withoutComment(line));
            return !found[0];
        });
        return found[0];
    }

    private static boolean isAllNumbers(String text) {
        boolean hasNumber = false;
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || " \t,;|\"'".indexOf(text.charAt(i)) >= 0) {
                String word = text.substring(start, i);
                boolean isNumber = Cells.isNumber(word);
                if (!isNumber && !Cells.isMissing(word) && !Cells.isTruth(word)) {
                    return false;
                }
                hasNumber |= isNumber;
                start = i + 1;
            }
        }
        return hasNumber;
    }

    private void add(String line) {
        lines++;
        // A tab that indents, or that pads another separator, is only space.
        String text = line.stripLeading();
        boolean spaced = false;
        List<String> parts = Cells.split(text, ',');
        for (String part : parts) {
            spaced |= part.indexOf(' ') >= 0 || part.indexOf('\t') >= 0;
        }
        for (int m = 0; m < MARKS.length(); m++) {
            char mark = MARKS.charAt(m);
            linesWithMark[m] +=
                    text.indexOf(mark) >= 0 && (mark != '\t' || spaced || Cells.isNumber(text.strip())) ? 1 : 0;
        }
        linesWithSpaces += spaced ? 1 : 0;
        if (parts.size() > 1) {
            linesWithComma++;
            commaCannotBeDecimal |= !Cells.isNumber(text.strip()) || parts.contains("");
            double firstPart = Cells.isNumber(parts.get(0)) ? Cells.parse(parts.get(0)) : Double.NaN;
            firstPartsIncrease &= firstPart > lastFirstPart;
            lastFirstPart = firstPart;
        }
    }

    private char separator() {
        for (int m = 0; m < MARKS.length(); m++) {
            // Tabs in some lines and spaces in others are all just space.
            if (linesWithMark[m] > 0 && (MARKS.charAt(m) != '\t' || linesWithMark[m] >= linesWithSpaces)) {
                return MARKS.charAt(m);
            }
        }
        if (linesWithSpaces > 0 && (2 * linesWithSpaces > lines || linesWithComma == 0)) {
            return Cells.SPACES;
        }
        return commaCannotBeDecimal || (linesWithComma == lines && (firstPartsIncrease || headerHasCommas)) ? ',' : ';';
    }
}
