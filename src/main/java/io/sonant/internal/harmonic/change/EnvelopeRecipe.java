package io.sonant.internal.harmonic.change;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.ShiftOptions;
import java.util.List;

/**
 * What a {@link ShiftEnvelope} is the mean of, in dB.
 *
 * @param parts the estimates, whose weights add up to 1
 * @param hopMs the time between estimates
 * @param reach the mean runs over this many hops to each side, since a jump in the shape would click
 * @param onlyHeldNotes whether the envelope is level outside {@link HeldNotes}
 */
record EnvelopeRecipe(List<Part> parts, double hopMs, int reach, boolean onlyHeldNotes) {

    /** One cycle of a vibrato. */
    private static final double POOL_SECONDS = 0.18;

    /** Keeps narrow formants sharp. The mean over time takes out the noise that comes with it. */
    private static final double ORDER_FACTOR = 3;

    private static final float ALL_POLE_WEIGHT = 0.18f;

    /** One method's estimate. */
    record Part(AnalysisOptions analysis, float weight) {}

    /**
     * Between the harmonics of a high note every fit is a guess. Short pools and single all-pole frames guess wrong in
     * different ways, so the mean of many is better than one long pool. Without the correction, the method that was
     * asked for is all there is.
     */
    static EnvelopeRecipe of(ShiftOptions options) {
        AnalysisOptions asked = options.analysis();
        if (!options.envelopeCorrection() || !asked.method().poolsFrames()) {
            return new EnvelopeRecipe(List.of(new Part(asked, 1)), 20, 2, false);
        }
        Part pooled = new Part(
                asked.toBuilder()
                        .windowSeconds(POOL_SECONDS)
                        .orderFactor(ORDER_FACTOR)
                        .build(),
                1 - ALL_POLE_WEIGHT);
        Part allPole = new Part(asked.toBuilder().method(EnvelopeMethod.DAP).build(), ALL_POLE_WEIGHT);
        return new EnvelopeRecipe(List.of(pooled, allPole), 40, 4, true);
    }
}
