package io.sonant.internal.pitch;

import static io.sonant.internal.pitch.Candidates.MOST;

/** The Viterbi search for the best path through the candidates' scores and an unvoiced state, which scores 0. */
final class PathSearch {
    private static final float COST_OF_AN_OCTAVE = 1.5f;
    private static final float SWITCH_COST = 0.5f;

    /** No leap costs more than a pause, or the path would put a gap between two slurred notes. */
    private static final float LEAP_COST = 2 * SWITCH_COST;

    private static final int UNVOICED = MOST;
    private static final int STATES = MOST + 1;

    private final Candidates candidates;
    private final byte[] origins;
    private float[] totals = new float[STATES];
    private float[] before = new float[STATES];

    private PathSearch(Candidates candidates) {
        this.candidates = candidates;
        origins = new byte[candidates.counts.length * STATES];
    }

    /** The period at every step, 0 where unvoiced. */
    static float[] periods(Candidates candidates) {
        PathSearch search = new PathSearch(candidates);
        float[] periods = new float[candidates.counts.length];
        for (int step = 0; step < periods.length; step++) {
            search.advance(step);
        }
        int state = bestBeforeSilence(search.totals, candidates.counts[periods.length - 1]);
        for (int step = periods.length - 1; step >= 0; step--) {
            periods[step] = state == UNVOICED ? 0 : candidates.lags[step * MOST + state];
            state = search.origins[step * STATES + state];
        }
        return periods;
    }

    private void advance(int step) {
        float[] spare = before;
        before = totals;
        totals = spare;
        int count = step == 0 ? 0 : candidates.counts[step - 1];
        int from = bestBeforeSilence(before, count);
        totals[UNVOICED] = before[from] - (from == UNVOICED ? 0 : SWITCH_COST);
        origins[step * STATES + UNVOICED] = (byte) from;
        float[] octaves = candidates.octaves;
        int first = step * MOST;
        for (int k = 0; k < candidates.counts[step]; k++) {
            float best = before[UNVOICED] - SWITCH_COST;
            from = UNVOICED;
            for (int j = 0; j < count; j++) {
                float glide = COST_OF_AN_OCTAVE * Math.abs(octaves[first + k] - octaves[first - MOST + j]);
                float total = before[j] - (glide < LEAP_COST ? glide : LEAP_COST);
                if (total > best) {
                    best = total;
                    from = j;
                }
            }
            totals[k] = best + candidates.scores[first + k];
            origins[step * STATES + k] = (byte) from;
        }
    }

    private static int bestBeforeSilence(float[] totals, int count) {
        int from = UNVOICED;
        float best = totals[UNVOICED] + SWITCH_COST;
        for (int j = 0; j < count; j++) {
            if (totals[j] > best) {
                best = totals[j];
                from = j;
            }
        }
        return from;
    }
}
