package io.sonant.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The options of a table of measures. */
public final class TableKeys {
    public static final OptionTable TABLE = new OptionTable();

    public static final OptionKey<Path> TEXTGRIDS = TABLE.option(
            "textgrids", Kind.path("DIR"), null, "Make a row for each labelled interval of these TextGrids.");
    public static final OptionKey<String> TIER = TABLE.option(
            "tier",
            Kind.of("NAME|NUMBER|GLOB", String.class, PlainValues::nameOrNumber),
            null,
            "Their tier of intervals, if they have several. An exact name wins.");

    public static final OptionKey<String> WITH_TIER = TABLE.option(
            "with_tier",
            Kind.of("NAME|NUMBER|GLOB", String.class, PlainValues::nameOrNumber),
            null,
            "Add the label that encloses each interval's middle in this other tier.");
    public static final OptionKey<String> LABELS = TABLE.option(
            "labels",
            Kind.text("REGEX").where(TableKeys::isPattern, "a regular expression"),
            null,
            "Take only the intervals with such a label.");
    public static final OptionKey<List<Double>> POINTS = TABLE.option(
            "points",
            Kind.several("PERCENT,...", Double.class, PlainValues::numbers)
                    .where(all -> all.stream().allMatch(x -> x >= 0 && x <= 100), "from 0 to 100"),
            List.of(),
            "Add each measure's value at these shares of the interval.");
    public static final OptionKey<Path> CHART =
            TABLE.option("chart", Kind.path("FILE"), null, "Draw the rows by F1 and F2, as SVG or PNG.");

    /** Of an export to Praat's files. */
    public static final OptionTable EXPORT = new OptionTable();

    public static final OptionKey<Boolean> FORCE =
            EXPORT.flag("force", "Replace files that were corrected, or are not from an export.");

    private static boolean isPattern(String text) {
        try {
            Pattern.compile(text);
            return true;
        } catch (PatternSyntaxException e) {
            return false;
        }
    }

    private TableKeys() {}
}
