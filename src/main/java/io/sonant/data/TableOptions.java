package io.sonant.data;

import io.sonant.internal.options.TableKeys;
import java.nio.file.Path;
import java.util.Optional;

/** What the rows of a table are: recordings, or the labelled intervals of their TextGrids. Immutable. */
public final class TableOptions extends Options {
    private TableOptions(Builder builder) {
        super(builder);
        require(tier().isEmpty() || textgrids().isPresent(), TableKeys.TIER + " needs " + TableKeys.TEXTGRIDS);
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
