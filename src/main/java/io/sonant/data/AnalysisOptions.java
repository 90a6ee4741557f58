package io.sonant.data;

import io.sonant.internal.options.AnalysisKeys;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/** What an analysis computes, and how. The defaults are those of {@code sonant analyze}. Immutable. */
public final class AnalysisOptions extends Options {
    /** The largest FFT size. */
    public static final int MAX_FFT_SIZE = 65_536;

    private static final int MIN_FFT_SIZE = 16;

    private AnalysisOptions(Builder builder) {
        super(builder);
        require(
                f0Min() < f0Max(),
                AnalysisKeys.F0_MIN + " is " + f0Min() + " Hz and " + AnalysisKeys.F0_MAX + " " + f0Max()
                        + " Hz; the F0 range must rise");
        require(
                !fast() || method() == EnvelopeMethod.MULTI_FRAME || features().contains(Feature.RANGE),
                "fast is an option of the multi-frame method, not of " + method());
        require(
                penalty() || method() == EnvelopeMethod.SDCE_MFA || method() == EnvelopeMethod.DCE_MFA,
                "only sdce-mfa and dce-mfa can do without the penalty, not " + method());
        rate().ifPresent(this::fftSize);
    }

    /** The defaults. */
    public static AnalysisOptions defaults() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts from these options. */
    public Builder toBuilder() {
        return builder().take(AnalysisKeys.TABLE, values);
    }

    /** The frames of a recording of {@code samples} samples at {@code rate} Hz. */
    public FrameGrid grid(int rate, long samples) {
        return hopSamples().isPresent()
                ? FrameGrid.ofSamples(rate, samples, hopSamples().getAsInt())
                : FrameGrid.ofMilliseconds(rate, samples, values.get(AnalysisKeys.HOP_MS));
    }

    /**
     * The FFT size at {@code rate} Hz: the one that was set, or the power of two above 3 * rate / lowest F0.
     *
     * @throws IllegalArgumentException if the one that was set cannot hold three periods of the lowest F0
     */
    public int fftSize(int rate) {
        int least = Math.max(MIN_FFT_SIZE, 2 * Integer.highestOneBit((int) (3.0 * rate / f0Min())));
        int size = fftSize().orElse(least);
        if (size < least) {
            throw new IllegalArgumentException(
                    "an FFT of " + size + " points cannot hold three periods of the lowest F0, " + f0Min() + " Hz, at "
                            + rate + " Hz; the smallest size that works is " + least);
        }
        return size;
    }

    /** The FFT size that was set; if empty, it follows the rate and the lowest F0. */
    public OptionalInt fftSize() {
        return optionalInt(AnalysisKeys.FFT_SIZE);
    }

    /** The distance between frames in milliseconds; empty if it was set in samples. */
    public OptionalDouble hopMs() {
        return hopSamples().isPresent() ? OptionalDouble.empty() : optionalDouble(AnalysisKeys.HOP_MS);
    }

    /** The distance between frames in samples; empty if it is in milliseconds. */
    public OptionalInt hopSamples() {
        return optionalInt(AnalysisKeys.HOP_SAMPLES);
    }

    /** What is computed. */
    public Set<Feature> features() {
        return values.get(AnalysisKeys.FEATURES);
    }

    /** The envelope method. */
    public EnvelopeMethod method() {
        return values.get(AnalysisKeys.METHOD);
    }

    /** The lowest F0 in Hz. */
    public double f0Min() {
        return values.get(AnalysisKeys.F0_MIN);
    }

    /** The highest F0 in Hz. */
    public double f0Max() {
        return values.get(AnalysisKeys.F0_MAX);
    }

    /** The F0 that was given as a track. */
    public Optional<F0Track> f0() {
        return values.find(AnalysisKeys.F0).filter(F0Track.class::isInstance).map(F0Track.class::cast);
    }

    /** The F0 that was given as a file, or for a corpus as a folder. */
    public Optional<Path> f0File() {
        return values.find(AnalysisKeys.F0).filter(Path.class::isInstance).map(Path.class::cast);
    }

    /** The unit of an F0 file's values; if empty, the one that its header or ending gives, or else Hz. */
    public Optional<F0Unit> f0Unit() {
        return values.find(AnalysisKeys.F0_UNIT);
    }

    /** The least confidence of a voiced point in an F0 file; if empty, 0.5 unless the file has a voicing flag. */
    public OptionalDouble f0Confidence() {
        return optionalDouble(AnalysisKeys.F0_CONFIDENCE);
    }

    /** What is added to the times of a given F0, in milliseconds. */
    public OptionalDouble f0OffsetMs() {
        return optionalDouble(AnalysisKeys.F0_OFFSET_MS);
    }

    /** The rate in Hz to resample to. */
    public OptionalInt rate() {
        return optionalInt(AnalysisKeys.RATE);
    }

    /** The channel, counted from 0; if empty, the mean of all. */
    public OptionalInt channel() {
        return optionalInt(AnalysisKeys.CHANNEL);
    }

    /** Whether the multi-frame method skips shifts. */
    public boolean fast() {
        return values.get(AnalysisKeys.FAST);
    }

    /** The cepstral methods' order over the usual order; if empty, the method's own. */
    public OptionalDouble orderFactor() {
        return optionalDouble(AnalysisKeys.ORDER_FACTOR);
    }

    /** The longest time that a multi-frame cepstral method pools. */
    public double windowSeconds() {
        return values.get(AnalysisKeys.WINDOW_SECONDS);
    }

