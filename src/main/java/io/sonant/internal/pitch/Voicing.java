package io.sonant.internal.pitch;

import static io.sonant.internal.pitch.Candidates.MOST;

/**
 * The evidence that each step is voiced: its best correlation above a threshold, less a cost for each way in which its
 * level is unlike a voice's. All levels are relative, so the gain does not matter.
 */
final class Voicing {
    private static final float THRESHOLD = 0.46f;

    /** The evidence for a loud, perfectly periodic step. */
    static final float BEST = 1 - THRESHOLD;

    // Each cost is for every dB beyond its allowance. A step is quiet against the voice nearby.
    private static final float QUIET_DB = 9;
    private static final float QUIET_COST = 0.02f;

    // A room, or the vocal tract, rings on after the folds stop: a step has dropped against the last loud one.
    private static final float DROP_DB = 6;
    private static final float DROP_COST = 0.007f;
    private static final float DROP_FORGOTTEN_DB_A_STEP = 0.25f;

    // A fricative has its power above the band.
    private static final float HISS_DB = 3;
    private static final float HISS_COST = 0.015f;

    // Hum is a background that correlates well at a low F0. It is suspected within some dB of the background's level.
    private static final float HUM_TOP_HZ = 130;
    private static final float HUM_CORRELATION = 0.4f;
    private static final float HUM_COST = 1.5f;
    private static final float HUM_DB = 3;
    private static final float HUM_FADE_DB = 6;

    private Voicing() {}

    /** The evidence at each step of the candidates; above 0 speaks for voicing. */
    static float[] evidence(Search search, Band band, Candidates candidates, Loudness loudness) {
        int count = candidates.counts.length;
        float[] evidence = new float[count];
        float[] humShares = new float[count];
        float gain = Loudness.decibels(band.scale * band.scale);
        float voice = 0;
        float background = 0;
        float recent = Float.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            int step = candidates.first + i;
            if (i == 0 || step % Loudness.BLOCK_STEPS == 0) {
                voice = loudness.voice(step / Loudness.BLOCK_STEPS) - gain;
                background = loudness.background(step / Loudness.BLOCK_STEPS) - gain;
            }
            int at = step - band.first;
            float level = Loudness.decibels(around(band.power, at));
            float hiss = Loudness.decibels(around(band.fullPower, at) / around(band.lowPower, at));
            recent = Math.max(level, recent - DROP_FORGOTTEN_DB_A_STEP);
            evidence[i] = candidates.strengths[i * MOST]
                    - THRESHOLD
                    - QUIET_COST * Math.max(0, voice - level - QUIET_DB)
                    - DROP_COST * Math.max(0, recent - level - DROP_DB)
                    - HISS_COST * Math.max(0, hiss - HISS_DB);
            // A steady tone is its own background, so only what is well below the voice can be hum.
            float nearBackground = 1 - (level - background - HUM_DB) / HUM_FADE_DB;
            float belowVoice = (voice - level) / HUM_FADE_DB - 1;
            humShares[i] = Math.max(0, Math.min(1, Math.min(nearBackground, belowVoice)));
        }
        float hum = humCorrelation(candidates, humShares, search.rate() / HUM_TOP_HZ);
        Rows.addScaled(humShares, -HUM_COST * Math.max(0, hum - HUM_CORRELATION), evidence, count);
        return evidence;
    }

    /** The mean correlation of the background at lags beyond {@code shortest}. */
    private static float humCorrelation(Candidates candidates, float[] shares, float shortest) {
        float sum = 0;
        float weight = 1;
        for (int i = 0; i < shares.length; i++) {
            weight += shares[i];
            if (candidates.lags[i * MOST] > shortest) {
                sum += shares[i] * candidates.strengths[i * MOST];
            }
        }
        return sum / weight;
    }

    private static double around(float[] power, int at) {
        return 0.5 * power[at] + 0.25 * (power[at - 1] + power[at + 1]) + Float.MIN_NORMAL;
    }
}
