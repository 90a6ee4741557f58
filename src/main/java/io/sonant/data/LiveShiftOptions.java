package io.sonant.data;

import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.LiveKeys;
import io.sonant.internal.options.ShiftKeys;
import java.util.Optional;

/** How a {@link LiveShifter} starts. The defaults are those of {@code sonant live shift}, and change nothing. Immutable. */
public final class LiveShiftOptions extends Options {
    private LiveShiftOptions(Builder builder) {
        super(builder);
    }

    /** No change: the voice goes through the model and back. */
    public static LiveShiftOptions defaults() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** The new F0 over the old, against the seconds since the stream's start. */
    public PitchCurve pitch() {
        return values.get(ShiftKeys.PITCH);
    }

    /** The formants' new frequencies over the old. */
    public double formant() {
        return values.get(ShiftKeys.FORMANT);
    }

    /** The scale to which each note is pulled, such as {@code D:major}. */
    public Optional<String> scale() {
        return values.find(ShiftKeys.SCALE);
    }

    /** About how many milliseconds the correction of a note takes. */
    public double retuneMs() {
        return values.get(ShiftKeys.RETUNE_MS);
    }

    /** The frequency in Hz of the A above middle C, for a scale. */
    public double referenceHz() {
        return values.get(ShiftKeys.REFERENCE_HZ);
    }

    /** The range of the random phase offsets from 8 kHz up, as a share of -pi to pi. */
    public double phaseNoise() {
        return values.get(ShiftKeys.PHASE_NOISE);
    }

    /** The seed of the phase offsets. */
    public long seed() {
        return values.get(ShiftKeys.SEED);
    }

    /** The lowest F0 in Hz, which sets the latency. A lower voice passes unchanged. */
    public double f0Min() {
        return values.get(LiveKeys.F0_MIN);
    }

    /** The highest F0 in Hz. */
    public double f0Max() {
        return values.get(AnalysisKeys.F0_MAX);
    }

    /** Collects options, which mean what {@link ShiftOptions.Builder}'s do. A value outside its limits is an {@link IllegalArgumentException}. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(LiveKeys.SHIFT);
        }

        /** Multiplies F0: 2 is an octave up. */
        public Builder pitch(double ratio) {
            return pitchCurve(PitchCurve.constant(ratio));
        }

        /** Moves the pitch by equal-tempered semitones. */
        public Builder semitones(double semitones) {
            return give(ShiftKeys.SEMITONES, semitones);
        }

        /** Multiplies F0 by a ratio that changes with time. */
        public Builder pitchCurve(PitchCurve curve) {
            return set(ShiftKeys.PITCH, curve);
        }

        /** Moves the formants: above 1 is a smaller person. */
        public Builder formant(double ratio) {
            return set(ShiftKeys.FORMANT, ratio);
        }

        /** Pulls each note to a scale such as {@code D:major}, after the change of pitch. */
        public Builder scale(String scale) {
            return give(ShiftKeys.SCALE, scale);
        }

        /** In milliseconds. At 0 every moment is put on its note. */
        public Builder retuneMs(double ms) {
            return set(ShiftKeys.RETUNE_MS, ms);
        }

        /** The frequency in Hz of the A above middle C. */
        public Builder referenceHz(double hz) {
            return set(ShiftKeys.REFERENCE_HZ, hz);
        }

        /** The range of the random phase offsets, from 0 to 1. */
        public Builder phaseNoise(double share) {
            return set(ShiftKeys.PHASE_NOISE, share);
        }

        /** Seeds the phase offsets. */
        public Builder seed(long seed) {
            return set(ShiftKeys.SEED, seed);
        }

        /** The lowest F0 in Hz. The latency is 40 ms at the default of 70, and 25 ms from 140 on. */
        public Builder f0Min(double hz) {
            return set(LiveKeys.F0_MIN, hz);
        }

        /** The highest F0 in Hz. */
        public Builder f0Max(double hz) {
            return set(AnalysisKeys.F0_MAX, hz);
        }

        /** The options. */
        public LiveShiftOptions build() {
            return new LiveShiftOptions(this);
        }
    }
}