    /** Whether SDCE-MFA takes its level from the centre frame. */
    public boolean realign() {
        return values.get(AnalysisKeys.REALIGN);
    }

    /** Whether SDCE-MFA and DCE-MFA are regularised. */
    public boolean penalty() {
        return values.get(AnalysisKeys.PENALTY);
    }

    /** The order of the cepstrum feature; if empty, it follows the rate and the lowest F0. */
    public OptionalInt cepstrumOrder() {
        return optionalInt(AnalysisKeys.CEPSTRUM_ORDER);
    }

    /** The order of the mel-cepstrum; if empty, the usual one for the rate. */
    public OptionalInt mcepOrder() {
        return optionalInt(AnalysisKeys.MCEP_ORDER);
    }

    /** The mel-cepstrum's all-pass constant; if empty, the usual one for the rate. */
    public OptionalDouble mcepAlpha() {
        return optionalDouble(AnalysisKeys.MCEP_ALPHA);
    }

    /** The frequency in Hz under which the voice has five formants; if empty, it is found for each recording. */
    public OptionalDouble formantCeiling() {
        return optionalDouble(AnalysisKeys.FORMANT_CEILING);
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(AnalysisKeys.TABLE);
        }

        /** What to compute. */
        public Builder features(Feature... features) {
            return features(Arrays.asList(features));
        }

        /** What to compute. */
        public Builder features(Collection<Feature> features) {
            return set(AnalysisKeys.FEATURES, AnalysisKeys.setOf(features));
        }

        /** The distance between frames in milliseconds, which need not be whole samples. */
        public Builder hopMs(double hopMs) {
            return give(AnalysisKeys.HOP_MS, hopMs);
        }

        /** The distance between frames in samples, after any resampling. */
        public Builder hopSamples(int hopSamples) {
            return give(AnalysisKeys.HOP_SAMPLES, hopSamples);
        }

        /** Uses this F0 and estimates none. */
        public Builder f0(F0Track f0) {
            return set(AnalysisKeys.F0, f0);
        }

        /** Reads F0 from a file and estimates none. For a corpus, a folder has a file for each recording's stem. */
        public Builder f0File(Path f0File) {
            return set(AnalysisKeys.F0, f0File);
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

        /** The envelope method. */
        public Builder method(EnvelopeMethod method) {
            return set(AnalysisKeys.METHOD, method);
        }

        /** The FFT size, a power of two; by default the one above 3 * rate / lowest F0. */
        public Builder fftSize(int fftSize) {
            return set(AnalysisKeys.FFT_SIZE, fftSize);
        }

        /** The lowest F0 in Hz. */
        public Builder f0Min(double f0Min) {
            return set(AnalysisKeys.F0_MIN, f0Min);
        }

        /** The highest F0 in Hz. */
        public Builder f0Max(double f0Max) {
            return set(AnalysisKeys.F0_MAX, f0Max);
        }

        /** Resamples to this rate in Hz first. */
        public Builder rate(int rate) {
            return set(AnalysisKeys.RATE, rate);
        }

        /** Analyses this channel, counted from 0, instead of the mean of all. */
        public Builder channel(int channel) {
            return set(AnalysisKeys.CHANNEL, channel);
        }

        /** Lets the multi-frame method use only as many shifts per period as it needs, not every sample. */
        public Builder fast(boolean fast) {
            return set(AnalysisKeys.FAST, fast);
        }

        /** The cepstral methods' order as a multiple of the usual order, rate / (2 F0). Unset, it is 1 for one frame, and 1.4 but at least 4 ms of quefrency for the multi-frame methods. For DAP it scales the all-pole order, rate / 1000 + 2. */
        public Builder orderFactor(double orderFactor) {
            return set(AnalysisKeys.ORDER_FACTOR, orderFactor);
        }

        /** The longest time that a multi-frame cepstral method pools, in seconds. */
        public Builder windowSeconds(double windowSeconds) {
            return set(AnalysisKeys.WINDOW_SECONDS, windowSeconds);
        }

        /** Whether SDCE-MFA takes its level from the centre frame. */
        public Builder realign(boolean realign) {
            return set(AnalysisKeys.REALIGN, realign);
        }

        /** Whether SDCE-MFA and DCE-MFA are regularised, as by default. Without it they are the paper's plain fits. */
        public Builder penalty(boolean penalty) {
            return set(AnalysisKeys.PENALTY, penalty);
        }

        /** The order of the cepstrum feature, at most half the FFT size. */
        public Builder cepstrumOrder(int cepstrumOrder) {
            return set(AnalysisKeys.CEPSTRUM_ORDER, cepstrumOrder);
        }

        /** The order of the mel-cepstrum, at most half the FFT size. */
        public Builder mcepOrder(int mcepOrder) {
            return set(AnalysisKeys.MCEP_ORDER, mcepOrder);
        }

        /** The mel-cepstrum's all-pass constant, between -1 and 1. */
        public Builder mcepAlpha(double mcepAlpha) {
            return set(AnalysisKeys.MCEP_ALPHA, mcepAlpha);
        }

        /** The frequency under which the voice has five formants, in Hz; by default it is found. */
        public Builder formantCeiling(double hz) {
            return set(AnalysisKeys.FORMANT_CEILING, hz);
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if a value is outside its limits
         */
        public AnalysisOptions build() {
            return new AnalysisOptions(this);
        }
    }
}
