package io.sonant.internal.cli;

import io.sonant.data.EnvelopeMethod;
import io.sonant.data.Feature;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What to compute and how, for {@code sonant analyze} and the Spark job. */
final class FeatureFlags implements OptionFlags {
    @Option(
            names = "--features",
            split = ",",
            paramLabel = "NAME",
            description = "Of ${COMPLETION-CANDIDATES}. Default: f0,envelope.")
    List<Feature> features;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "One of ${COMPLETION-CANDIDATES}; the first by default.")
    EnvelopeMethod method;

    @Mixin
    FrameFlags frames;

    @Option(names = "--fast", description = "multi-frame: only as many shifts per period as it needs.")
    boolean fast;

    @Option(names = "--order-factor", paramLabel = "X", description = "Cepstral methods: the order over rate / (2 F0).")
    Double orderFactor;

    @Option(
            names = "--window-ms",
            paramLabel = "MS",
            description = "*-mfa methods: the longest time to pool; 400 by default.")
    Double windowMs;

    @Option(names = "--no-realign", description = "sdce-mfa: keep the pooled level instead of the centre frame's.")
    boolean noRealign;

    @Option(names = "--no-penalty", description = "sdce-mfa, dce-mfa: the paper's plain least squares.")
    boolean noPenalty;

    @Option(names = "--cepstrum-order", paramLabel = "N", description = "Default: by the rate and f0-min.")
    Integer cepstrumOrder;

    @Option(names = "--mcep-order", paramLabel = "N", description = "Default: the usual one for the rate.")
    Integer mcepOrder;

    @Option(names = "--mcep-alpha", paramLabel = "X", description = "Default: the usual one for the rate.")
    Double mcepAlpha;
}
