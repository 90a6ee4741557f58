package io.sonant.data;

import io.sonant.internal.options.OptionKey;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.OptionValues;
import io.sonant.internal.options.PlainValues;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an analysis computes, and how. The defaults are those of {@code sonant analyze}. Immutable. */
public final class AnalysisOptions extends Options {
    /** The largest FFT size. */
    public static final int MAX_FFT_SIZE = 65_536;

    private static final int MIN_FFT_SIZE = 16;
    private static final double LOWEST_F0 = 10;

    /** Where the voice and its F0 come from: the part that shift and cross share. */
    static final OptionTable SOURCE = new OptionTable();

    /** An F0Track or a Path. */
    static final OptionKey<Object> F0 = SOURCE.option("f0", null, AnalysisOptions::readF0);

    static final OptionKey<F0Unit> F0_UNIT = SOURCE.choice("f0_unit", F0Unit.class, null);
    static final OptionKey<Double> F0_CONFIDENCE = SOURCE.number("f0_confidence", null);
    static final OptionKey<Double> F0_MIN = SOURCE.number("f0_min", 50.0);
    static final OptionKey<Double> F0_MAX = SOURCE.number("f0_max", 1100.0);
    static final OptionKey<Integer> CHANNEL = SOURCE.integer("channel", null);

    static final OptionTable TABLE = new OptionTable(SOURCE);
    private static final OptionKey<Set<Feature>> FEATURES = TABLE.option(
            "features",
            setOf(List.of(Feature.F0, Feature.ENVELOPE)),
            given -> setOf(PlainValues.choices(given, Feature.class)));
    private static final OptionKey<EnvelopeMethod> METHOD =
            TABLE.choice("method", EnvelopeMethod.class, EnvelopeMethod.TANDEM_STRAIGHT);
    private static final OptionKey<Double> HOP_MS = TABLE.number("hop_ms", 5.0);
    private static final OptionKey<Integer> HOP_SAMPLES = TABLE.integer("hop_samples", null);
    private static final OptionKey<Integer> FFT_SIZE = TABLE.integer("fft_size", null);
    private static final OptionKey<Integer> RATE = TABLE.integer("rate", null);
    private static final OptionKey<Boolean> FAST = TABLE.flag("fast", false);
    private static final OptionKey<Double> ORDER_FACTOR = TABLE.number("order_factor", null);
    private static final OptionKey<Double> WINDOW_SECONDS = TABLE.number("window_seconds", 0.4);
    private static final OptionKey<Boolean> REALIGN = TABLE.flag("realign", true);
    private static final OptionKey<Boolean> PENALTY = TABLE.flag("penalty", true);
    private static final OptionKey<Integer> CEPSTRUM_ORDER = TABLE.integer("cepstrum_order", null);
    private static final OptionKey<Integer> MCEP_ORDER = TABLE.integer("mcep_order", null);
    private static final OptionKey<Double> MCEP_ALPHA = TABLE.number("mcep_alpha", null);
    private static final OptionKey<Double> FORMANT_CEILING = TABLE.number("formant_ceiling", null);

    static {
        TABLE.alias("hop_ms", (values, ms) -> setHop(values, PlainValues.number(ms), null));
        TABLE.alias("hop_samples", (values, samples) -> setHop(values, null, PlainValues.integer(samples)));
        TABLE.alias("window_ms", (values, ms) -> values.set(WINDOW_SECONDS, PlainValues.number(ms) / 1000));
        TABLE.conflict(
                "the option `hopMs` and the option `hopSamples` are both given; choose one", "hop_ms", "hop_samples");
    }

    private AnalysisOptions(Builder builder) {
        super(builder);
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
        return builder().take(TABLE, values);
    }

    /** The frames of a recording of {@code samples} samples at {@code rate} Hz. */
    public FrameGrid grid(int rate, long samples) {
        return hopSamples().isPresent()
                ? FrameGrid.ofSamples(rate, samples, hopSamples().getAsInt())
                : FrameGrid.ofMilliseconds(rate, samples, values.get(HOP_MS));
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
        return optionalInt(FFT_SIZE);
    }

