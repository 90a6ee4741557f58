package io.sonant.data;

import io.sonant.internal.options.TableKeys;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What the rows of a table are: recordings, or the labelled intervals of their TextGrids. Immutable. */
public final class TableOptions extends Options {
    private TableOptions(Builder builder) {
        super(builder);
        require(tier().isEmpty() || textgrids().isPresent(), TableKeys.TIER + " needs " + TableKeys.TEXTGRIDS);
        require(withTier().isEmpty() || textgrids().isPresent(), TableKeys.WITH_TIER + " needs " + TableKeys.TEXTGRIDS);
        require(labels().isEmpty() || textgrids().isPresent(), TableKeys.LABELS + " needs " + TableKeys.TEXTGRIDS);
    }

    /** A row for each recording. */
    public static TableOptions defaults() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts from these options. */
    public Builder toBuilder() {
        return builder().take(TableKeys.TABLE, values);
    }

    /** The folder of TextGrids; if empty, there is a row for each recording. */
    public Optional<Path> textgrids() {
        return values.find(TableKeys.TEXTGRIDS);
    }

    /** The name of the tier; if empty, a TextGrid must have only one tier of intervals. */
    public Optional<String> tier() {
        return values.find(TableKeys.TIER);
    }

    /** The tier whose enclosing label is added to each row, if any. */
    public Optional<String> withTier() {
        return values.find(TableKeys.WITH_TIER);
    }

    /** The regular expression that picks intervals; if empty, all labelled ones have a row. */
    public Optional<String> labels() {
        return values.find(TableKeys.LABELS);
    }

    /** The shares of each interval, in per cent, at which every measure is given. */
    public List<Double> points() {
        return values.get(TableKeys.POINTS);
    }

    /** The file for a vowel chart, if any. */
    public Optional<Path> chart() {
        return values.find(TableKeys.CHART);
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(TableKeys.TABLE);
        }

        /** Makes a row for each labelled interval. The results {@code a/b.json} take {@code a/b.TextGrid} in this folder. */
        public Builder textgrids(Path folder) {
            return set(TableKeys.TEXTGRIDS, folder);
        }

        /** The tier of intervals: its name, or else its number from 1, or else a glob such as {@code *phone*}. */
        public Builder tier(String name) {
            return set(TableKeys.TIER, name);
        }

        /** Adds a column with the label that encloses each interval's middle in another tier, named as for {@link #tier}. */
        public Builder withTier(String name) {
            return set(TableKeys.WITH_TIER, name);
        }

        /** Takes only intervals whose whole label matches. An expression that starts with ^ or ends with $ may match a part. */
        public Builder labels(String regex) {
            return set(TableKeys.LABELS, regex);
        }

        /** Adds each measure's value at these shares of the interval, from 0 to 100 per cent. */
        public Builder points(double... percent) {
            return set(TableKeys.POINTS, Arrays.stream(percent).boxed().toList());
        }

        /** Also draws F2 by F1, with a label and an ellipse for each vowel, into an .svg or .png file. */
        public Builder chart(Path file) {
            return set(TableKeys.CHART, file);
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if there is a tier but no folder of TextGrids
         */
        public TableOptions build() {
            return new TableOptions(this);
        }
    }
}
