package io.sonant.data;

import java.util.Objects;

/**
 * Which rows of the F0-adaptive Gaussian spectrogram to compute. Row r is centred on sample round(start * rate) + r *
 * stride, stopping before round(end * rate). Immutable.
 */
public final class SpectrogramOptions {
    private final AnalysisOptions analysis;
    private final double startSeconds;
    private final double endSeconds;
    private final int stride;
    private final boolean groupDelay;

    private SpectrogramOptions(Builder builder) {
        analysis = builder.analysis;
        startSeconds = builder.startSeconds;
        endSeconds = builder.endSeconds;
        stride = builder.stride;
        groupDelay = builder.groupDelay;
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
        return builder()
                .analysis(analysis)
                .startSeconds(startSeconds)
                .endSeconds(endSeconds)
                .stride(stride)
                .groupDelay(groupDelay);
    }

    /** Where F0, the FFT size, the rate and the channel come from. */
    public AnalysisOptions analysis() {
        return analysis;
    }

    /** The time of the first row. */
    public double startSeconds() {
        return startSeconds;
    }

    /** The time before which the rows stop; infinite for the end of the sound. */
    public double endSeconds() {
        return endSeconds;
    }

    /** The distance between rows in samples. */
    public int stride() {
        return stride;
    }

    /** Whether group delay is computed too. */
    public boolean groupDelay() {
        return groupDelay;
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder {
        private AnalysisOptions analysis = AnalysisOptions.defaults();
        private double startSeconds;
        private double endSeconds = Double.POSITIVE_INFINITY;
        private int stride = 1;
        private boolean groupDelay;

        private Builder() {}

        /** Takes F0, its range, the FFT size, the rate and the channel from these options. */
        public Builder analysis(AnalysisOptions analysis) {
            this.analysis = Objects.requireNonNull(analysis);
            return this;
        }

        /** The time of the first row; 0 by default. */
        public Builder startSeconds(double startSeconds) {
            this.startSeconds = startSeconds;
            return this;
        }

        /** The time before which the rows stop; by default the end of the sound. */
        public Builder endSeconds(double endSeconds) {
            this.endSeconds = endSeconds;
            return this;
        }

        /** The distance between rows in samples; 1 by default. */
        public Builder stride(int stride) {
            this.stride = stride;
            return this;
        }

        /** Whether to compute group delay too. */
        public Builder groupDelay(boolean groupDelay) {
            this.groupDelay = groupDelay;
            return this;
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if a value is outside its limits
         */
        public SpectrogramOptions build() {
            if (!(startSeconds >= 0 && startSeconds < endSeconds)) {
                throw new IllegalArgumentException("the start is " + startSeconds + " s and the end " + endSeconds
                        + " s; the start must be 0 or more, and before the end");
            }
            if (stride < 1) {
                throw new IllegalArgumentException("the stride is " + stride + "; it must be at least 1");
            }
            return new SpectrogramOptions(this);
        }
    }
}
