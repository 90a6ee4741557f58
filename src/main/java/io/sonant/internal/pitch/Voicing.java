package io.sonant.internal.pitch;

import static io.sonant.internal.pitch.Candidates.MOST;

import io.sonant.internal.dsp.ArrayLoops;

/**
 * The evidence that each step is voiced: its best correlation above a threshold, less a cost for each way in which its
 * level is unlike a voice's. All levels are relative, so the gain does not matter.
 */
final class Voicing {
    private static final float THRESHOLD = 0.46f;

    /** The evidence for a loud, perfectly periodic step. */
    static final float BEST = 1 - THRESHOLD;

    /** A level is the mean over this many steps, or over the period if that is longer. */
    private static final float LEVEL_STEPS = 2;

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

    // Hum is a background that correlates well at the mains frequency or its double. It is suspected within some dB of
    // the background's level.
    private static final float[] HUM_HZ = {50, 60, 100, 120};
    private static final float HUM_TOLERANCE = 0.03f;
    private static final float HUM_CORRELATION = 0.4f;
    private static final float HUM_COST = 1.5f;
    private static final float HUM_DB = 3;
    private static final float HUM_FADE_DB = 6;

    private Voicing() {}

    /** The evidence at each step of the candidates; above 0 speaks for voicing. */
    static float[] evidence(Search search, Band band, Candidates candidates, BandLevels loudness) {
        int count = candidates.counts.length;
        float[] evidence = new float[count];
        float[] humShares = new float[count];
        float gain = BandLevels.decibels(band.scale * band.scale);
        float voice = 0;
        float background = 0;
        float recent = Float.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            int step = candidates.first + i;
            if (i == 0 || step % BandLevels.BLOCK_STEPS == 0) {
                voice = loudness.voice(step / BandLevels.BLOCK_STEPS) - gain;
                background = loudness.background(step / BandLevels.BLOCK_STEPS) - gain;
            }
            int at = step - band.first;
            float span = Math.max(LEVEL_STEPS, candidates.lags[i * MOST] / search.hop());
            float level = BandLevels.decibels(around(band.power, at, span));
            float hiss = BandLevels.decibels(around(band.fullPower, at, span) / around(band.lowPower, at, span));
            recent = Math.max(level, recent - DROP_FORGOTTEN_DB_A_STEP);
            evidence[i] = candidates.strengths[i * MOST]
                    - THRESHOLD
                    - QUIET_COST * Math.max(0, voice - level - QUIET_DB)
                    - DROP_COST * Math.max(0, recent - level - DROP_DB)
                    - HISS_COST * Math.max(0, hiss - HISS_DB);
            // A steady tone is its own background, so only what is well below the voice can be hum.
            float nearBackground = 1 - (level - background - HUM_DB) / HUM_FADE_DB;
            float belowVoice = (voice - level - QUIET_DB) / HUM_FADE_DB;
            humShares[i] = Math.max(0, Math.min(1, Math.min(nearBackground, belowVoice)));
        }
        float hum = humCorrelation(candidates, humShares, search.rate());
        ArrayLoops.addScaled(humShares, -HUM_COST * Math.max(0, hum - HUM_CORRELATION), evidence, count);
        return evidence;
    }

    /** The mean correlation of the background at the periods of hum. */
    private static float humCorrelation(Candidates candidates, float[] shares, int rate) {
        float sum = 0;
        float weight = 1;
        for (int i = 0; i < shares.length; i++) {
            weight += shares[i];
            for (float hz : HUM_HZ) {
                if (Math.abs(candidates.lags[i * MOST] * hz - rate) < HUM_TOLERANCE * rate) {
                    sum += shares[i] * candidates.strengths[i * MOST];
                }
            }
        }
        return sum / weight;
    }

    /** The mean over {@code span} steps, the outermost counting in part. */
    private static double around(float[] power, int at, float span) {
        double sum = power[at];
        for (int distance = 1; 2 * distance - 1 < span; distance++) {
            sum += Math.min(1, (span + 1) / 2 - distance) * (power[at - distance] + power[at + distance]);
        }
        return sum / span + Float.MIN_NORMAL;
    }
}
