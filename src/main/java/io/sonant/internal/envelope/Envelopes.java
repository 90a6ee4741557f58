package io.sonant.internal.envelope;

import io.sonant.data.AnalysisOptions;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.envelope.cepstral.HarmonicEnvelopes;

/** Finds the estimator for a method. */
public final class Envelopes {
    private Envelopes() {}

    /** The estimator of the options' method, with their settings for it, bound to a recording. */
    public static EnvelopeEstimator create(AnalysisOptions options, Recording recording, Backend backend) {
        return switch (options.method()) {
            case TANDEM_STRAIGHT -> new TandemStraight(recording, backend);
            case MULTI_FRAME -> new MultiFrame(recording, backend, options.fast());
            case TRUE_ENVELOPE, DCE, DCE_MFA, SDCE_MFA, LINEAR_MFA_LIFT, DAP ->
                HarmonicEnvelopes.of(options, recording, backend);
        };
    }
}
