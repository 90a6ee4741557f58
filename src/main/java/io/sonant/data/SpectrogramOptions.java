package io.sonant.data;

import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.OptionTable;

/**
 * Which rows of the F0-adaptive Gaussian spectrogram to compute. Row r is centred on sample round(start * rate) + r *
 * stride, stopping before round(end * rate). Immutable.
 */
public final class SpectrogramOptions extends Options {
    private static final OptionTable TABLE = new OptionTable(AnalysisOptions.TABLE);
    private static final OptionKey<Double> START_SECONDS = TABLE.number("start", 0.0);
    private static final OptionKey<Double> END_SECONDS = TABLE.number("end", Double.POSITIVE_INFINITY);
    private static final OptionKey<Integer> STRIDE = TABLE.integer("stride", 1);
    private static final OptionKey<Boolean> GROUP_DELAY = TABLE.flag("group_delay", false);

    private final AnalysisOptions analysis;

    private SpectrogramOptions(Builder builder) {
        super(builder);
        analysis = AnalysisOptions.builder().take(AnalysisOptions.TABLE, values).build();
        requireSpan(startSeconds(), endSeconds());
        require(stride() >= 1, "the stride is " + stride() + "; it must be at least 1");
    }

    /** A row for every sample, without group delay. */
    public static SpectrogramOptions defaults() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts from these options. */
    public Builder toBuilder() {
        return builder().take(TABLE, values);
    }

    /** Where F0, the FFT size, the rate and the channel come from. */
    public AnalysisOptions analysis() {
        return analysis;
    }

    /** The time of the first row. */
    public double startSeconds() {
        return values.get(START_SECONDS);
    }

    /** The time before which the rows stop; infinite for the end of the sound. */
    public double endSeconds() {
        return values.get(END_SECONDS);
    }

    /** The distance between rows in samples. */
    public int stride() {
        return values.get(STRIDE);
    }

    /** Whether group delay is computed too. */
    public boolean groupDelay() {
        return values.get(GROUP_DELAY);
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(TABLE);
        }

        /** Takes F0, its range, the FFT size, the rate and the channel from these options. */
        public Builder analysis(AnalysisOptions analysis) {
            return take(AnalysisOptions.TABLE, analysis.values);
        }

        /** The time of the first row; 0 by default. */
        public Builder startSeconds(double startSeconds) {
            return set(START_SECONDS, startSeconds);
        }

        /** The time before which the rows stop; by default the end of the sound. */
        public Builder endSeconds(double endSeconds) {
            return set(END_SECONDS, endSeconds);
        }

        /** The distance between rows in samples; 1 by default. */
        public Builder stride(int stride) {
            return set(STRIDE, stride);
        }

        /** Whether to compute group delay too. */
        public Builder groupDelay(boolean groupDelay) {
            return set(GROUP_DELAY, groupDelay);
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if a value is outside its limits
         */
        public SpectrogramOptions build() {
            return new SpectrogramOptions(this);
        }
    }
}