    /** The distance between frames in milliseconds; empty if it was set in samples. */
    public OptionalDouble hopMs() {
        return hopSamples().isPresent() ? OptionalDouble.empty() : optionalDouble(HOP_MS);
    }

    /** The distance between frames in samples; empty if it is in milliseconds. */
    public OptionalInt hopSamples() {
        return optionalInt(HOP_SAMPLES);
    }

    /** What is computed. */
    public Set<Feature> features() {
        return values.get(FEATURES);
    }

    /** The envelope method. */
    public EnvelopeMethod method() {
        return values.get(METHOD);
    }

    /** The lowest F0 in Hz. */
    public double f0Min() {
        return values.get(F0_MIN);
    }

    /** The highest F0 in Hz. */
    public double f0Max() {
        return values.get(F0_MAX);
    }

    /** The F0 that was given as a track. */
    public Optional<F0Track> f0() {
        return values.find(F0).filter(F0Track.class::isInstance).map(F0Track.class::cast);
    }

    /** The F0 that was given as a file, or for a corpus as a folder. */
    public Optional<Path> f0File() {
        return values.find(F0).filter(Path.class::isInstance).map(Path.class::cast);
    }

    /** The unit of an F0 file's values; if empty, the one that its header or ending gives, or else Hz. */
    public Optional<F0Unit> f0Unit() {
        return values.find(F0_UNIT);
    }

    /** The least confidence of a voiced point in an F0 file; if empty, 0.5 unless the file has a voicing flag. */
    public OptionalDouble f0Confidence() {
        return optionalDouble(F0_CONFIDENCE);
    }

    /** The rate in Hz to resample to. */
    public OptionalInt rate() {
        return optionalInt(RATE);
    }

    /** The channel, counted from 0; if empty, the mean of all. */
    public OptionalInt channel() {
        return optionalInt(CHANNEL);
    }

    /** Whether the multi-frame method skips shifts. */
    public boolean fast() {
        return values.get(FAST);
    }

    /** The cepstral methods' order over the usual order; if empty, the method's own. */
    public OptionalDouble orderFactor() {
        return optionalDouble(ORDER_FACTOR);
    }

    /** The longest time that a multi-frame cepstral method pools. */
    public double windowSeconds() {
        return values.get(WINDOW_SECONDS);
    }

    /** Whether SDCE-MFA takes its level from the centre frame. */
    public boolean realign() {
        return values.get(REALIGN);
    }

    /** Whether SDCE-MFA and DCE-MFA are regularised. */
    public boolean penalty() {
        return values.get(PENALTY);
    }

    /** The order of the cepstrum feature; if empty, it follows the rate and the lowest F0. */
    public OptionalInt cepstrumOrder() {
        return optionalInt(CEPSTRUM_ORDER);
    }

    /** The order of the mel-cepstrum; if empty, the usual one for the rate. */
    public OptionalInt mcepOrder() {
        return optionalInt(MCEP_ORDER);
    }

    /** The mel-cepstrum's all-pass constant; if empty, the usual one for the rate. */
    public OptionalDouble mcepAlpha() {
        return optionalDouble(MCEP_ALPHA);
    }

    /** The frequency in Hz under which the voice has five formants; if empty, it is found for each recording. */
    public OptionalDouble formantCeiling() {
        return optionalDouble(FORMANT_CEILING);
    }

