package io.sonant.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints a Markdown table, a row at a time. Numbers get two decimals, and NaN reads as a skipped peer. */
public final class Table {
    public Table(String title, String... columns) {
        System.out.println("\n## " + title + "\n");
        row((Object[]) columns);
        System.out.println("|---".repeat(columns.length) + "|");
    }

    public void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(Table::text).collect(Collectors.joining(" | ", "| ", " |")));
    }

    private static String text(Object cell) {
        if (cell instanceof Double number) {
            return number.isNaN() ? "skipped" : String.format(Locale.ROOT, "%.2f", number);
        }
        return String.valueOf(cell).replace("|", "\\|");
    }
}
