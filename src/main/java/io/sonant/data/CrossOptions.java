package io.sonant.data;

import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.OptionValues;
import io.sonant.internal.options.PlainValues;
import java.nio.file.Path;
import java.util.List;

/**
 * How a voice shapes a carrier in cross synthesis. The voice's envelope is whitened by its own average, and its changes
 * in time are band-passed. A wider band makes the words clearer; a narrower one keeps more of the carrier's timbre.
 * With all three stages off, the result is the conventional vocoder. {@link CrossPreset} names the usual choices. Immutable.
 */
public final class CrossOptions extends Options {
    /** A cut-off that turns its filter off. */
    public static final double OFF = 0;

    private static final double[] HIGHPASS_CONDITIONS = {1, Math.sqrt(2), 2};
    private static final double[] LOWPASS_CONDITIONS = {2, 4, 8};

    private static final OptionTable TABLE = new OptionTable(AnalysisOptions.SOURCE);

    static {
        // Declared first, so that the stages' own options refine it.
        TABLE.alias("preset", (values, name) -> setPreset(values, PlainValues.choice(name, CrossPreset.class)));
    }

    private static final OptionKey<Boolean> WHITENING = TABLE.flag("whitening", true);
    private static final OptionKey<Double> ERB_WIDTH = TABLE.number("erb_width", 6.0);
    private static final OptionKey<Double> HIGHPASS_HZ = TABLE.number("highpass_hz", HIGHPASS_CONDITIONS[1]);
    private static final OptionKey<Double> LOWPASS_HZ = TABLE.number("lowpass_hz", LOWPASS_CONDITIONS[1]);
    private static final OptionKey<Double> LEVEL_DB = TABLE.number("level", -26.0);
    private static final OptionKey<Boolean> KNEE = TABLE.flag("knee", true);
    private static final OptionKey<Boolean> FLOOR = TABLE.flag("floor", true);

    static {
        TABLE.alias("condition", (values, letter) -> setCondition(values, letter.toString()));
        String same = " set the same filter; give only one of them";
        for (String filter : List.of("highpass", "lowpass")) {
            boolean high = filter.equals("highpass");
            TABLE.alias("no_" + filter, (values, off) -> {
                if (PlainValues.flag(off)) {
                    values.set(high ? HIGHPASS_HZ : LOWPASS_HZ, OFF);
                }
            });
            TABLE.conflict("the option `condition` and a cut-off in Hz" + same, "condition", filter + "_hz");
        }
        TABLE.conflict("the option `noHighpass` and the option `highpassHz`" + same, "no_highpass", "highpass_hz");
        TABLE.conflict("the option `noLowpass` and the option `lowpassHz`" + same, "no_lowpass", "lowpass_hz");
    }

    private final AnalysisOptions analysis;

    private CrossOptions(Builder builder) {
        super(builder);
        requireWithin("the ERB width", erbWidth(), 0, 100, "0 to 100");
        if (highpassHz() != OFF) {
            requireWithin("the high-pass cut-off", highpassHz(), 0.05, 50, "0.05 to 50 Hz, or 0 for no filter");
        }
        if (lowpassHz() != OFF) {
            requireWithin("the low-pass cut-off", lowpassHz(), 0.05, 50, "0.05 to 50 Hz, or 0 for no filter");
            require(
                    highpassHz() <= lowpassHz(),
                    "the high-pass cut-off, " + (float) highpassHz() + " Hz, is above the low-pass cut-off, "
                            + (float) lowpassHz() + " Hz, so nothing would pass; lower the first or raise the second");
        }
        requireWithin("the level", levelDb(), -120, 0, "-120 to 0 dB");
        requireWithin("the lowest F0", f0Min(), 20, 3000, "20 to 3000 Hz");
        requireWithin("the highest F0", f0Max(), Math.nextUp(f0Min()), 3000, "above the lowest F0 to 3000 Hz");
        analysis =
                AnalysisOptions.builder().take(AnalysisOptions.SOURCE, values).build();
    }

