package io.sonant.internal.dsp;

import java.util.Arrays;

/**
 * The Viterbi search for the best path through a few candidates at each step and an unvoiced state, which scores 0.
 *
 * @param width the candidates of a step
 * @param glideCost for each unit by which the candidates' places change from a step to the next
 * @param switchCost for a start or an end of voicing
 */
public record PathSearch(int width, float glideCost, float switchCost) {
    /** The state that has no candidate. */
    public static final int UNVOICED = -1;

    /** The candidate that is chosen at each step, or {@link #UNVOICED}, for arrays of shape [steps][width]. */
    public int[] best(float[] places, float[] scores) {
        return best(places, scores, new Memory(scores.length / width, width));
    }

    /** What a search of so many steps and candidates works in. */
    public static final class Memory {
        private final byte[] origins;
        private final float[] totals;
        private final float[] before;
        private final int[] path;

        public Memory(int steps, int width) {
            origins = new byte[steps * (width + 1)];
            totals = new float[width + 1];
            before = new float[width + 1];
            path = new int[steps];
        }
    }

    /** The same without allocating. The result belongs to the memory. */
    public int[] best(float[] places, float[] scores, Memory memory) {
        int steps = memory.path.length;
        int states = width + 1;
        byte[] origins = memory.origins;
        // State 0 is unvoiced. The path may start and end in any state.
        float[] totals = memory.totals;
        float[] before = memory.before;
        Arrays.fill(totals, 0);
        for (int step = 0; step < steps; step++) {
            float[] spare = before;
            before = totals;
            totals = spare;
            advance(step, places, scores, before, totals, origins);
        }
        int state = 0;
        for (int k = 1; k < states; k++) {
            state = totals[k] > totals[state] ? k : state;
        }
        int[] path = memory.path;
        for (int step = steps - 1; step >= 0; step--) {
            path[step] = state - 1;
            state = origins[step * states + state];
        }
        return path;
    }

    private void advance(int step, float[] places, float[] scores, float[] before, float[] totals, byte[] origins) {
        // No leap costs more than a pause, or the path would put a gap between two slurred notes.
        float leapCost = 2 * switchCost;
        int here = step * width - 1;
        int last = Math.max(0, step - 1) * width - 1;
        for (int k = 0; k <= width; k++) {
            float best = k == 0 ? before[0] : before[0] - switchCost;
            int from = 0;
            for (int j = 1; j <= width; j++) {
                float cost = k == 0 ? switchCost : glideCost * Math.abs(places[here + k] - places[last + j]);
                float total = before[j] - (cost < leapCost ? cost : leapCost);
                if (total > best) {
                    best = total;
                    from = j;
                }
            }
            totals[k] = k == 0 ? best : best + scores[here + k];
            origins[step * (width + 1) + k] = (byte) from;
        }
    }
}