    private void check() {
        double hopMs = values.get(HOP_MS);
        require(hopMs > 0 && Double.isFinite(hopMs), "the hop is " + hopMs + " ms; it must be above 0");
        require(
                f0Min() >= LOWEST_F0 && f0Min() < f0Max() && Double.isFinite(f0Max()),
                "the F0 range is " + f0Min() + " to " + f0Max() + " Hz; it must start at " + LOWEST_F0
                        + " Hz or more, and rise");
        double confidence = f0Confidence().orElse(0);
        require(
                confidence >= 0 && confidence <= 1,
                "the option `f0Confidence` is " + confidence + "; it must be from 0 to 1");
        int size = fftSize().orElse(MAX_FFT_SIZE);
        require(
                Integer.bitCount(size) == 1 && size > 0 && size <= MAX_FFT_SIZE,
                "the FFT size is " + size + "; it must be a power of two up to " + MAX_FFT_SIZE);
        int rate = rate().orElse(Audio.MIN_RATE);
        require(
                rate >= Audio.MIN_RATE && rate <= Audio.MAX_RATE,
                "the rate is " + rate + " Hz; it must be from " + Audio.MIN_RATE + " to " + Audio.MAX_RATE + " Hz");
        require(channel().orElse(0) >= 0, "the channel is " + channel().orElse(0) + "; channels count from 0");
        require(
                !fast() || method() == EnvelopeMethod.MULTI_FRAME || features().contains(Feature.RANGE),
                "fast is an option of the multi-frame method, not of " + method());
        require(
                penalty() || method() == EnvelopeMethod.SDCE_MFA || method() == EnvelopeMethod.DCE_MFA,
                "only sdce-mfa and dce-mfa can do without the penalty, not " + method());
        double factor = orderFactor().orElse(1);
        require(factor >= 0.1 && factor <= 3, "the order factor is " + factor + "; it must be from 0.1 to 3");
        require(
                windowSeconds() > 0 && windowSeconds() <= 5,
                "the window is " + windowSeconds() + " s; it must be above 0 and at most 5 s");
        require(cepstrumOrder().orElse(1) > 0, "the cepstrum's order must be at least 1");
        require(mcepOrder().orElse(1) > 0, "the mel-cepstrum's order must be at least 1");
        double alpha = mcepAlpha().orElse(0);
        require(Math.abs(alpha) < 1, "the mel-cepstrum's alpha is " + alpha + "; it must be between -1 and 1");
        double ceiling = formantCeiling().orElse(5000);
        require(
                ceiling >= 2000 && ceiling <= 12_000,
                "the formant ceiling is " + ceiling + " Hz; it must be from 2000 to 12000 Hz");
        rate().ifPresent(this::fftSize);
    }

    private static Object readF0(Object given) {
        if (given instanceof Map) {
            return F0Track.of(PlainValues.column(given, "seconds"), PlainValues.column(given, "hz"));
        } else if (given instanceof F0Track || given instanceof Path) {
            return given;
        } else if (given instanceof String file) {
            return Path.of(file);
        }
        throw new PlainValues.WrongKind(given, "a file or a track");
    }

    private static Set<Feature> setOf(Collection<Feature> features) {
        require(!features.isEmpty(), "no feature is asked for");
        return Collections.unmodifiableSet(EnumSet.copyOf(features));
    }

    private static void setHop(OptionValues values, @Nullable Double ms, @Nullable Integer samples) {
        require(samples == null || samples > 0, "the hop is " + samples + " samples; it must be at least 1");
        values.set(HOP_MS, ms);
        values.set(HOP_SAMPLES, samples);
    }

    /** Collects options; {@link #build} checks them. */
    public static final class Builder extends AbstractBuilder<Builder> {
        private Builder() {
            super(TABLE);
        }

        /** What to compute; F0 and the envelope by default. */
        public Builder features(Feature... features) {
            return features(Arrays.asList(features));
        }

        /** What to compute; F0 and the envelope by default. */
        public Builder features(Collection<Feature> features) {
            return set(FEATURES, setOf(features));
        }

        /** The distance between frames in milliseconds, which need not be whole samples; 5 by default. */
        public Builder hopMs(double hopMs) {
            setHop(values, hopMs, null);
            return this;
        }

        /** The distance between frames in samples, after any resampling. */
        public Builder hopSamples(int hopSamples) {
            setHop(values, null, hopSamples);
            return this;
        }

