package io.sonant.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an analysis computes, and how. The defaults are those of {@code sonant analyze}. Immutable. */
public final class AnalysisOptions {
    /** The largest FFT size. */
    public static final int MAX_FFT_SIZE = 65_536;

    private static final int MIN_FFT_SIZE = 16;
    private static final double LOWEST_F0 = 10;

    /** A private copy, which nothing changes. */
    private final Builder values;

    private AnalysisOptions(Builder values) {
        this.values = values;
    }

    /** F0 and a TANDEM-STRAIGHT envelope every 5 ms, for voices from 50 to 1100 Hz. */
    public static AnalysisOptions defaults() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts from these options. */
    public Builder toBuilder() {
        return values.copy();
    }

    /** The frames of a recording of {@code samples} samples at {@code rate} Hz. */
    public FrameGrid grid(int rate, long samples) {
        return values.hopSamples > 0
                ? FrameGrid.ofSamples(rate, samples, values.hopSamples)
                : FrameGrid.ofMilliseconds(rate, samples, values.hopMs);
    }

    /**
     * The FFT size at {@code rate} Hz: the one that was set, or the power of two above 3 * rate / lowest F0.
     *
     * @throws IllegalArgumentException if the one that was set cannot hold three periods of the lowest F0
     */
    public int fftSize(int rate) {
        int least = Math.max(MIN_FFT_SIZE, 2 * Integer.highestOneBit((int) (3.0 * rate / values.f0Min)));
        if (values.fftSize != null && values.fftSize < least) {
            throw new IllegalArgumentException(
                    "an FFT of " + values.fftSize + " points cannot hold three periods of the lowest F0, "
                            + values.f0Min + " Hz, at " + rate + " Hz; the smallest size that works is " + least);
        }
        return values.fftSize != null ? values.fftSize : least;
    }

    /** What is computed. */
    public Set<Feature> features() {
        return values.features;
    }

    /** The envelope method. */
    public EnvelopeMethod method() {
        return values.method;
    }

    /** The lowest F0 in Hz. */
    public double f0Min() {
        return values.f0Min;
    }

    /** The highest F0 in Hz. */
    public double f0Max() {
        return values.f0Max;
    }

    /** The F0 that was given as a track. */
    public Optional<F0Track> f0() {
        return Optional.ofNullable(values.f0);
    }

    /** The F0 that was given as a file, or for a corpus as a folder. */
    public Optional<Path> f0File() {
        return Optional.ofNullable(values.f0File);
    }

    /** The rate in Hz to resample to. */
    public OptionalInt rate() {
        return values.rate == null ? OptionalInt.empty() : OptionalInt.of(values.rate);
    }

    /** The channel, counted from 0; if empty, the mean of all. */
    public OptionalInt channel() {
        return values.channel == null ? OptionalInt.empty() : OptionalInt.of(values.channel);
    }

    /** Whether the multi-frame method skips shifts. */
    public boolean fast() {
        return values.fast;
    }

    /** The cepstral methods' order over the usual order; if empty, the method's own. */
    public OptionalDouble orderFactor() {
        return values.orderFactor == null ? OptionalDouble.empty() : OptionalDouble.of(values.orderFactor);
    }

    /** The longest time that a multi-frame cepstral method pools. */
    public double windowSeconds() {
        return values.windowSeconds;
    }

    /** Whether SDCE-MFA takes its level from the centre frame. */
    public boolean realign() {
        return values.realign;
    }

    /** The order of the cepstrum feature; if empty, it follows the rate and the lowest F0. */
    public OptionalInt cepstrumOrder() {
        return values.cepstrumOrder == null ? OptionalInt.empty() : OptionalInt.of(values.cepstrumOrder);
    }

    /** The order of the mel-cepstrum; if empty, the usual one for the rate. */
    public OptionalInt mcepOrder() {
        return values.mcepOrder == null ? OptionalInt.empty() : OptionalInt.of(values.mcepOrder);
    }

