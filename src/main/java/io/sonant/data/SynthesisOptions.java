package io.sonant.data;

import io.sonant.internal.options.SynthesisKeys;

/** How an {@link Analysis} is changed on its way back to sound. Each factor is a ratio, and 1 keeps. Immutable. */
public final class SynthesisOptions extends Options {
    private SynthesisOptions(Builder builder) {
        super(builder);
    }

    /** No change. */
    public static SynthesisOptions defaults() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts from these options. */
    public Builder toBuilder() {
        return builder().take(SynthesisKeys.TABLE, values);
    }

    /** The factor on F0; 2 is an octave up. */
    public double pitch() {
        return values.get(SynthesisKeys.PITCH);
    }

    /** The factor on the duration; the result has round(samples * time) samples. */
    public double time() {
        return values.get(SynthesisKeys.TIME);
    }

    /** The factor on the envelope's frequencies; above 1 the speaker sounds smaller. */
    public double formant() {
        return values.get(SynthesisKeys.FORMANT);
    }

    /** The seed of the noise. The same seed gives the same samples, with any number of threads. */
    public long seed() {
        return values.get(SynthesisKeys.SEED);
    }

    /** Whether an analysis is synthesised from {@code mcep} even when there is an envelope beside it. */
    public boolean fromMcep() {
        return values.get(SynthesisKeys.FROM_MCEP);
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(SynthesisKeys.TABLE);
        }

        /** Multiplies F0. */
        public Builder pitch(double ratio) {
            return set(SynthesisKeys.PITCH, ratio);
        }

        /** Multiplies the duration. */
        public Builder time(double ratio) {
            return set(SynthesisKeys.TIME, ratio);
        }

        /** Multiplies the envelope's frequencies. */
        public Builder formant(double ratio) {
            return set(SynthesisKeys.FORMANT, ratio);
        }

        /** Any value. */
        public Builder seed(long value) {
            return set(SynthesisKeys.SEED, value);
        }

        /** Off by default, when {@code mcep} is used only if there is no envelope. */
        public Builder fromMcep(boolean on) {
            return set(SynthesisKeys.FROM_MCEP, on);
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
