package io.sonant.internal.pitch;

/** The best few periods of each step, best first. Candidate k of a step is at index {@code step * MOST + k}. */
final class Candidates {
    static final int MOST = 5;

    /** Every multiple of a period correlates as well as the period, so a longer lag loses this much an octave. */
    private static final float OCTAVE_COST = 0.035f;

    /** Near 1, small differences tell: weak odd harmonics are all that sets a period apart from its half. */
    private static final float PURITY_BONUS = 0.002f;

    private static final float PURITY_FLOOR = 0.02f;

    // A peak that is no better than a clear one at a shorter lag only repeats it.
    private static final float CLEAR = 0.97f;
    private static final float SAME = 0.002f;
    private static final float REPEAT_COST = 0.1f;

    /** The first step. */
    final int first;

    final int[] counts;

    /** Periods in samples of the band. */
    final float[] lags;

    /** The base-2 logarithms of the periods. */
    final float[] octaves;

    /** Correlations, up to 1. */
    final float[] strengths;

    /** What ranks the candidates of a step. */
    final float[] scores;

    private final float shortest;
    private final float longest;
    private final float[] wholeOctaves;

    Candidates(Search search, int first, int steps) {
        this.first = first;
        counts = new int[steps];
        lags = new float[steps * MOST];
        octaves = new float[steps * MOST];
        strengths = new float[steps * MOST];
        scores = new float[steps * MOST];
        shortest = (float) (search.rate() / search.f0Max() / Search.TOLERANCE);
        longest = (float) (search.rate() / search.f0Min() * Search.TOLERANCE);
        wholeOctaves = new float[search.longestLag() + 2];
        for (int lag = 1; lag < wholeOctaves.length; lag++) {
            wholeOctaves[lag] = (float) (Math.log(lag) / Math.log(2));
        }
    }

    /** Keeps a peak if it is in the range and among the best of its step. Shorter lags come first. */
    void offer(int step, float lag, float strength) {
        int whole = (int) lag;
        float octave = wholeOctaves[whole] + (lag - whole) * (wholeOctaves[whole + 1] - wholeOctaves[whole]);
        float score = strength + PURITY_BONUS / (1 + PURITY_FLOOR - strength) - OCTAVE_COST * octave;
        int best = step * MOST;
        int count = counts[step];
        if (count > 0 && strengths[best] > CLEAR && strength < strengths[best] + SAME) {
            score -= REPEAT_COST;
        }
        if (lag < shortest || lag > longest || (count == MOST && score <= scores[best + MOST - 1])) {
            return;
        }
        int slot = best + Math.min(count, MOST - 1);
        for (; slot > best && scores[slot - 1] < score; slot--) {
            lags[slot] = lags[slot - 1];
            octaves[slot] = octaves[slot - 1];
            strengths[slot] = strengths[slot - 1];
            scores[slot] = scores[slot - 1];
        }
        lags[slot] = lag;
        octaves[slot] = octave;
        strengths[slot] = strength;
        scores[slot] = score;
        counts[step] = Math.min(count + 1, MOST);
    }
}
