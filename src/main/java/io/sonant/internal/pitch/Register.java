package io.sonant.internal.pitch;

import static io.sonant.internal.pitch.Candidates.MOST;

/**
 * A voice stays near its own pitch of the last and next seconds. A doubtful candidate far below that is likely a
 * multiple of the period, and one far above it a ringing formant. A clear candidate may lie anywhere, as a sung leap does.
 */
final class Register {
    private static final int REACH_STEPS = 3 * Search.STEPS_PER_SECOND / 2;
    private static final float FREE_OCTAVES = 0.5f;
    private static final float OCTAVE_COST = 0.6f;
    private static final float LEAST_DOUBT = 0.03f;

    private Register() {}

    /** Turns the candidates' scores into what each gains over the unvoiced state, given each step's evidence. */
    static void weigh(Candidates candidates, float[] evidence) {
        int count = evidence.length;
        double[] weights = new double[count + 1];
        double[] moments = new double[count + 1];
        for (int i = 0; i < count; i++) {
            float weight = evidence[i] > 0 ? evidence[i] : 0;
            weights[i + 1] = weights[i] + weight;
            moments[i + 1] = moments[i] + weight * candidates.octaves[i * MOST];
        }
        for (int i = 0; i < count; i++) {
            int from = Math.max(0, i - REACH_STEPS);
            int to = Math.min(count, i + REACH_STEPS);
            double usual = (moments[to] - moments[from]) / (weights[to] - weights[from] + Float.MIN_NORMAL);
            weighStep(candidates, i, (float) usual, evidence[i]);
        }
    }

    private static void weighStep(Candidates candidates, int step, float usual, float evidence) {
        int best = step * MOST;
        // Too high a pitch counts against the whole step. Against one candidate it would favour that one's multiples.
        float offset = evidence - candidates.scores[best] - cost(usual - candidates.octaves[best], candidates, best);
        for (int k = best; k < best + candidates.counts[step]; k++) {
            candidates.scores[k] += offset - cost(candidates.octaves[k] - usual, candidates, k);
        }
    }

    private static float cost(float octaves, Candidates candidates, int k) {
        return OCTAVE_COST * Math.max(0, octaves - FREE_OCTAVES) * (1 + LEAST_DOUBT - candidates.strengths[k]);
    }
}