        /** Uses this F0 and estimates none. */
        public Builder f0(F0Track f0) {
            return set(F0, f0);
        }

        /** Reads F0 from a file and estimates none. For a corpus, a folder has a file for each recording's stem. */
        public Builder f0File(Path f0File) {
            return set(F0, f0File);
        }

        /** The unit of an F0 file's values. By default it is the one that its header or ending gives, or else Hz. */
        public Builder f0Unit(F0Unit unit) {
            return set(F0_UNIT, unit);
        }

        /** From 0 to 1: a point of an F0 file with a lower confidence is unvoiced. By default 0.5, unless the file has a voicing flag. */
        public Builder f0Confidence(double least) {
            return set(F0_CONFIDENCE, least);
        }

        /** The envelope method; TANDEM-STRAIGHT by default. */
        public Builder method(EnvelopeMethod method) {
            return set(METHOD, method);
        }

        /** The FFT size, a power of two; by default the one above 3 * rate / lowest F0. */
        public Builder fftSize(int fftSize) {
            return set(FFT_SIZE, fftSize);
        }

        /** The lowest F0 in Hz, at least 10; 50 by default. */
        public Builder f0Min(double f0Min) {
            return set(F0_MIN, f0Min);
        }

        /** The highest F0 in Hz; 1100 by default. */
        public Builder f0Max(double f0Max) {
            return set(F0_MAX, f0Max);
        }

        /** Resamples to this rate in Hz first. */
        public Builder rate(int rate) {
            return set(RATE, rate);
        }

        /** Analyses this channel, counted from 0, instead of the mean of all. */
        public Builder channel(int channel) {
            return set(CHANNEL, channel);
        }

        /** Lets the multi-frame method use only as many shifts per period as it needs, not every sample. */
        public Builder fast(boolean fast) {
            return set(FAST, fast);
        }

        /** The cepstral methods' order as a multiple of the usual order, rate / (2 F0): 0.1 to 3. Unset, it is 1 for one frame, and 1.4 but at least 4 ms of quefrency for the multi-frame methods. For DAP it scales the all-pole order, rate / 1000 + 2. */
        public Builder orderFactor(double orderFactor) {
            return set(ORDER_FACTOR, orderFactor);
        }

        /** The longest time that a multi-frame cepstral method pools, up to 5 s; 0.4 s by default. */
        public Builder windowSeconds(double windowSeconds) {
            return set(WINDOW_SECONDS, windowSeconds);
        }

        /** Whether SDCE-MFA takes its level from the centre frame; it does by default. */
        public Builder realign(boolean realign) {
            return set(REALIGN, realign);
        }

        /** Whether SDCE-MFA and DCE-MFA are regularised, as by default. Without it they are the paper's plain fits. */
        public Builder penalty(boolean penalty) {
            return set(PENALTY, penalty);
        }

        /** The order of the cepstrum feature, at most half the FFT size. */
        public Builder cepstrumOrder(int cepstrumOrder) {
            return set(CEPSTRUM_ORDER, cepstrumOrder);
        }

        /** The order of the mel-cepstrum, at most half the FFT size. */
        public Builder mcepOrder(int mcepOrder) {
            return set(MCEP_ORDER, mcepOrder);
        }

        /** The mel-cepstrum's all-pass constant, between -1 and 1. */
        public Builder mcepAlpha(double mcepAlpha) {
            return set(MCEP_ALPHA, mcepAlpha);
        }

        /** The frequency under which the voice has five formants, 2000 to 12000 Hz; by default it is found. */
        public Builder formantCeiling(double hz) {
            return set(FORMANT_CEILING, hz);
        }

        /**
         * The options.
         *
         * @throws IllegalArgumentException if a value is outside its limits
         */
        public AnalysisOptions build() {
            AnalysisOptions options = new AnalysisOptions(this);
            options.check();
            return options;
        }
    }
}
