package io.sonant.data;

/**
 * How a voice shapes a carrier in cross synthesis. The voice's envelope is whitened by its own average, and its changes
 * in time are band-passed. A wider band makes the words clearer; a narrower one keeps more of the carrier's timbre.
 * With all three stages off, the result is the conventional vocoder. Immutable.
 */
public final class CrossOptions {
    /** A cut-off that turns its filter off. */
    public static final double OFF = 0;

    private static final double[] HIGHPASS_HZ = {1, Math.sqrt(2), 2};
    private static final double[] LOWPASS_HZ = {2, 4, 8};

    private final boolean whitening;
    private final double erbWidth;
    private final double highpassHz;
    private final double lowpassHz;
    private final double levelDb;
    private final double f0Min;
    private final double f0Max;

    private CrossOptions(Builder builder) {
        whitening = builder.whitening;
        erbWidth = builder.erbWidth;
        highpassHz = builder.highpassHz;
        lowpassHz = builder.lowpassHz;
        levelDb = builder.levelDb;
        f0Min = builder.f0Min;
        f0Max = builder.f0Max;
    }

    /** Whitening over 6 ERB, condition e, -26 dBFS, and F0 from 50 to 1100 Hz. */
    public static CrossOptions defaults() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder().condition('e');
    }

    /** A builder that starts from these options. */
    public Builder toBuilder() {
        return new Builder()
                .whitening(whitening)
                .erbWidth(erbWidth)
                .highpassHz(highpassHz)
                .lowpassHz(lowpassHz)
                .levelDb(levelDb)
                .f0Min(f0Min)
                .f0Max(f0Max);
    }

    /** Whether the voice's average spectrum is removed, which keeps the carrier's. */
    public boolean whitening() {
        return whitening;
    }

    /** The width over which that average is smoothed, in ERB numbers. */
    public double erbWidth() {
        return erbWidth;
    }

    /** The -3 dB point of the modulation high-pass in Hz, or {@link #OFF}. */
    public double highpassHz() {
        return highpassHz;
    }

    /** The -3 dB point of the modulation low-pass in Hz, or {@link #OFF}. */
    public double lowpassHz() {
        return lowpassHz;
    }

    /** The output's RMS level over all channels, in dB with full scale at 1. */
    public double levelDb() {
        return levelDb;
    }

    /** The lowest F0 that is searched in the voice, in Hz. */
    public double f0Min() {
        return f0Min;
    }

    /** The highest F0 that is searched in the voice, in Hz. */
    public double f0Max() {
        return f0Max;
    }

    @Override
    public String toString() {
        return "CrossOptions[whitening=" + whitening + ", erbWidth=" + erbWidth + ", highpassHz=" + highpassHz
                + ", lowpassHz=" + lowpassHz + ", levelDb=" + levelDb + ", f0Min=" + f0Min + ", f0Max=" + f0Max + "]";
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder {
        private boolean whitening = true;
        private double erbWidth = 6;
        private double highpassHz;
        private double lowpassHz;
        private double levelDb = -26;
        private double f0Min = 50;
        private double f0Max = 1100;

        private Builder() {}

        /**
         * Sets both cut-offs by the letter of a condition. The high-pass is at 1 Hz for a to c, 1.41 Hz for d to f and
         * 2 Hz for g to i. Within each group the low-pass is at 2, 4 and 8 Hz.
         *
         * @throws IllegalArgumentException if the letter is not from a to i
         */
        public Builder condition(char letter) {
            int index = Character.toLowerCase(letter) - 'a';
            if (index < 0 || index >= HIGHPASS_HZ.length * LOWPASS_HZ.length) {
                throw new IllegalArgumentException("the condition is " + letter + "; it must be a letter from a to i");
            }
            return highpassHz(HIGHPASS_HZ[index / LOWPASS_HZ.length]).lowpassHz(LOWPASS_HZ[index % LOWPASS_HZ.length]);
        }

        /** Turns whitening on or off. */
        public Builder whitening(boolean on) {
            whitening = on;
            return this;
        }

        /** From 0, which is no smoothing, to 100 ERB numbers. Hearing spans about 42. */
        public Builder erbWidth(double width) {
            erbWidth = width;
            return this;
        }

        /** From 0.05 to 50 Hz and not above the low-pass, or {@link #OFF}. */
        public Builder highpassHz(double hz) {
            highpassHz = hz;
            return this;
        }

        /** From 0.05 to 50 Hz, or {@link #OFF}. */
        public Builder lowpassHz(double hz) {
            lowpassHz = hz;
            return this;
        }

        /** From -120 to 0 dB. */
        public Builder levelDb(double db) {
            levelDb = db;
            return this;
        }

        /** From 20 Hz, and under the highest F0. */
        public Builder f0Min(double hz) {
            f0Min = hz;
            return this;
        }

        /** Up to 3000 Hz. */
        public Builder f0Max(double hz) {
            f0Max = hz;
            return this;
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if one is outside its limits
         */
        public CrossOptions build() {
            require("the ERB width", erbWidth, 0, 100, "0 to 100");
            if (highpassHz != OFF) {
                require("the high-pass cut-off", highpassHz, 0.05, 50, "0.05 to 50 Hz, or 0 for no filter");
            }
            if (lowpassHz != OFF) {
                require("the low-pass cut-off", lowpassHz, 0.05, 50, "0.05 to 50 Hz, or 0 for no filter");
                if (highpassHz > lowpassHz) {
                    throw new IllegalArgumentException("the high-pass cut-off, " + (float) highpassHz
                            + " Hz, is above the low-pass cut-off, " + (float) lowpassHz
                            + " Hz, so nothing would pass; lower the first or raise the second");
                }
            }
            require("the level", levelDb, -120, 0, "-120 to 0 dB");
            require("the lowest F0", f0Min, 20, 3000, "20 to 3000 Hz");
            require("the highest F0", f0Max, Math.nextUp(f0Min), 3000, "above the lowest F0 to 3000 Hz");
            return new CrossOptions(this);
        }

        private static void require(String name, double value, double least, double most, String range) {
            if (!(value >= least && value <= most)) {
                throw new IllegalArgumentException(name + " is " + value + "; it must be from " + range);
            }
        }
    }
}
