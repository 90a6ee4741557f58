package io.sonant.data;

import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.ShiftKeys;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * How a voice is changed. Pitch, duration and formants are independent, and each is a ratio from {@link #MIN_RATIO} to
 * {@link #MAX_RATIO}. The defaults are those of {@code sonant shift}, and change nothing. Immutable.
 */
public final class ShiftOptions extends Options {
    /** The lowest ratio: two octaves down, or a quarter of the duration. */
    public static final double MIN_RATIO = 0.25;

    /** The highest ratio: two octaves up, or four times the duration. */
    public static final double MAX_RATIO = 4;

    private final AnalysisOptions analysis;

    private ShiftOptions(Builder builder) {
        super(builder);

        analysis = AnalysisOptions.builder()
                .take(AnalysisKeys.SOURCE, values)
                .method(values.get(ShiftKeys.ENVELOPE))
                .build();
        require(
                !keepChannels() || analysis.channel().isEmpty(),
                AnalysisKeys.CHANNEL + " takes one channel and " + ShiftKeys.KEEP_CHANNELS
                        + " all; give only one of them");
        require(
                time() == 1 || timeMap().isEmpty(),
                ShiftKeys.TIME_MAP + " sets the duration, so give no ratio or range for it");
        require(
                melodyTrack().isEmpty() || melodyFile().isPresent(),
                ShiftKeys.MELODY_TRACK + " picks from a MIDI file; give one to " + ShiftKeys.MELODY);
        for (OptionKey<Double> key : List.of(ShiftKeys.RETUNE_MS, ShiftKeys.REFERENCE_HZ)) {
            require(
                    !values.asMap().containsKey(key.name())
                            || scale().isPresent()
                            || values.find(ShiftKeys.MELODY).isPresent(),
                    key + " needs " + ShiftKeys.SCALE + " or " + ShiftKeys.MELODY);
        }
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
        return builder().take(ShiftKeys.TABLE, values);
    }

    /** The new F0 over the old, against the input's time. */
    public PitchCurve pitch() {
        return values.get(ShiftKeys.PITCH);
    }

    /** The scale to which each note is pulled, such as {@code D:major}. */
    public Optional<String> scale() {
        return values.find(ShiftKeys.SCALE);
    }

    /** The melody that was given as a track. */
    public Optional<F0Track> melody() {
        return values.find(ShiftKeys.MELODY).filter(F0Track.class::isInstance).map(F0Track.class::cast);
    }

    /** The melody that was given as a file. */
    public Optional<Path> melodyFile() {
        return values.find(ShiftKeys.MELODY).filter(Path.class::isInstance).map(Path.class::cast);
    }

    /** The name or number of the MIDI file's track. */
    public Optional<String> melodyTrack() {
        return values.find(ShiftKeys.MELODY_TRACK);
    }

    /** How far to each side, in milliseconds, a note's error is averaged before it is corrected. */
    public double retuneMs() {
        return values.get(ShiftKeys.RETUNE_MS);
    }

    /** The frequency in Hz of the A above middle C, for a scale or a MIDI file. */
    public double referenceHz() {
        return values.get(ShiftKeys.REFERENCE_HZ);
    }

    /** The output's time against the input's, if no one ratio gives it. */
    public Optional<TimeMap> timeMap() {
        return values.find(ShiftKeys.TIME_MAP);
    }

    /** The new duration over the old, or 1 with a {@link #timeMap}. */
    public double time() {
        return values.get(ShiftKeys.TIME);
    }

    /** The formants' new frequencies over the old. */
    public double formant() {
        return values.get(ShiftKeys.FORMANT);
    }

    /** Whether the envelope is corrected to pass through the measured harmonics. */
    public boolean envelopeCorrection() {
        return values.get(ShiftKeys.ENVELOPE_CORRECTION);
    }

    /** The range of the random phase offsets from 8 kHz up, as a share of -pi to pi. */
    public double phaseNoise() {
        return values.get(ShiftKeys.PHASE_NOISE);
    }

    /** The seed of the phase offsets. */
    public long seed() {
        return values.get(ShiftKeys.SEED);
    }

    /** Whether every channel is changed, so that the result has as many as the input. */
    public boolean keepChannels() {
        return values.get(ShiftKeys.KEEP_CHANNELS);
    }

    /** How the input is analysed: the envelope method, the F0 or its range, and the channel. */
    public AnalysisOptions analysis() {
        return analysis;
    }

    /** Collects options. A value outside its limits is an {@link IllegalArgumentException}, by {@link #build} at the latest. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(ShiftKeys.TABLE);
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

        /**
         * Pulls each note to a scale, after any other change of pitch. It is a key and a mode such as {@code D:major}, {@code
         * chromatic}, or notes such as {@code C,Eb,G}. It takes back a melody.
         */
        public Builder scale(String scale) {
            return give(ShiftKeys.SCALE, scale);
        }

        /** Sings this F0, against the output's time, and leaves the voice alone where it is 0. It takes back a scale. */
        public Builder melody(F0Track melody) {
            return give(ShiftKeys.MELODY, melody);
        }

        /** The same from a MIDI file or an F0 file. */
        public Builder melodyFile(Path file) {
            return give(ShiftKeys.MELODY, file);
        }

        /** Takes one track of the MIDI file, by its name or by its number among those with notes, from 1. */
        public Builder melodyTrack(String nameOrNumber) {
            return set(ShiftKeys.MELODY_TRACK, nameOrNumber);
        }

        /** In milliseconds. At 0 every moment is put on its note, and from about 200 only the note's centre is. */
        public Builder retuneMs(double ms) {
            return set(ShiftKeys.RETUNE_MS, ms);
        }

        /** The frequency in Hz of the A above middle C, for a scale or a MIDI file. */
        public Builder referenceHz(double hz) {
            return set(ShiftKeys.REFERENCE_HZ, hz);
        }

        /** Moves moments to new times. It takes back a ratio of duration. */
        public Builder timeMap(TimeMap map) {
            return give(ShiftKeys.TIME_MAP, map);
        }

        /** Multiplies the duration: 2 is half the speed. */
        public Builder time(double ratio) {
            return set(ShiftKeys.TIME, ratio);
        }

        /** Multiplies the formants' frequencies: above 1 is a shorter vocal tract. */
        public Builder formant(double ratio) {
            return set(ShiftKeys.FORMANT, ratio);
        }

        /**
         * The method that gives the spectrum's shape between the harmonics. With the correction on, a method that pools
         * frames is used only on held notes, where it is blended with {@link EnvelopeMethod#DAP}.
         */
        public Builder envelope(EnvelopeMethod method) {
            return set(ShiftKeys.ENVELOPE, method);
        }

        /** On by default. Off, new harmonics are read from the envelope as it was estimated, as in the paper. */
        public Builder envelopeCorrection(boolean on) {
            return set(ShiftKeys.ENVELOPE_CORRECTION, on);
        }

        /** A share of a whole turn. It applies only to voiced sound whose pitch is changed. */
        public Builder phaseNoise(double share) {
            return set(ShiftKeys.PHASE_NOISE, share);
        }

        /** Seeds the phase offsets. The same seed gives the same samples. */
        public Builder seed(long seed) {
            return set(ShiftKeys.SEED, seed);
        }

        /** Starts from this F0 and tracks none. */
        public Builder f0(F0Track f0) {
            return set(AnalysisKeys.F0, f0);
        }

        /** Starts from the F0 in a file and tracks none. A single column has a value every 5 ms. */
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

        /** The lowest F0 that is searched, in Hz. */
        public Builder f0Min(double hz) {
            return set(AnalysisKeys.F0_MIN, hz);
        }

        /** The highest F0 that is searched, in Hz. */
        public Builder f0Max(double hz) {
            return set(AnalysisKeys.F0_MAX, hz);
        }

        /** Takes this channel, counted from 0, instead of the mean of all. */
        public Builder channel(int channel) {
            return set(AnalysisKeys.CHANNEL, channel);
        }

        /** Off by default, which gives one channel. On, all are changed together, and the stereo image survives. */
        public Builder keepChannels(boolean on) {
            return set(ShiftKeys.KEEP_CHANNELS, on);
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
