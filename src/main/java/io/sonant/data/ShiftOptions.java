package io.sonant.data;

import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.PlainValues;
import java.nio.file.Path;
import java.util.Map;

/**
 * How a voice is changed. Pitch, duration and formants are independent, and each is a ratio from {@link #MIN_RATIO} to
 * {@link #MAX_RATIO}. The defaults are those of {@code sonant shift}, and change nothing. Immutable.
 */
public final class ShiftOptions extends Options {
    /** The lowest ratio: two octaves down, or a quarter of the duration. */
    public static final double MIN_RATIO = 0.25;

    /** The highest ratio: two octaves up, or four times the duration. */
    public static final double MAX_RATIO = 4;

    private static final OptionTable TABLE = new OptionTable(AnalysisOptions.SOURCE);
    private static final OptionKey<PitchCurve> PITCH =
            TABLE.option("pitch", PitchCurve.constant(1), ShiftOptions::readPitch);
    private static final OptionKey<Double> TIME = TABLE.number("time", 1.0);
    private static final OptionKey<Double> FORMANT = TABLE.number("formant", 1.0);
    private static final OptionKey<EnvelopeMethod> ENVELOPE =
            TABLE.choice("envelope", EnvelopeMethod.class, EnvelopeMethod.SDCE_MFA);
    private static final OptionKey<Boolean> ENVELOPE_CORRECTION = TABLE.flag("envelope_correction", true);
    private static final OptionKey<Double> PHASE_NOISE = TABLE.number("phase_noise", 0.1);
    private static final OptionKey<Boolean> KEEP_CHANNELS = TABLE.flag("keep_channels", false);
    private static final OptionKey<Long> SEED = TABLE.option("seed", 0L, PlainValues::whole);

    static {
        TABLE.alias("semitones", (values, given) -> values.set(PITCH, ofSemitones(PlainValues.number(given))));
        TABLE.alias("pitch_curve", (values, given) -> values.set(PITCH, readPitch(given)));
        TABLE.conflict(
                "the option `pitch`, the option `semitones` and the option `pitchCurve` all set the pitch;"
                        + " give only one of them",
                "pitch",
                "semitones",
                "pitch_curve");
    }

    private final AnalysisOptions analysis;

    private ShiftOptions(Builder builder) {
        super(builder);
        requireRatio("the time ratio", time());
        requireRatio("the formant ratio", formant());
        require(
                phaseNoise() >= 0 && phaseNoise() <= 1,
                "the phase noise is " + phaseNoise() + "; it must be from 0 to 1");
        analysis = AnalysisOptions.builder()
                .take(AnalysisOptions.SOURCE, values)
                .method(values.get(ENVELOPE))
                .build();
        require(
                !keepChannels() || analysis.channel().isEmpty(),
                "the option `channel` takes one channel and the option `keepChannels` all; give only one of them");
    }

    /** No change: the sound goes through the model and back. */
    public static ShiftOptions defaults() {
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

    /** The new F0 over the old, against the input's time. */
    public PitchCurve pitch() {
        return values.get(PITCH);
    }

    /** The new duration over the old. */
    public double time() {
        return values.get(TIME);
    }

    /** The formants' new frequencies over the old. */
    public double formant() {
        return values.get(FORMANT);
    }

    /** Whether the envelope is corrected to pass through the measured harmonics. */
    public boolean envelopeCorrection() {
        return values.get(ENVELOPE_CORRECTION);
    }

    /** The range of the random phase offsets from 8 kHz up, as a share of -pi to pi. */
    public double phaseNoise() {
        return values.get(PHASE_NOISE);
    }

    /** The seed of the phase offsets. */
    public long seed() {
        return values.get(SEED);
    }

    /** Whether every channel is changed, so that the result has as many as the input. */
    public boolean keepChannels() {
        return values.get(KEEP_CHANNELS);
    }

    /** How the input is analysed: the envelope method, the F0 or its range, and the channel. */
    public AnalysisOptions analysis() {
        return analysis;
    }

    static void requireRatio(String name, double value) {
        require(value >= MIN_RATIO && value <= MAX_RATIO, name + " is " + value + "; it must be from 0.25 to 4");
    }

    private static PitchCurve ofSemitones(double semitones) {
        require(Math.abs(semitones) <= 24, "the shift is " + semitones + " semitones; it must be from -24 to 24");
        return PitchCurve.constant(Math.pow(2, semitones / 12));
    }

    private static PitchCurve readPitch(Object given) {
        if (given instanceof Map) {
            return PitchCurve.of(PlainValues.column(given, "seconds"), PlainValues.column(given, "ratios"));
        }
        return given instanceof PitchCurve curve ? curve : PitchCurve.constant(PlainValues.number(given));
    }

    /** Collects options. A value outside its limits is an {@link IllegalArgumentException}, by {@link #build} at the latest. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(TABLE);
        }

        /** Multiplies F0: 2 is an octave up. */
        public Builder pitch(double ratio) {
            return pitchCurve(PitchCurve.constant(ratio));
        }

        /** Moves the pitch by -24 to 24 equal-tempered semitones. */
        public Builder semitones(double semitones) {
            return pitchCurve(ofSemitones(semitones));
        }

        /** Multiplies F0 by a ratio that changes with time. */
        public Builder pitchCurve(PitchCurve curve) {
            return set(PITCH, curve);
        }

        /** Multiplies the duration: 2 is half the speed. */
        public Builder time(double ratio) {
            return set(TIME, ratio);
        }

        /** Multiplies the formants' frequencies: above 1 is a shorter vocal tract. */
        public Builder formant(double ratio) {
            return set(FORMANT, ratio);
        }

        /**
         * The method that gives the spectrum's shape between the harmonics. With the correction on, a method that pools
         * frames is used only on held notes, where it is blended with {@link EnvelopeMethod#DAP}.
         */
        public Builder envelope(EnvelopeMethod method) {
            return set(ENVELOPE, method);
        }

        /** On by default. Off, new harmonics are read from the envelope as it was estimated, as in the paper. */
        public Builder envelopeCorrection(boolean on) {
            return set(ENVELOPE_CORRECTION, on);
        }

        /** From 0 to 1; 0.1 by default. It applies only to voiced sound whose pitch is changed. */
        public Builder phaseNoise(double share) {
            return set(PHASE_NOISE, share);
        }

        /** Seeds the phase offsets; 0 by default. The same seed gives the same samples. */
        public Builder seed(long seed) {
            return set(SEED, seed);
        }

        /** Starts from this F0 and tracks none. */
        public Builder f0(F0Track f0) {
            return set(AnalysisOptions.F0, f0);
        }

        /** Starts from the F0 in a file and tracks none. A single column has a value every 5 ms. */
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

        /** The lowest F0 that is searched, in Hz; 50 by default. */
        public Builder f0Min(double hz) {
            return set(AnalysisOptions.F0_MIN, hz);
        }

        /** The highest F0 that is searched, in Hz; 1100 by default. */
        public Builder f0Max(double hz) {
            return set(AnalysisOptions.F0_MAX, hz);
        }

        /** Takes this channel, counted from 0, instead of the mean of all. */
        public Builder channel(int channel) {
            return set(AnalysisOptions.CHANNEL, channel);
        }

        /** Off by default, which gives one channel. On, all are changed together, and the stereo image survives. */
        public Builder keepChannels(boolean on) {
            return set(KEEP_CHANNELS, on);
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if one is outside its limits
         */
        public ShiftOptions build() {
            return new ShiftOptions(this);
        }
    }
}
