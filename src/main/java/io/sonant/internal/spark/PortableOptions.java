package io.sonant.internal.spark;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.Feature;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Analysis options in a form that travels to the executors. An F0 file does not: it goes in a column. */
final class PortableOptions implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<Feature> features;
    private final EnvelopeMethod method;
    private final double hop;
    private final boolean hopIsInSamples;
    private final double f0Min;
    private final double f0Max;
    private final boolean fast;
    private final double windowSeconds;
    private final boolean realign;
    private final @Nullable Integer fftSize;
    private final @Nullable Integer rate;
    private final @Nullable Integer channel;
    private final @Nullable Integer cepstrumOrder;
    private final @Nullable Integer mcepOrder;
    private final @Nullable Double orderFactor;
    private final @Nullable Double mcepAlpha;
    private final double[] f0Seconds;
    private final double[] f0Hz;

    PortableOptions(AnalysisOptions options) {
        features = List.copyOf(options.features());
        method = options.method();
        // A hop in samples is the same at any rate; one in milliseconds is as many samples at 1 kHz.
        hop = options.grid(1000, 0).hopSamples();
        hopIsInSamples = hop == options.grid(2000, 0).hopSamples();
        f0Min = options.f0Min();
        f0Max = options.f0Max();
        fast = options.fast();
        windowSeconds = options.windowSeconds();
        realign = options.realign();
        fftSize = fixedFftSize(options);
        rate = boxed(options.rate());
        channel = boxed(options.channel());
        cepstrumOrder = boxed(options.cepstrumOrder());
        mcepOrder = boxed(options.mcepOrder());
        orderFactor = boxed(options.orderFactor());
        mcepAlpha = boxed(options.mcepAlpha());
        f0Seconds = options.f0().map(F0Track::seconds).orElse(new double[0]);
        f0Hz = options.f0().map(F0Track::hz).orElse(new double[0]);
    }

    AnalysisOptions restore() {
        AnalysisOptions.Builder builder = AnalysisOptions.builder()
                .features(features)
                .method(method)
                .f0Min(f0Min)
                .f0Max(f0Max)
                .fast(fast)
                .windowSeconds(windowSeconds)
                .realign(realign);
        ifSet(hop, hopIsInSamples ? samples -> builder.hopSamples(samples.intValue()) : builder::hopMs);
        ifSet(fftSize, builder::fftSize);
        ifSet(rate, builder::rate);
        ifSet(channel, builder::channel);
        ifSet(cepstrumOrder, builder::cepstrumOrder);
        ifSet(mcepOrder, builder::mcepOrder);
        ifSet(orderFactor, builder::orderFactor);
        ifSet(mcepAlpha, builder::mcepAlpha);
        if (f0Hz.length > 0) {
            builder.f0(F0Track.of(f0Seconds, f0Hz));
        }
        return builder.build();
    }

    /** A size that was set is the same at every rate, or too small for the highest. */
    private static @Nullable Integer fixedFftSize(AnalysisOptions options) {
        int atLowestRate = options.fftSize(1);
        try {
            return options.fftSize(Audio.MAX_RATE) == atLowestRate ? atLowestRate : null;
        } catch (IllegalArgumentException tooSmall) {
            return atLowestRate;
        }
    }

    private static <T> void ifSet(@Nullable T value, Consumer<T> setter) {
        if (value != null) {
            setter.accept(value);
        }
    }

    private static @Nullable Integer boxed(OptionalInt value) {
        return value.isPresent() ? value.getAsInt() : null;
    }

    private static @Nullable Double boxed(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
