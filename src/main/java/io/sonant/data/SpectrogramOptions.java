package io.sonant.data;

import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.ViewKeys;

/**
 * Which rows of the F0-adaptive Gaussian spectrogram to compute. Row r is centred on sample round(start * rate) + r *
 * stride, stopping before round(end * rate). Immutable.
 */
public final class SpectrogramOptions extends Options {
    private final AnalysisOptions analysis;

    private SpectrogramOptions(Builder builder) {
        super(builder);
        analysis = AnalysisOptions.builder().take(AnalysisKeys.TABLE, values).build();
        requireSpan(startSeconds(), endSeconds());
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
        return builder().take(ViewKeys.SPECTROGRAM, values);
    }

    /** Where F0, the FFT size, the rate and the channel come from. */
    public AnalysisOptions analysis() {
        return analysis;
    }

    /** The time of the first row. */
    public double startSeconds() {
        return values.get(ViewKeys.START);
    }

    /** The time before which the rows stop; infinite for the end of the sound. */
    public double endSeconds() {
        return values.find(ViewKeys.END).orElse(Double.POSITIVE_INFINITY);
    }

    /** The distance between rows in samples. */
    public int stride() {
        return values.get(ViewKeys.STRIDE);
    }

    /** Whether group delay is computed too. */
    public boolean groupDelay() {
        return values.get(ViewKeys.GROUP_DELAY);
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(ViewKeys.SPECTROGRAM);
        }

        /** Takes F0, its range, the FFT size, the rate and the channel from these options. */
        public Builder analysis(AnalysisOptions analysis) {
            return take(AnalysisKeys.TABLE, analysis.values);
        }

        /** The time of the first row. */
        public Builder startSeconds(double startSeconds) {
            return set(ViewKeys.START, startSeconds);
        }

        /** The time before which the rows stop; by default the end of the sound. */
        public Builder endSeconds(double endSeconds) {
            values.set(ViewKeys.END, endSeconds == Double.POSITIVE_INFINITY ? null : endSeconds);
            return this;
        }

        /** The distance between rows in samples. */
        public Builder stride(int stride) {
            return set(ViewKeys.STRIDE, stride);
        }

        /** Whether to compute group delay too. */
        public Builder groupDelay(boolean groupDelay) {
            return set(ViewKeys.GROUP_DELAY, groupDelay);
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
