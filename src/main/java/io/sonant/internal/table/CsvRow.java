package io.sonant.internal.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** One line of CSV as RFC 4180 has it, the same in every locale. */
final class CsvRow {
    /** What a spreadsheet would run as a formula, and what would look like such a text once it is guarded. */
    private static final Pattern FORMULA = Pattern.compile("'*(\\s*[=+\\-@]|[\t\r])");

    private final StringJoiner cells = new StringJoiner(",", "", "\r\n");

    /** A user's text, in quotes. An apostrophe before a formula's first sign keeps it text in a spreadsheet. */
    CsvRow text(String text) {
        cells.add((FORMULA.matcher(text).lookingAt() ? "\"'" : "\"") + text.replace("\"", "\"\"") + '"');
        return this;
    }

    /** A number to some decimals, or an empty cell for NaN. */
    CsvRow number(double value, int decimals) {
        cells.add(
                Double.isFinite(value)
                        ? BigDecimal.valueOf(value)
                                .setScale(decimals, RoundingMode.HALF_EVEN)
                                .stripTrailingZeros()
                                .toPlainString()
                        : "");
        return this;
    }

    @Override
    public String toString() {
        return cells.toString();
    }
}
