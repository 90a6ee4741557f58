package io.sonant.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A sound as a sum of harmonics that follow its F0: s(t) = offset(t) + sum over k of A_k(t) cos(k phi(t) + theta_k(t)).
 * phi is 2 pi times the integral of F0 from the first frame. Between frames F0 is linear, A_k is linear in dB, and the
 * relative phase theta_k follows a spline. Noise and silence are described in the same way, on an F0 of no meaning.
 * Immutable.
 *
 * <p>For example, {@code model.map(frame -> frame.withSeconds(2 * frame.seconds())).withLength(2 * model.length())} is
 * twice as slow.
 */
public final class HarmonicModel {
    private final int rate;
    private final int length;
    private final List<Frame> frames;

    private HarmonicModel(int rate, int length, List<Frame> frames) {
        if (rate < Audio.MIN_RATE || rate > Audio.MAX_RATE || length < 1) {
            throw new IllegalArgumentException("the model has " + length + " samples at " + rate
                    + " Hz; it needs at least one, at " + Audio.MIN_RATE + " to " + Audio.MAX_RATE + " Hz");
        }
        for (int i = 1; i < frames.size(); i++) {
            if (frames.get(i).seconds <= frames.get(i - 1).seconds) {
                throw new IllegalArgumentException("frame " + i + " is at " + frames.get(i).seconds
                        + " s, after one at " + frames.get(i - 1).seconds + " s; times must increase");
            }
        }
        this.rate = rate;
        this.length = length;
        this.frames = frames;
    }

    /** A model of {@code length} samples at {@code rate} Hz. It is silent before the first frame and after the last. */
    public static HarmonicModel of(int rate, int length, List<Frame> frames) {
        return new HarmonicModel(rate, length, List.copyOf(frames));
    }

    /** Samples per second. */
    public int rate() {
        return rate;
    }

    /** The number of samples that synthesis gives. */
    public int length() {
        return length;
    }

    /** The frames in order of time. Those of an analysis start just before the sound and end just after it. */
    public List<Frame> frames() {
        return frames;
    }

    /** This model with another number of samples. */
    public HarmonicModel withLength(int samples) {
        return new HarmonicModel(rate, samples, frames);
    }

    /** This model with every frame edited. */
    public HarmonicModel map(UnaryOperator<Frame> edit) {
        List<Frame> edited = new ArrayList<>(frames);
        edited.replaceAll(edit);
        return of(rate, length, edited);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HarmonicModel that
                && rate == that.rate
                && length == that.length
                && frames.equals(that.frames);
    }

    @Override
    public int hashCode() {
        return Objects.hash(rate, length, frames);
    }

    @Override
    public String toString() {
        return "HarmonicModel[" + frames.size() + " frames, " + length + " samples at " + rate + " Hz]";
    }

    /** The harmonics at one instant. Index 0 of its arrays is the fundamental. Immutable; arrays are copied. */
    public static final class Frame {
        private final double seconds;
        private final double f0;
        private final boolean voiced;
        private final float offset;
        private final float[] amplitudes;
        private final float[] relativePhases;

        private Frame(double seconds, double f0, boolean voiced, float offset, float[] amplitudes, float[] phases) {
            if (!Double.isFinite(seconds) || !(f0 > 0 && Double.isFinite(f0)) || !Float.isFinite(offset)) {
                throw new IllegalArgumentException("a frame at " + seconds + " s has an F0 of " + f0
                        + " Hz and an offset of " + offset + "; all must be finite, and F0 above 0");
            }
            if (amplitudes.length != phases.length) {
                throw new IllegalArgumentException("the frame at " + seconds + " s has " + amplitudes.length
                        + " amplitudes and " + phases.length + " phases; each harmonic needs one of each");
            }
            for (int k = 0; k < amplitudes.length; k++) {
                if (amplitudes[k] < 0 || !Float.isFinite(amplitudes[k]) || !Float.isFinite(phases[k])) {
                    throw new IllegalArgumentException("harmonic " + (k + 1) + " at " + seconds + " s has amplitude "
                            + amplitudes[k] + " and phase " + phases[k]
                            + "; both must be finite, and the amplitude not negative");
                }
            }
            this.seconds = seconds;
            this.f0 = f0;
            this.voiced = voiced;
            this.offset = offset;
            this.amplitudes = amplitudes;
            this.relativePhases = phases;
        }

        /** A frame; the accessors give the units. */
        public static Frame of(
                double seconds, double f0, boolean voiced, float offset, float[] amplitudes, float[] relativePhases) {
            return new Frame(seconds, f0, voiced, offset, amplitudes.clone(), relativePhases.clone());
        }

        /** The instant in seconds. */
        public double seconds() {
            return seconds;
        }

        /** The spacing of the harmonics in Hz, above 0 even where the sound is unvoiced. */
        public double f0() {
            return f0;
        }

        /** Whether the sound is voiced here. Synthesis does not use it. */
        public boolean voiced() {
            return voiced;
        }

        /** Harmonic 0: the value of what lies below half of F0, with full scale at 1. */
        public float offset() {
            return offset;
        }

        /** The peak amplitude of each harmonic, with full scale at 1. Synthesis leaves out those from half the rate up. */
        public float[] amplitudes() {
            return amplitudes.clone();
        }

        /** The phase of each harmonic k less k phi, in radians. */
        public float[] relativePhases() {
            return relativePhases.clone();
        }

        /** This frame at another time. */
        public Frame withSeconds(double time) {
            return new Frame(time, f0, voiced, offset, amplitudes, relativePhases);
        }

        /** This frame with another F0 in Hz. The harmonics keep their amplitudes, so the formants move with them. */
        public Frame withF0(double hz) {
            return new Frame(seconds, hz, voiced, offset, amplitudes, relativePhases);
        }

        /** This frame with as many other amplitudes. */
        public Frame withAmplitudes(float[] values) {
            return new Frame(seconds, f0, voiced, offset, values.clone(), relativePhases);
        }

        /** This frame with as many other relative phases. */
        public Frame withRelativePhases(float[] radians) {
            return new Frame(seconds, f0, voiced, offset, amplitudes, radians.clone());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Frame that
                    && Double.compare(seconds, that.seconds) == 0
                    && f0 == that.f0
                    && voiced == that.voiced
                    && Float.compare(offset, that.offset) == 0
                    && Arrays.equals(amplitudes, that.amplitudes)
                    && Arrays.equals(relativePhases, that.relativePhases);
        }

        @Override
        public int hashCode() {
            return Objects.hash(seconds, f0, Arrays.hashCode(amplitudes));
        }

        @Override
        public String toString() {
            return "Frame[" + seconds + " s, " + f0 + " Hz, " + amplitudes.length + " harmonics]";
        }
    }
}
