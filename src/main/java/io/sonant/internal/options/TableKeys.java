package io.sonant.internal.options;

import java.nio.file.Path;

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

    private TableKeys() {}
}
