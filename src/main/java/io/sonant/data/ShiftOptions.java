package io.sonant.data;

import java.nio.file.Path;
import java.util.Objects;

/**
 * How a voice is changed. Pitch, duration and formants are independent, and each is a ratio from {@link #MIN_RATIO} to
 * {@link #MAX_RATIO}. The defaults are those of {@code sonant shift}, and change nothing. Immutable.
 */
public final class ShiftOptions {
    /** The lowest ratio: two octaves down, or a quarter of the duration. */
    public static final double MIN_RATIO = 0.25;

    /** The highest ratio: two octaves up, or four times the duration. */
    public static final double MAX_RATIO = 4;

    private final PitchCurve pitch;
    private final double time;
    private final double formant;
    private final double phaseNoise;
    private final long seed;
    private final AnalysisOptions analysis;

    private ShiftOptions(Builder builder) {
        pitch = builder.pitch;
        time = builder.time;
        formant = builder.formant;
        phaseNoise = builder.phaseNoise;
        seed = builder.seed;
        analysis = builder.analysis.build();
    }

    /** No change: the sound goes through the model and back. */
    public static ShiftOptions defaults() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder(AnalysisOptions.builder().method(EnvelopeMethod.SDCE_MFA));
    }

    /** A builder that starts from these options. */
    public Builder toBuilder() {
        return new Builder(analysis.toBuilder())
                .pitchCurve(pitch)
                .time(time)
                .formant(formant)
                .phaseNoise(phaseNoise)
                .seed(seed);
    }

    /** The new F0 over the old, against the input's time. */
    public PitchCurve pitch() {
        return pitch;
    }

    /** The new duration over the old. */
    public double time() {
        return time;
    }

    /** The formants' new frequencies over the old. */
    public double formant() {
        return formant;
    }

    /** The range of the random phase offsets from 8 kHz up, as a share of -pi to pi. */
    public double phaseNoise() {
        return phaseNoise;
    }

    /** The seed of the phase offsets. */
    public long seed() {
        return seed;
    }

    /** How the input is analysed: the envelope method, the F0 or its range, and the channel. */
    public AnalysisOptions analysis() {
        return analysis;
    }

    @Override
    public String toString() {
        return "ShiftOptions[pitch=" + pitch + ", time=" + time + ", formant=" + formant + ", envelope="
                + analysis.method() + ", phaseNoise=" + phaseNoise + ", seed=" + seed + "]";
    }

    static boolean isRatio(double value) {
        return value >= MIN_RATIO && value <= MAX_RATIO;
    }

    static IllegalArgumentException badRatio(String name, double value) {
        return new IllegalArgumentException(name + " is " + value + "; it must be from 0.25 to 4");
    }

    /** Collects options. A value outside its limits is an {@link IllegalArgumentException}, by {@link #build} at the latest. */
    public static final class Builder {
        private final AnalysisOptions.Builder analysis;
        private PitchCurve pitch = PitchCurve.constant(1);
        private double time = 1;
        private double formant = 1;
        private double phaseNoise = 0.1;
        private long seed;

        private Builder(AnalysisOptions.Builder analysis) {
            this.analysis = analysis;
        }

        /** Multiplies F0: 2 is an octave up. */
        public Builder pitch(double ratio) {
            return pitchCurve(PitchCurve.constant(ratio));
        }

        /** Moves the pitch by -24 to 24 equal-tempered semitones. */
        public Builder semitones(double semitones) {
            if (!(Math.abs(semitones) <= 24)) {
                throw new IllegalArgumentException(
                        "the shift is " + semitones + " semitones; it must be from -24 to 24");
            }
            return pitch(Math.pow(2, semitones / 12));
        }

        /** Multiplies F0 by a ratio that changes with time. */
        public Builder pitchCurve(PitchCurve curve) {
            pitch = Objects.requireNonNull(curve);
            return this;
        }

        /** Multiplies the duration: 2 is half the speed. */
        public Builder time(double ratio) {
            time = ratio;
            return this;
        }

        /** Multiplies the formants' frequencies: above 1 is a shorter vocal tract. */
        public Builder formant(double ratio) {
            formant = ratio;
            return this;
        }

        /** The method that gives the spectrum's shape between the harmonics. */
        public Builder envelope(EnvelopeMethod method) {
            analysis.method(method);
            return this;
        }

        /** From 0 to 1; 0.1 by default. It applies only to voiced sound whose pitch is changed. */
        public Builder phaseNoise(double share) {
            phaseNoise = share;
            return this;
        }

        /** Seeds the phase offsets; 0 by default. The same seed gives the same samples. */
        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        /** Starts from this F0 and tracks none. */
        public Builder f0(F0Track f0) {
            analysis.f0(f0);
            return this;
        }

        /** Starts from the F0 in a file and tracks none. A single column has a value every 5 ms. */
        public Builder f0File(Path file) {
            analysis.f0File(file);
            return this;
        }

        /** The lowest F0 that is searched, in Hz; 50 by default. */
        public Builder f0Min(double hz) {
            analysis.f0Min(hz);
            return this;
        }

        /** The highest F0 that is searched, in Hz; 1100 by default. */
        public Builder f0Max(double hz) {
            analysis.f0Max(hz);
            return this;
        }

        /** Takes this channel, counted from 0, instead of the mean of all. */
        public Builder channel(int channel) {
            analysis.channel(channel);
            return this;
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if one is outside its limits
         */
        public ShiftOptions build() {
            if (!isRatio(time)) {
                throw badRatio("the time ratio", time);
            }
            if (!isRatio(formant)) {
                throw badRatio("the formant ratio", formant);
            }
            if (!(phaseNoise >= 0 && phaseNoise <= 1)) {
                throw new IllegalArgumentException("the phase noise is " + phaseNoise + "; it must be from 0 to 1");
            }
            return new ShiftOptions(this);
        }
    }
}
