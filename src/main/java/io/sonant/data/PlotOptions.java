package io.sonant.data;

import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.PlainValues;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;

/** What a picture shows: a stretch of time, or one instant. The defaults are those of {@code sonant plot}. Immutable. */
public final class PlotOptions extends Options {
    private static final int LEAST_PIXELS = 300;
    private static final int MOST_PIXELS = 8000;

    private static final OptionTable TABLE = new OptionTable(AnalysisOptions.TABLE);
    private static final OptionKey<Double> START_SECONDS = TABLE.number("start", 0.0);
    private static final OptionKey<Double> END_SECONDS = TABLE.number("end", Double.POSITIVE_INFINITY);
    private static final OptionKey<Double> AT_SECONDS = TABLE.number("at", null);
    private static final OptionKey<List<EnvelopeMethod>> METHODS =
            TABLE.option("methods", List.of(), given -> PlainValues.choices(given, EnvelopeMethod.class));
    private static final OptionKey<Double> MAX_HZ = TABLE.number("max_hz", null);
    private static final OptionKey<Boolean> FORMANTS = TABLE.flag("formants", false);
    private static final OptionKey<Integer> WIDTH = TABLE.integer("width", 1200);
    private static final OptionKey<Integer> HEIGHT = TABLE.integer("height", 720);

    private final AnalysisOptions analysis;

    private PlotOptions(Builder builder) {
        super(builder);
        analysis = AnalysisOptions.builder().take(AnalysisOptions.TABLE, values).build();
        requireSpan(startSeconds(), endSeconds());
        require(atSeconds().orElse(0) >= 0, "the instant is " + atSeconds().orElse(0) + " s; it must be 0 or more");
        require(
                atSeconds().isEmpty() || (startSeconds() == 0 && Double.isInfinite(endSeconds())),
                "an instant has no start or end; give the option `atSeconds`, or the option `startSeconds` and"
                        + " the option `endSeconds`");
        require(
                atSeconds().isPresent() || methods().size() <= 1,
                "a time axis shows one method; give one, or overlay them at an instant with the option `atSeconds`");
        require(
                atSeconds().isEmpty() || !formants(),
                "formants are drawn on a time axis; leave out the option `formants` or the option `atSeconds`");
        require(
                maxHz().orElse(100) >= 100,
                "the top frequency is " + maxHz().orElse(0) + " Hz; it must be at least 100 Hz");
        require(
                Math.min(width(), height()) >= LEAST_PIXELS && Math.max(width(), height()) <= MOST_PIXELS,
                "the size is " + width() + " by " + height() + " pixels; each side must be from " + LEAST_PIXELS
                        + " to " + MOST_PIXELS);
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
        return builder().take(TABLE, values);
    }

    /** How audio is analysed. A STEM.json brings its own F0, frames, rate and channel. */
    public AnalysisOptions analysis() {
        return analysis;
    }

    /** The time at the left edge. */
    public double startSeconds() {
        return values.get(START_SECONDS);
    }

    /** The time at the right edge; infinite for the end of the sound. */
    public double endSeconds() {
        return values.get(END_SECONDS);
    }

    /** The instant whose spectrum is drawn; if empty, the picture has a time axis. */
    public OptionalDouble atSeconds() {
        return optionalDouble(AT_SECONDS);
    }

    /** The methods to draw; if empty, the saved or the analysis's one, and at an instant a few others beside it. */
    public List<EnvelopeMethod> methods() {
        return values.get(METHODS);
    }

    /** The highest frequency in Hz; if empty, 8000 or half the rate, whichever is lower. */
    public OptionalDouble maxHz() {
        return optionalDouble(MAX_HZ);
    }

    /** Whether formants are found and drawn even if none were saved. */
    public boolean formants() {
        return values.get(FORMANTS);
    }

    /** The width in pixels. */
    public int width() {
        return values.get(WIDTH);
    }

    /** The height in pixels. */
    public int height() {
        return values.get(HEIGHT);
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(TABLE);
        }

        /** Analyses audio with these options. Their features do not matter. */
        public Builder analysis(AnalysisOptions analysis) {
            return take(AnalysisOptions.TABLE, analysis.values);
        }

        /** The time at the left edge; 0 by default. */
        public Builder startSeconds(double startSeconds) {
            return set(START_SECONDS, startSeconds);
        }

        /** The time at the right edge; by default the end of the sound. */
        public Builder endSeconds(double endSeconds) {
            return set(END_SECONDS, endSeconds);
        }

        /** Draws the spectrum of the frame nearest to this time, with no time axis. */
        public Builder atSeconds(double atSeconds) {
            return set(AT_SECONDS, atSeconds);
        }

        /** The envelope methods: one on a time axis, any number at an instant. */
        public Builder methods(EnvelopeMethod... methods) {
            return methods(Arrays.asList(methods));
        }

        /** The envelope methods: one on a time axis, any number at an instant. */
        public Builder methods(Collection<EnvelopeMethod> methods) {
            return set(METHODS, List.copyOf(new LinkedHashSet<>(methods)));
        }

        /** The highest frequency in Hz, at least 100. */
        public Builder maxHz(double maxHz) {
            return set(MAX_HZ, maxHz);
        }

        /** Finds the formants and draws them on the time axis. Saved formants are drawn without it. */
        public Builder formants(boolean formants) {
            return set(FORMANTS, formants);
        }

        /** The size in pixels, each side from 300 to 8000. Text and lines grow with it. */
        public Builder size(int width, int height) {
            return set(WIDTH, width).set(HEIGHT, height);
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if a value is outside its limits
         */
        public PlotOptions build() {
            return new PlotOptions(this);
        }
    }
}
