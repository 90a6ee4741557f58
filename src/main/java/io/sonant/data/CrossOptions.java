package io.sonant.data;

import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.CrossKeys;
import java.nio.file.Path;

/**
 * How a voice shapes a carrier in cross synthesis. The voice's envelope is whitened by its own average, and its changes
 * in time are band-passed. A wider band makes the words clearer; a narrower one keeps more of the carrier's timbre.
 * With all three stages off, the result is the conventional vocoder. {@link CrossPreset} names the usual choices. Immutable.
 */
public final class CrossOptions extends Options {
    /** A cut-off that turns its filter off. */
    public static final double OFF = 0;

    private final AnalysisOptions analysis;

    private CrossOptions(Builder builder) {
        super(builder);
        require(
                lowpassHz() == OFF || highpassHz() <= lowpassHz(),
                "the high-pass cut-off, " + (float) highpassHz() + " Hz, is above the low-pass cut-off, "
                        + (float) lowpassHz() + " Hz, so nothing would pass; lower the first or raise the second");
        require(
                f0Min() >= 20 && f0Max() <= 3000,
                "the F0 range is " + f0Min() + " to " + f0Max() + " Hz; it must lie within 20 to 3000 Hz");
        analysis = AnalysisOptions.builder().take(AnalysisKeys.SOURCE, values).build();
    }

    /** The defaults, with the paper's condition e. */
    public static CrossOptions defaults() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts from these options. */
    public Builder toBuilder() {
        return builder().take(CrossKeys.TABLE, values);
    }

    /** Whether the voice's average spectrum is removed, which keeps the carrier's. */
    public boolean whitening() {
        return values.get(CrossKeys.WHITENING);
    }

    /** The width over which that average is smoothed, in ERB numbers. */
    public double erbWidth() {
        return values.get(CrossKeys.ERB_WIDTH);
    }

    /** The -3 dB point of the modulation high-pass in Hz, or {@link #OFF}. */
    public double highpassHz() {
        return values.get(CrossKeys.HIGHPASS_HZ);
    }

    /** The -3 dB point of the modulation low-pass in Hz, or {@link #OFF}. */
    public double lowpassHz() {
        return values.get(CrossKeys.LOWPASS_HZ);
    }

    /** The output's RMS level over all channels, in dB with full scale at 1. */
    public double levelDb() {
        return values.get(CrossKeys.LEVEL_DB);
    }

    /** Whether the part of a gain that is over 16 dB is halved, when whitening and the high-pass are on. */
    public boolean knee() {
        return values.get(CrossKeys.KNEE);
    }

    /** Whether each band of the voice is kept from falling more than 55 dB under its average. */
    public boolean floor() {
        return values.get(CrossKeys.FLOOR);
    }

    /** The lowest F0 that is searched in the voice, in Hz. */
    public double f0Min() {
        return values.get(AnalysisKeys.F0_MIN);
    }

    /** The highest F0 that is searched in the voice, in Hz. */
    public double f0Max() {
        return values.get(AnalysisKeys.F0_MAX);
    }

    /** How the voice is analysed: its F0 or the range of it, and its channel. */
    public AnalysisOptions analysis() {
        return analysis;
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(CrossKeys.TABLE);
        }

        /** Sets whitening and both cut-offs. Later calls can change each of them. */
        public Builder preset(CrossPreset preset) {
            return give(CrossKeys.PRESET, preset);
        }

        /**
         * Sets both cut-offs by the letter of a condition. The high-pass is at 1 Hz for a to c, 1.41 Hz for d to f and
         * 2 Hz for g to i. Within each group the low-pass is at 2, 4 and 8 Hz.
         *
         * @throws IllegalArgumentException if the letter is not from a to i
         */
        public Builder condition(char letter) {
            return give(CrossKeys.CONDITION, String.valueOf(letter));
        }

        /** Turns whitening on or off. */
        public Builder whitening(boolean on) {
            return set(CrossKeys.WHITENING, on);
        }

        /** In ERB numbers, and 0 for no smoothing. Hearing spans about 42. */
        public Builder erbWidth(double width) {
            return set(CrossKeys.ERB_WIDTH, width);
        }

        /** In Hz and not above the low-pass, or {@link #OFF}. */
        public Builder highpassHz(double hz) {
            return set(CrossKeys.HIGHPASS_HZ, hz);
        }

        /** In Hz, or {@link #OFF}. */
        public Builder lowpassHz(double hz) {
            return set(CrossKeys.LOWPASS_HZ, hz);
        }

        /** In dB, with full scale at 1. */
        public Builder levelDb(double db) {
            return set(CrossKeys.LEVEL_DB, db);
        }

        /** Off, as in the paper, leaves the high-pass's overshoot at onsets whole, so peaks are higher. */
        public Builder knee(boolean on) {
            return set(CrossKeys.KNEE, on);
        }

        /** Off, as in the paper, lets the high-pass turn the edges of digital silence into bursts. */
        public Builder floor(boolean on) {
            return set(CrossKeys.FLOOR, on);
        }

        /** Analyses the voice at this F0 and tracks none. */
        public Builder f0(F0Track f0) {
            return set(AnalysisKeys.F0, f0);
        }

        /** Analyses the voice at the F0 in a file, or in a folder's file with the voice's stem, and tracks none. */
        public Builder f0File(Path file) {
            return set(AnalysisKeys.F0, file);
        }

        /** The unit of an F0 file's values. By default it is the one that its header or ending gives, or else Hz. */
        public Builder f0Unit(F0Unit unit) {
            return set(AnalysisKeys.F0_UNIT, unit);
        }

        /** Adds milliseconds to the times of a given F0, such as half a window if they mark its left edge. */
        public Builder f0OffsetMs(double ms) {
            return set(AnalysisKeys.F0_OFFSET_MS, ms);
        }

        /** From 0 to 1: a point of an F0 file with a lower confidence is unvoiced. By default 0.5, unless the file has a voicing flag. */
        public Builder f0Confidence(double least) {
            return set(AnalysisKeys.F0_CONFIDENCE, least);
        }

        /** Takes this channel of the voice, counted from 0, instead of the mean of all. */
        public Builder channel(int channel) {
            return set(AnalysisKeys.CHANNEL, channel);
        }

        /** From 20 Hz, and under the highest F0. */
        public Builder f0Min(double hz) {
            return set(AnalysisKeys.F0_MIN, hz);
        }

        /** Up to 3000 Hz. */
        public Builder f0Max(double hz) {
            return set(AnalysisKeys.F0_MAX, hz);
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if one is outside its limits
         */
        public CrossOptions build() {
            return new CrossOptions(this);
        }
    }
}
