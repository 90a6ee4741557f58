package io.sonant.internal.compute.cpu.pitch;

import static io.sonant.internal.compute.cpu.pitch.Evidence.ESTIMATES;

import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.StepTrack;
import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.internal.dsp.PathSearch;
import io.sonant.internal.dsp.batch.ArrayMath;

/**
 * Turns the judge's outputs into a track. The first is the log odds of a voice at this pitch. The second, s, and the others,
 * y, mix the {@link Evidence}'s estimates e, each with its trust t, into a share above the centre:
 *
 * <pre>SHIFT_UNIT s + sum t exp(y) e / sum t exp(y)</pre>
 *
 * <p>Where the harmonics agree to a few cents, their plain mean is more exact than any learned one, and takes its place.
 */
final class Verdict {
    static final int OUTPUTS = 2 + ESTIMATES;
    static final float SHIFT_UNIT = 0.02f;

    private static final PathSearch SEARCH = new PathSearch(1, 0, 1.5f);

    /** The training's labels reach a little further into a note's ends than people's do. */
    private static final float LEAST_ODDS = 0.1f;

    /** The least log odds of a clear tone. The judge is for doubtful sound, and may take an unusual note for a background. */
    private static final float CLEAR_ODDS = 2;

    /** The least log odds of what may be a formant that rings between slow pulses. */
    private static final float RESONANCE_ODDS = 1.5f;

    private static final int NOTE_END_STEPS = 3;

    private static final float NO_ODDS = -80;

    // The spreads of the harmonics from which the judge's mixture counts at all, and in full.
    private static final float AGREED = 0.002f;
    private static final float DISPUTED = 0.005f;

    /** The variance of a Hann window of length 1. */
    private static final double HANN_VARIANCE = 1.0 / 12 - 1 / (2 * Math.PI * Math.PI);

    private Verdict() {}

    /** The track, from outputs of shape [OUTPUTS][steps], which are overwritten. */
    static StepTrack of(Evidence evidence, float[][] outputs) {
        float[] centers = evidence.centers;
        int steps = centers.length;
        float[] scores = new float[steps];
        float[] chances = new float[steps];
        float[] plain = new float[steps];
        float[] lifts = lifts(evidence, outputs[0]);
        for (int i = 0; i < steps; i++) {
            scores[i] = centers[i] > 0
                    ? outputs[0][i] + lifts[i] - (evidence.isResonance(i) ? RESONANCE_ODDS : LEAST_ODDS)
                    : NO_ODDS;
            chances[i] = -scores[i];
            plain[i] = centers[i] * (1 + evidence.near.correction[i]);
        }
        new ArrayMath().exp(chances, 0, steps);
        int[] path = SEARCH.best(centers, scores);
        float[] mixture = mix(evidence, outputs);
        float[] hz = new float[steps];
        for (int i = 0; i < steps; i++) {
            chances[i] = centers[i] > 0 ? 1 / (1 + chances[i]) : 0;
            if (path[i] != PathSearch.UNVOICED) {
                float judged = centers[i] * (1 + mixture[i] + SHIFT_UNIT * outputs[1][i]);
                float dispute = (evidence.near.spread[i] - AGREED) / (DISPUTED - AGREED);
                float exact = dispute < 1 ? plain[i] - blur(plain, i, evidence.near.cycles[i]) : judged;
                hz[i] = dispute > 0 ? exact + dispute * (judged - exact) : exact;
            }
        }
        return new StepTrack(hz, chances);
    }

    /** What raises each clear step to its least odds. Where the judge is wrong about a note, it is so about its ends too. */
    private static float[] lifts(Evidence evidence, float[] odds) {
        float[] lifts = new float[odds.length];
        for (int i = 0; i < odds.length; i++) {
            if (odds[i] < CLEAR_ODDS && evidence.isClear(i)) {
                for (int near = Math.max(0, i - NOTE_END_STEPS);
                        near <= i + NOTE_END_STEPS && near < odds.length;
                        near++) {
                    lifts[near] = near == i || evidence.isSalient(near)
                            ? Math.max(lifts[near], CLEAR_ODDS - odds[i])
                            : lifts[near];
                }
            }
        }
        return lifts;
    }

    /** The weighted mean of the estimates. Each output y becomes its weight, t exp(y) / sum t exp(y). */
    static float[] mix(Evidence evidence, float[][] outputs) {
        int steps = evidence.centers.length;
        ArrayMath math = new ArrayMath();
        float[] total = new float[steps];
        float[] mean = new float[steps];
        for (int j = 0; j < ESTIMATES; j++) {
            math.exp(outputs[2 + j], 0, steps);
            ArrayLoops.addProducts(outputs[2 + j], evidence.trust[j], total, steps);
        }
        for (int j = 0; j < ESTIMATES; j++) {
            weigh(outputs[2 + j], evidence.trust[j], total);
            ArrayLoops.addProducts(outputs[2 + j], evidence.estimates[j], mean, steps);
        }
        return mean;
    }

    private static void weigh(float[] weights, float[] trust, float[] total) {
        for (int i = 0; i < weights.length; i++) {
            weights[i] = weights[i] * trust[i] / total[i];
        }
    }

    /** The window averages F0, which adds half its variance times the curvature and so flattens vibrato. */
    private static float blur(float[] hz, int i, float cycles) {
        float steps = cycles * Band.STEPS_PER_SECOND / hz[i];
        int distance = Math.max(1, (int) (steps / 2));
        if (i < distance || i + distance >= hz.length) {
            return 0;
        }
        float before = hz[i - distance] - hz[i];
        float after = hz[i + distance] - hz[i];
        if (Math.abs(before) + Math.abs(after) > 2 * PartialsFit.MOST_STRETCH * hz[i]) {
            return 0;
        }
        return (float) (HANN_VARIANCE / 2) * steps * steps * (before + after) / (distance * distance);
    }
}
