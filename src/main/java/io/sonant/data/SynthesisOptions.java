package io.sonant.data;

/** How {@link VocoderFrames} are changed on their way back to sound. Each factor is a ratio, and 1 keeps. Immutable. */
public final class SynthesisOptions {
    private final double pitch;
    private final double time;
    private final double formant;
    private final long seed;
    private final boolean fromMcep;

    private SynthesisOptions(Builder builder) {
        pitch = builder.pitch;
        time = builder.time;
        formant = builder.formant;
        seed = builder.seed;
        fromMcep = builder.fromMcep;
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
        return builder().pitch(pitch).time(time).formant(formant).seed(seed).fromMcep(fromMcep);
    }

    /** The factor on F0; 2 is an octave up. */
    public double pitch() {
        return pitch;
    }

    /** The factor on the duration; the result has round(samples * time) samples. */
    public double time() {
        return time;
    }

    /** The factor on the envelope's frequencies; above 1 the speaker sounds smaller. */
    public double formant() {
        return formant;
    }

    /** The seed of the noise. The same seed gives the same samples, with any number of threads. */
    public long seed() {
        return seed;
    }

    /** Whether saved arrays are synthesised from {@code mcep} even when there is an envelope beside it. */
    public boolean fromMcep() {
        return fromMcep;
    }

    @Override
    public String toString() {
        return "SynthesisOptions[pitch=" + pitch + ", time=" + time + ", formant=" + formant + ", seed=" + seed
                + ", fromMcep=" + fromMcep + "]";
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder {
        private double pitch = 1;
        private double time = 1;
        private double formant = 1;
        private long seed;
        private boolean fromMcep;

        private Builder() {}

        /** From 0.1 to 10. */
        public Builder pitch(double ratio) {
            pitch = ratio;
            return this;
        }

        /** From 0.01 to 100. */
        public Builder time(double ratio) {
            time = ratio;
            return this;
        }

        /** From 0.25 to 4. */
        public Builder formant(double ratio) {
            formant = ratio;
            return this;
        }

        /** Any value. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** Off by default, when {@code mcep} is used only if there is no envelope. */
        public Builder fromMcep(boolean on) {
            fromMcep = on;
            return this;
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if one is outside its limits
         */
        public SynthesisOptions build() {
            requireRatio("pitch", pitch, 0.1, 10);
            requireRatio("time", time, 0.01, 100);
            requireRatio("formant", formant, 0.25, 4);
            return new SynthesisOptions(this);
        }

        private static void requireRatio(String name, double ratio, double least, double most) {
            if (!(ratio >= least && ratio <= most)) {
                throw new IllegalArgumentException("the " + name + " factor is " + ratio + "; it must be a ratio from "
                        + least + " to " + most + ", where 1 changes nothing");
            }
        }
    }
}
