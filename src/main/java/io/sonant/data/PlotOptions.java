package io.sonant.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/** What a picture shows: a stretch of time, or one instant. The defaults are those of {@code sonant plot}. Immutable. */
public final class PlotOptions {
    private static final int LEAST_PIXELS = 300;
    private static final int MOST_PIXELS = 8000;

    /** A private copy, which nothing changes. */
    private final Builder values;

    private PlotOptions(Builder values) {
        this.values = values;
    }

    /** The whole recording, up to 8000 Hz, on 1200 by 720 pixels. */
    public static PlotOptions defaults() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts from these options. */
    public Builder toBuilder() {
        return values.copy();
    }

    /** How audio is analysed. A STEM.json brings its own F0, frames, rate and channel. */
    public AnalysisOptions analysis() {
        return values.analysis;
    }

    /** The time at the left edge. */
    public double startSeconds() {
        return values.startSeconds;
    }

    /** The time at the right edge; infinite for the end of the sound. */
    public double endSeconds() {
        return values.endSeconds;
    }

    /** The instant whose spectrum is drawn; if empty, the picture has a time axis. */
    public OptionalDouble atSeconds() {
        return values.atSeconds;
    }

    /** The methods to draw; if empty, the saved or the analysis's one, and at an instant a few others beside it. */
    public List<EnvelopeMethod> methods() {
        return values.methods;
    }

    /** The highest frequency in Hz; if empty, 8000 or half the rate, whichever is lower. */
    public OptionalDouble maxHz() {
        return values.maxHz;
    }

    /** The width in pixels. */
    public int width() {
        return values.width;
    }

    /** The height in pixels. */
    public int height() {
        return values.height;
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder {
        private AnalysisOptions analysis = AnalysisOptions.defaults();
        private double startSeconds;
        private double endSeconds = Double.POSITIVE_INFINITY;
        private OptionalDouble atSeconds = OptionalDouble.empty();
        private List<EnvelopeMethod> methods = List.of();
        private OptionalDouble maxHz = OptionalDouble.empty();
        private int width = 1200;
        private int height = 720;

        private Builder() {}

        /** Analyses audio with these options. Their features do not matter. */
        public Builder analysis(AnalysisOptions analysis) {
            this.analysis = Objects.requireNonNull(analysis);
            return this;
        }

        /** The time at the left edge; 0 by default. */
        public Builder startSeconds(double startSeconds) {
            this.startSeconds = startSeconds;
            return this;
        }

        /** The time at the right edge; by default the end of the sound. */
        public Builder endSeconds(double endSeconds) {
            this.endSeconds = endSeconds;
            return this;
        }

        /** Draws the spectrum of the frame nearest to this time, with no time axis. */
        public Builder atSeconds(double atSeconds) {
            this.atSeconds = OptionalDouble.of(atSeconds);
            return this;
        }

        /** The envelope methods: one on a time axis, any number at an instant. */
        public Builder methods(EnvelopeMethod... methods) {
            return methods(Arrays.asList(methods));
        }

        /** The envelope methods: one on a time axis, any number at an instant. */
        public Builder methods(Collection<EnvelopeMethod> methods) {
            this.methods = List.copyOf(new LinkedHashSet<>(methods));
            return this;
        }

        /** The highest frequency in Hz, at least 100. */
        public Builder maxHz(double maxHz) {
            this.maxHz = OptionalDouble.of(maxHz);
            return this;
        }

        /** The size in pixels, each side from 300 to 8000. Text and lines grow with it. */
        public Builder size(int width, int height) {
            this.width = width;
            this.height = height;
            return this;
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if a value is outside its limits
         */
        public PlotOptions build() {
            require(
                    startSeconds >= 0 && startSeconds < endSeconds,
                    "the start is " + startSeconds + " s and the end " + endSeconds
                            + " s; the start must be 0 or more, and before the end");
            require(atSeconds.orElse(0) >= 0, "the instant is " + atSeconds.orElse(0) + " s; it must be 0 or more");
            require(
                    atSeconds.isEmpty() || (startSeconds == 0 && Double.isInfinite(endSeconds)),
                    "an instant has no start or end; give --at, or --start and --end");
            require(
                    atSeconds.isPresent() || methods.size() <= 1,
                    "a time axis shows one method; give one, or overlay them at an instant with --at");
            require(
                    maxHz.orElse(100) >= 100,
                    "the top frequency is " + maxHz.orElse(0) + " Hz; it must be at least 100 Hz");
            require(
                    Math.min(width, height) >= LEAST_PIXELS && Math.max(width, height) <= MOST_PIXELS,
                    "the size is " + width + " by " + height + " pixels; each side must be from " + LEAST_PIXELS
                            + " to " + MOST_PIXELS);
            return new PlotOptions(copy());
        }

        private Builder copy() {
            Builder copy = new Builder()
                    .analysis(analysis)
                    .startSeconds(startSeconds)
                    .endSeconds(endSeconds)
                    .methods(methods)
                    .size(width, height);
            copy.atSeconds = atSeconds;
            copy.maxHz = maxHz;
            return copy;
        }

        private static void require(boolean condition, String otherwise) {
            if (!condition) {
                throw new IllegalArgumentException(otherwise);
            }
        }
    }
}
