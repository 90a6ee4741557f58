package io.sonant.data;

import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.PlainValues;

/** How {@link VocoderFrames} are changed on their way back to sound. Each factor is a ratio, and 1 keeps. Immutable. */
public final class SynthesisOptions extends Options {
    private static final OptionTable TABLE = new OptionTable();
    private static final OptionKey<Double> PITCH = TABLE.number("pitch", 1.0);
    private static final OptionKey<Double> TIME = TABLE.number("time", 1.0);
    private static final OptionKey<Double> FORMANT = TABLE.number("formant", 1.0);
    private static final OptionKey<Long> SEED = TABLE.option("seed", 0L, PlainValues::whole);
    private static final OptionKey<Boolean> FROM_MCEP = TABLE.flag("from_mcep", false);

    private SynthesisOptions(Builder builder) {
        super(builder);
        requireRatio("pitch", pitch(), 0.1, 10);
        requireRatio("time", time(), 0.01, 100);
        requireRatio("formant", formant(), 0.25, 4);
    }

    /** No change, and seed 0. */
    public static SynthesisOptions defaults() {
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

    /** The factor on F0; 2 is an octave up. */
    public double pitch() {
        return values.get(PITCH);
    }

    /** The factor on the duration; the result has round(samples * time) samples. */
    public double time() {
        return values.get(TIME);
    }

    /** The factor on the envelope's frequencies; above 1 the speaker sounds smaller. */
    public double formant() {
        return values.get(FORMANT);
    }

    /** The seed of the noise. The same seed gives the same samples, with any number of threads. */
    public long seed() {
        return values.get(SEED);
    }

    /** Whether saved arrays are synthesised from {@code mcep} even when there is an envelope beside it. */
    public boolean fromMcep() {
        return values.get(FROM_MCEP);
    }

    private static void requireRatio(String name, double ratio, double least, double most) {
        require(
                ratio >= least && ratio <= most,
                "the " + name + " factor is " + ratio + "; it must be a ratio from " + least + " to " + most
                        + ", where 1 changes nothing");
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(TABLE);
        }

        /** From 0.1 to 10. */
        public Builder pitch(double ratio) {
            return set(PITCH, ratio);
        }

        /** From 0.01 to 100. */
        public Builder time(double ratio) {
            return set(TIME, ratio);
        }

        /** From 0.25 to 4. */
        public Builder formant(double ratio) {
            return set(FORMANT, ratio);
        }

        /** Any value. */
        public Builder seed(long value) {
            return set(SEED, value);
        }

        /** Off by default, when {@code mcep} is used only if there is no envelope. */
        public Builder fromMcep(boolean on) {
            return set(FROM_MCEP, on);
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if one is outside its limits
         */
        public SynthesisOptions build() {
            return new SynthesisOptions(this);
        }
    }
}
