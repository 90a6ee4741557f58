package io.sonant.internal.pitch;

/**
 * A second opinion on a short period, from the correlation at its multiples. Breath or rumble below F0 lowers and moves
 * the peak at one period, and raises that at two or three. It stays correlated only briefly, so later peaks are free of
 * it. A half or a third of the true period gains nothing, because the multiples that are not whole periods decide.
 *
 * <p>An instance belongs to one thread.
 */
final class Multiples {
    /** A higher peak needs no help, and gets none: small differences between clear peaks tell. */
    private static final float CLEAR = 0.95f;

    private static final int LEAST = 3;
    private static final int MOST = 16;

    // Each rival is the luckiest of as many noisy peaks as there are multiples, and luck counts most at a height of
    // 0.5.
    private static final float BONUS_A_MULTIPLE = 0.07f;
    private static final float MOST_BONUS = 0.7f;

    /** How far a peak may lie from its place, in periods. */
    private static final float STRAY = 0.3f;

    private final float[][] correlations;
    private float period;
    private float strength;

    /** For correlations of shape [lags][steps]. */
    Multiples(float[][] correlations) {
        this.correlations = correlations;
    }

    /** Whether the multiples of a step's peak speak better for it than its own height. */
    boolean outdo(int step, float lag, float height) {
        int end = correlations.length - 2;
        if (height >= CLEAR || LEAST * lag >= end) {
            return false;
        }
        period = lag;
        float odd = 0;
        float notThird = 0;
        int k = 2;
        for (; k <= MOST && k * period < end; k++) {
            int n = climb(step, (int) (k * period + 0.5f));
            float before = correlations[n - 1][step];
            float here = correlations[n][step];
            float after = correlations[n + 1][step];
            if (here <= before || here < after || Math.abs(n - k * period) > 0.5f + STRAY * period) {
                return false;
            }
            float shift = 0.5f * (after - before) / ((here - before) + (here - after));
            float top = here + 0.25f * shift * (after - before);
            period = (n + shift) / k;
            odd += k % 2 != 0 ? top : 0;
            notThird += k % 3 != 0 ? top : 0;
        }
        int last = k - 1;
        if (last < LEAST) {
            return false;
        }
        int odds = (last - 1) / 2;
        int notThirds = last - 1 - last / 3;
        float mean = Math.min(odd / odds, notThird / notThirds);
        float bonus = Math.min(MOST_BONUS, BONUS_A_MULTIPLE * last);
        strength = Math.min(CLEAR, mean + bonus * Math.max(0, mean) * (1 - mean));
        return strength > height;
    }

    /** The spacing of the multiples, after {@link #outdo} said yes. */
    float period() {
        return period;
    }

    /** Their correlation, after {@link #outdo} said yes. */
    float strength() {
        return strength;
    }

    private int climb(int step, int from) {
        int n = from;
        while (n + 2 < correlations.length && correlations[n + 1][step] > correlations[n][step]) {
            n++;
        }
        while (n > 2 && correlations[n - 1][step] > correlations[n][step]) {
            n--;
        }
        return n;
    }
}
