package io.sonant.internal.pitch;

import static io.sonant.internal.pitch.Candidates.MOST;

/** The Viterbi search for the best path through the candidates and an unvoiced state, which scores 0. */
final class PathSearch {
    private static final float JUMP_COST = 1.5f;
    private static final float SWITCH_COST = 0.5f;
    private static final int UNVOICED = MOST;

    private final Candidates candidates;
    private final byte[] origins;
    private float[] totals = new float[MOST + 1];
    private float[] previous = new float[MOST + 1];

    private PathSearch(Candidates candidates) {
        this.candidates = candidates;
        origins = new byte[candidates.counts.length * (MOST + 1)];
    }

    /** The period at every step, 0 where unvoiced. A step's best candidate scores its {@code evidence}. */
    static float[] periods(Candidates candidates, float[] evidence) {
        PathSearch search = new PathSearch(candidates);
        for (int step = 0; step < evidence.length; step++) {
            search.advance(step, evidence[step]);
        }
        float[] periods = new float[evidence.length];
        int state = UNVOICED;
        for (int step = evidence.length - 1; step >= 0; step--) {
            periods[step] = state == UNVOICED ? 0 : candidates.lags[step * MOST + state];
            state = search.origins[step * (MOST + 1) + state];
        }
        return periods;
    }

    private void advance(int step, float evidence) {
        float[] before = totals;
        totals = previous;
        previous = before;
        int count = step == 0 ? 0 : candidates.counts[step - 1];
        float unvoiced = before[UNVOICED];
        int from = UNVOICED;
        for (int j = 0; j < count; j++) {
            if (before[j] - SWITCH_COST > unvoiced) {
                unvoiced = before[j] - SWITCH_COST;
                from = j;
            }
        }
        totals[UNVOICED] = unvoiced;
        origins[step * (MOST + 1) + UNVOICED] = (byte) from;
        int first = step * MOST;
        for (int k = 0; k < candidates.counts[step]; k++) {
            float best = before[UNVOICED] - SWITCH_COST;
            from = UNVOICED;
            for (int j = 0; j < count; j++) {
                float jump = Math.abs(candidates.octaves[first + k] - candidates.octaves[first - MOST + j]);
                float total = before[j] - JUMP_COST * jump;
                if (total > best) {
                    best = total;
                    from = j;
                }
            }
            totals[k] = best + evidence + candidates.scores[first + k] - candidates.scores[first];
            origins[step * (MOST + 1) + k] = (byte) from;
        }
    }
}
