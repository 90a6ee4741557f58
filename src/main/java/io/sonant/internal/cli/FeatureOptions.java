package io.sonant.internal.cli;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.Feature;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What to compute and how, for {@code sonant analyze} and the Spark job. */
final class FeatureOptions {
    @Option(
            names = "--features",
            split = ",",
            paramLabel = "NAME",
            description = "Of ${COMPLETION-CANDIDATES}. Default: f0,envelope.")
    List<Feature> features = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "One of ${COMPLETION-CANDIDATES}; the first by default.")
    EnvelopeMethod method = AnalysisOptions.defaults().method();

    @Mixin
    F0Options f0;

    @Option(names = "--fast", description = "multi-frame: only as many shifts per period as it needs.")
    boolean fast;

    @Option(names = "--order-factor", paramLabel = "X", description = "Cepstral methods: the order over rate / (2 F0).")
    @Nullable
    Double orderFactor;

    @Option(
            names = "--window-ms",
            paramLabel = "MS",
            description = "*-mfa methods: the longest time to pool; 400 by default.")
    @Nullable
    Double windowMs;

    @Option(names = "--no-realign", description = "sdce-mfa: keep the pooled level instead of the centre frame's.")
    boolean noRealign;

    @Option(names = "--cepstrum-order", paramLabel = "N", description = "Default: by the rate and f0-min.")
    @Nullable
    Integer cepstrumOrder;

    @Option(names = "--mcep-order", paramLabel = "N", description = "Default: the usual one for the rate.")
    @Nullable
    Integer mcepOrder;

    @Option(names = "--mcep-alpha", paramLabel = "X", description = "Default: the usual one for the rate.")
    @Nullable
    Double mcepAlpha;

    AnalysisOptions options() {
        AnalysisOptions.Builder builder = f0.builder().method(method).fast(fast).realign(!noRealign);
        if (!features.isEmpty()) {
            builder.features(features);
        }
        if (orderFactor != null) {
            builder.orderFactor(orderFactor);
        }
        if (windowMs != null) {
            builder.windowSeconds(windowMs / 1000);
        }
        if (cepstrumOrder != null) {
            builder.cepstrumOrder(cepstrumOrder);
        }
        if (mcepOrder != null) {
            builder.mcepOrder(mcepOrder);
        }
        if (mcepAlpha != null) {
            builder.mcepAlpha(mcepAlpha);
        }
        return builder.build();
    }
}