    /** The mel-cepstrum's all-pass constant; if empty, the usual one for the rate. */
    public OptionalDouble mcepAlpha() {
        return values.mcepAlpha == null ? OptionalDouble.empty() : OptionalDouble.of(values.mcepAlpha);
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder {
        private Set<Feature> features = Collections.unmodifiableSet(EnumSet.of(Feature.F0, Feature.ENVELOPE));
        private EnvelopeMethod method = EnvelopeMethod.TANDEM_STRAIGHT;
        private double hopMs = 5;
        private int hopSamples;
        private @Nullable Integer fftSize;
        private double f0Min = 50;
        private double f0Max = 1100;
        private @Nullable F0Track f0;
        private @Nullable Path f0File;
        private @Nullable Integer rate;
        private @Nullable Integer channel;
        private boolean fast;
        private @Nullable Double orderFactor;
        private double windowSeconds = 0.4;
        private boolean realign = true;
        private @Nullable Integer cepstrumOrder;
        private @Nullable Integer mcepOrder;
        private @Nullable Double mcepAlpha;

        private Builder() {}

        /** What to compute; F0 and the envelope by default. */
        public Builder features(Feature... features) {
            return features(Arrays.asList(features));
        }

        /** What to compute; F0 and the envelope by default. */
        public Builder features(Collection<Feature> features) {
            require(!features.isEmpty(), "no feature is asked for");
            this.features = Collections.unmodifiableSet(EnumSet.copyOf(features));
            return this;
        }

        /** The distance between frames in milliseconds, which need not be whole samples; 5 by default. */
        public Builder hopMs(double hopMs) {
            this.hopMs = hopMs;
            this.hopSamples = 0;
            return this;
        }

        /** The distance between frames in samples, after any resampling. */
        public Builder hopSamples(int hopSamples) {
            require(hopSamples > 0, "the hop is " + hopSamples + " samples; it must be at least 1");
            this.hopSamples = hopSamples;
            return this;
        }

        /** Uses this F0 and estimates none. */
        public Builder f0(F0Track f0) {
            this.f0 = Objects.requireNonNull(f0);
            this.f0File = null;
            return this;
        }

        /** Reads F0 from a file and estimates none. For a corpus, a folder has a file for each recording's stem. */
        public Builder f0File(Path f0File) {
            this.f0File = Objects.requireNonNull(f0File);
            this.f0 = null;
            return this;
        }

        /** The envelope method; TANDEM-STRAIGHT by default. */
        public Builder method(EnvelopeMethod method) {
            this.method = Objects.requireNonNull(method);
            return this;
        }

        /** The FFT size, a power of two; by default the one above 3 * rate / lowest F0. */
        public Builder fftSize(int fftSize) {
            this.fftSize = fftSize;
            return this;
        }

        /** The lowest F0 in Hz, at least 10; 50 by default. */
        public Builder f0Min(double f0Min) {
            this.f0Min = f0Min;
            return this;
        }

        /** The highest F0 in Hz; 1100 by default. */
        public Builder f0Max(double f0Max) {
            this.f0Max = f0Max;
            return this;
        }

        /** Resamples to this rate in Hz first. */
        public Builder rate(int rate) {
            this.rate = rate;
            return this;
        }

        /** Analyses this channel, counted from 0, instead of the mean of all. */
        public Builder channel(int channel) {
            this.channel = channel;
            return this;
        }

        /** Lets the multi-frame method use only as many shifts per period as it needs, not every sample. */
        public Builder fast(boolean fast) {
            this.fast = fast;
            return this;
        }

        /** The cepstral methods' order as a multiple of the usual order, rate / (2 F0): 0.1 to 3. Unset, it is 1 for one frame, and 1.4 but at least 4 ms of quefrency for the multi-frame methods. For DAP it scales the all-pole order, rate / 1000 + 2. */
        public Builder orderFactor(double orderFactor) {
            this.orderFactor = orderFactor;
            return this;
        }

        /** The longest time that a multi-frame cepstral method pools, up to 5 s; 0.4 s by default. */
        public Builder windowSeconds(double windowSeconds) {
            this.windowSeconds = windowSeconds;
            return this;
        }

        /** Whether SDCE-MFA takes its level from the centre frame; it does by default. */
        public Builder realign(boolean realign) {
            this.realign = realign;
            return this;
        }

        /** The order of the cepstrum feature, at most half the FFT size. */
        public Builder cepstrumOrder(int cepstrumOrder) {
            this.cepstrumOrder = cepstrumOrder;
            return this;
        }

        /** The order of the mel-cepstrum, at most half the FFT size. */
        public Builder mcepOrder(int mcepOrder) {
            this.mcepOrder = mcepOrder;
            return this;
        }

        /** The mel-cepstrum's all-pass constant, between -1 and 1. */
        public Builder mcepAlpha(double mcepAlpha) {
            this.mcepAlpha = mcepAlpha;
            return this;
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if a value is outside its limits
         */
        public AnalysisOptions build() {
            require(hopMs > 0 && Double.isFinite(hopMs), "the hop is " + hopMs + " ms; it must be above 0");
            require(
                    f0Min >= LOWEST_F0 && f0Min < f0Max && Double.isFinite(f0Max),
                    "the F0 range is " + f0Min + " to " + f0Max + " Hz; it must start at " + LOWEST_F0
                            + " Hz or more, and rise");
            require(
                    fftSize == null || (Integer.bitCount(fftSize) == 1 && fftSize > 0 && fftSize <= MAX_FFT_SIZE),
                    "the FFT size is " + fftSize + "; it must be a power of two up to " + MAX_FFT_SIZE);
            require(
                    rate == null || (rate >= Audio.MIN_RATE && rate <= Audio.MAX_RATE),
                    "the rate is " + rate + " Hz; it must be from " + Audio.MIN_RATE + " to " + Audio.MAX_RATE + " Hz");
            require(channel == null || channel >= 0, "the channel is " + channel + "; channels count from 0");
            require(
                    !fast || method == EnvelopeMethod.MULTI_FRAME || features.contains(Feature.RANGE),
                    "fast is an option of the multi-frame method, not of " + method);
            require(
                    orderFactor == null || (orderFactor >= 0.1 && orderFactor <= 3),
                    "the order factor is " + orderFactor + "; it must be from 0.1 to 3");
            require(
                    windowSeconds > 0 && windowSeconds <= 5,
                    "the window is " + windowSeconds + " s; it must be above 0 and at most 5 s");
            require(cepstrumOrder == null || cepstrumOrder > 0, "the cepstrum's order must be at least 1");
            require(mcepOrder == null || mcepOrder > 0, "the mel-cepstrum's order must be at least 1");
            require(
                    mcepAlpha == null || Math.abs(mcepAlpha) < 1,
                    "the mel-cepstrum's alpha is " + mcepAlpha + "; it must be between -1 and 1");
            AnalysisOptions options = new AnalysisOptions(copy());
            if (rate != null) {
                options.fftSize(rate);
            }
            return options;
        }

        private Builder copy() {
            Builder copy = new Builder();
            copy.features = features;
            copy.method = method;
            copy.hopMs = hopMs;
            copy.hopSamples = hopSamples;
            copy.fftSize = fftSize;
            copy.f0Min = f0Min;
            copy.f0Max = f0Max;
            copy.f0 = f0;
            copy.f0File = f0File;
            copy.rate = rate;
            copy.channel = channel;
            copy.fast = fast;
            copy.orderFactor = orderFactor;
            copy.windowSeconds = windowSeconds;
            copy.realign = realign;
            copy.cepstrumOrder = cepstrumOrder;
            copy.mcepOrder = mcepOrder;
            copy.mcepAlpha = mcepAlpha;
            return copy;
        }

        private static void require(boolean condition, String otherwise) {
            if (!condition) {
                throw new IllegalArgumentException(otherwise);
            }
        }
    }
}