    /** Whitening over 6 ERB, condition e, -26 dBFS, and F0 from 50 to 1100 Hz. */
    public static CrossOptions defaults() {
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

    /** Whether the voice's average spectrum is removed, which keeps the carrier's. */
    public boolean whitening() {
        return values.get(WHITENING);
    }

    /** The width over which that average is smoothed, in ERB numbers. */
    public double erbWidth() {
        return values.get(ERB_WIDTH);
    }

    /** The -3 dB point of the modulation high-pass in Hz, or {@link #OFF}. */
    public double highpassHz() {
        return values.get(HIGHPASS_HZ);
    }

    /** The -3 dB point of the modulation low-pass in Hz, or {@link #OFF}. */
    public double lowpassHz() {
        return values.get(LOWPASS_HZ);
    }

    /** The output's RMS level over all channels, in dB with full scale at 1. */
    public double levelDb() {
        return values.get(LEVEL_DB);
    }

    /** Whether the part of a gain that is over 16 dB is halved, when whitening and the high-pass are on. */
    public boolean knee() {
        return values.get(KNEE);
    }

    /** Whether each band of the voice is kept from falling more than 55 dB under its average. */
    public boolean floor() {
        return values.get(FLOOR);
    }

    /** The lowest F0 that is searched in the voice, in Hz. */
    public double f0Min() {
        return values.get(AnalysisOptions.F0_MIN);
    }

    /** The highest F0 that is searched in the voice, in Hz. */
    public double f0Max() {
        return values.get(AnalysisOptions.F0_MAX);
    }

    /** How the voice is analysed: its F0 or the range of it, and its channel. */
    public AnalysisOptions analysis() {
        return analysis;
    }

    private static void setPreset(OptionValues values, CrossPreset preset) {
        values.set(WHITENING, preset != CrossPreset.VOCODER);
        values.set(HIGHPASS_HZ, preset == CrossPreset.TIMBRE ? HIGHPASS_CONDITIONS[1] : OFF);
        values.set(LOWPASS_HZ, preset == CrossPreset.TIMBRE ? LOWPASS_CONDITIONS[1] : OFF);
    }

    private static void setCondition(OptionValues values, String letter) {
        int index = letter.length() == 1 ? "abcdefghi".indexOf(Character.toLowerCase(letter.charAt(0))) : -1;
        require(index >= 0, "the condition is " + letter + "; it must be a letter from a to i");
        values.set(HIGHPASS_HZ, HIGHPASS_CONDITIONS[index / LOWPASS_CONDITIONS.length]);
        values.set(LOWPASS_HZ, LOWPASS_CONDITIONS[index % LOWPASS_CONDITIONS.length]);
    }

    private static void requireWithin(String name, double value, double least, double most, String range) {
        require(value >= least && value <= most, name + " is " + value + "; it must be from " + range);
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(TABLE);
        }

        /** Sets whitening and both cut-offs. Later calls can change each of them. */
        public Builder preset(CrossPreset preset) {
            setPreset(values, preset);
            return this;
        }

        /**
         * Sets both cut-offs by the letter of a condition. The high-pass is at 1 Hz for a to c, 1.41 Hz for d to f and
         * 2 Hz for g to i. Within each group the low-pass is at 2, 4 and 8 Hz.
         *
         * @throws IllegalArgumentException if the letter is not from a to i
         */
        public Builder condition(char letter) {
            setCondition(values, String.valueOf(letter));
            return this;
        }

        /** Turns whitening on or off. */
        public Builder whitening(boolean on) {
            return set(WHITENING, on);
        }

        /** From 0, which is no smoothing, to 100 ERB numbers. Hearing spans about 42. */
        public Builder erbWidth(double width) {
            return set(ERB_WIDTH, width);
        }

        /** From 0.05 to 50 Hz and not above the low-pass, or {@link #OFF}. */
        public Builder highpassHz(double hz) {
            return set(HIGHPASS_HZ, hz);
        }

        /** From 0.05 to 50 Hz, or {@link #OFF}. */
        public Builder lowpassHz(double hz) {
            return set(LOWPASS_HZ, hz);
        }

        /** From -120 to 0 dB. */
        public Builder levelDb(double db) {
            return set(LEVEL_DB, db);
        }

        /** Off, as in the paper, leaves the high-pass's overshoot at onsets whole, so peaks are higher. */
        public Builder knee(boolean on) {
            return set(KNEE, on);
        }

        /** Off, as in the paper, lets the high-pass turn the edges of digital silence into bursts. */
        public Builder floor(boolean on) {
            return set(FLOOR, on);
        }

        /** Analyses the voice at this F0 and tracks none. */
        public Builder f0(F0Track f0) {
            return set(AnalysisOptions.F0, f0);
        }

        /** Analyses the voice at the F0 in a file, or in a folder's file with the voice's stem, and tracks none. */
        public Builder f0File(Path file) {
            return set(AnalysisOptions.F0, file);
        }

        /** The unit of an F0 file's values. By default it is the one that its header or ending gives, or else Hz. */
        public Builder f0Unit(F0Unit unit) {
            return set(AnalysisOptions.F0_UNIT, unit);
        }

        /** From 0 to 1: a point of an F0 file with a lower confidence is unvoiced. By default 0.5, unless the file has a voicing flag. */
        public Builder f0Confidence(double least) {
            return set(AnalysisOptions.F0_CONFIDENCE, least);
        }

        /** Takes this channel of the voice, counted from 0, instead of the mean of all. */
        public Builder channel(int channel) {
            return set(AnalysisOptions.CHANNEL, channel);
        }

        /** From 20 Hz, and under the highest F0. */
        public Builder f0Min(double hz) {
            return set(AnalysisOptions.F0_MIN, hz);
        }

        /** Up to 3000 Hz. */
        public Builder f0Max(double hz) {
            return set(AnalysisOptions.F0_MAX, hz);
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
