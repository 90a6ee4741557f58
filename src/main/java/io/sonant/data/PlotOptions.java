package io.sonant.data;

import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.ViewKeys;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a picture shows: a stretch of time, or one instant. The defaults are those of {@code sonant plot}. Immutable. */
public final class PlotOptions extends Options {
    private final AnalysisOptions analysis;

    private PlotOptions(Builder builder) {
        super(builder);
        analysis = AnalysisOptions.builder().take(AnalysisKeys.TABLE, values).build();
        requireSpan(startSeconds(), endSeconds());

        require(
                atSeconds().isEmpty() || (startSeconds() == 0 && Double.isInfinite(endSeconds())),
                "an instant has no start or end; give " + ViewKeys.AT + ", or " + ViewKeys.START + " and "
                        + ViewKeys.END);
        require(
                atSeconds().isPresent() || methods().size() <= 1,
                "a time axis shows one method; give one, or overlay them at an instant with " + ViewKeys.AT);
        require(
                atSeconds().isEmpty() || !formants(),
                "formants are drawn on a time axis; leave out " + ViewKeys.FORMANTS + " or " + ViewKeys.AT);
        require(
                atSeconds().isEmpty()
                        || !(spectrogram() || groupDelay() || textgrid().isPresent()),
                ViewKeys.SPECTRA + ", " + ViewKeys.DELAYS + " and " + ViewKeys.TEXTGRID
                        + " need a time axis; leave out " + ViewKeys.AT);
        require(
                !spectrogram() || methods().isEmpty(),
                "the spectrogram has no method; leave out " + ViewKeys.SPECTRA + " or the method");
    }

    /** The whole recording. */
    public static PlotOptions defaults() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts from these options. */
    public Builder toBuilder() {
        return builder().take(ViewKeys.PLOT, values);
    }

    /** How audio is analysed. A STEM.json brings its own F0, frames, rate and channel. */
    public AnalysisOptions analysis() {
        return analysis;
    }

    /** The time at the left edge. */
    public double startSeconds() {
        return values.get(ViewKeys.START);
    }

    /** The time at the right edge; infinite for the end of the sound. */
    public double endSeconds() {
        return values.find(ViewKeys.END).orElse(Double.POSITIVE_INFINITY);
    }

    /** The instant whose spectrum is drawn; if empty, the picture has a time axis. */
    public OptionalDouble atSeconds() {
        return optionalDouble(ViewKeys.AT);
    }

    /** The methods to draw; if empty, the saved or the analysis's one, and at an instant a few others beside it. */
    public List<EnvelopeMethod> methods() {
        return values.get(ViewKeys.METHODS);
    }

    /** The highest frequency in Hz; if empty, 8000 or half the rate, whichever is lower. */
    public OptionalDouble maxHz() {
        return optionalDouble(ViewKeys.MAX_HZ);
    }

    /** Whether formants are found and drawn even if none were saved. */
    public boolean formants() {
        return values.get(ViewKeys.FORMANTS);
    }

    /** Whether the per-sample spectrogram takes the envelope's place. */
    public boolean spectrogram() {
        return values.get(ViewKeys.SPECTRA);
    }

    /** Whether that spectrogram's group delay is drawn. */
    public boolean groupDelay() {
        return values.get(ViewKeys.DELAYS);
    }

    /** The TextGrid whose tiers of intervals are drawn. */
    public Optional<Path> textgrid() {
        return values.find(ViewKeys.TEXTGRID);
    }

    /** The title, in place of the file's name and the caption. */
    public Optional<String> title() {
        return values.find(ViewKeys.TITLE);
    }

    /** Whether the picture has only shades of grey. */
    public boolean grey() {
        return values.get(ViewKeys.GREY);
    }

    /** How many dB the shades reach under the top. */
    public double rangeDb() {
        return values.get(ViewKeys.RANGE_DB);
    }

    /** The level of the top shade in dB, which otherwise follows the picture's peak. */
    public OptionalDouble maxDb() {
        return optionalDouble(ViewKeys.MAX_DB);
    }

    /** The width in pixels. */
    public int width() {
        return values.get(ViewKeys.WIDTH);
    }

    /** The height in pixels. */
    public int height() {
        return values.get(ViewKeys.HEIGHT);
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(ViewKeys.PLOT);
        }

        /** Analyses audio with these options. Their features do not matter. */
        public Builder analysis(AnalysisOptions analysis) {
            return take(AnalysisKeys.TABLE, analysis.values);
        }

        /** The time at the left edge. */
        public Builder startSeconds(double startSeconds) {
            return set(ViewKeys.START, startSeconds);
        }

        /** The time at the right edge; by default the end of the sound. */
        public Builder endSeconds(double endSeconds) {
            values.set(ViewKeys.END, endSeconds == Double.POSITIVE_INFINITY ? null : endSeconds);
            return this;
        }

        /** Draws the spectrum of the frame nearest to this time, with no time axis. */
        public Builder atSeconds(double atSeconds) {
            return set(ViewKeys.AT, atSeconds);
        }

        /** The envelope methods: one on a time axis, any number at an instant. */
        public Builder methods(EnvelopeMethod... methods) {
            return methods(Arrays.asList(methods));
        }

        /** The envelope methods: one on a time axis, any number at an instant. */
        public Builder methods(Collection<EnvelopeMethod> methods) {
            return set(ViewKeys.METHODS, List.copyOf(new LinkedHashSet<>(methods)));
        }

        /** The highest frequency in Hz. */
        public Builder maxHz(double maxHz) {
            return set(ViewKeys.MAX_HZ, maxHz);
        }

        /** Finds the formants and draws them on the time axis. Saved formants are drawn without it. */
        public Builder formants(boolean formants) {
            return set(ViewKeys.FORMANTS, formants);
        }

        /** Whether the per-sample spectrogram takes the envelope's place. */
        public Builder spectrogram(boolean spectrogram) {
            return set(ViewKeys.SPECTRA, spectrogram);
        }

        /** Whether that spectrogram's group delay is drawn. */
        public Builder groupDelay(boolean groupDelay) {
            return set(ViewKeys.DELAYS, groupDelay);
        }

        /** The TextGrid whose tiers of intervals are drawn. */
        public Builder textgrid(Path textgrid) {
            return set(ViewKeys.TEXTGRID, textgrid);
        }

        /** The title, in place of the file's name and the caption. */
        public Builder title(String title) {
            return set(ViewKeys.TITLE, title);
        }

        /** Whether the picture has only shades of grey. */
        public Builder grey(boolean grey) {
            return set(ViewKeys.GREY, grey);
        }

        /** How many dB the shades reach under the top. */
        public Builder rangeDb(double rangeDb) {
            return set(ViewKeys.RANGE_DB, rangeDb);
        }

        /** The level of the top shade in dB, which otherwise follows the picture's peak. */
        public Builder maxDb(double maxDb) {
            return set(ViewKeys.MAX_DB, maxDb);
        }

        /** The size in pixels. Text and lines grow with it. */
        public Builder size(int width, int height) {
            return set(ViewKeys.WIDTH, width).set(ViewKeys.HEIGHT, height);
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
