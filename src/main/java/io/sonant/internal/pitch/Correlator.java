package io.sonant.internal.pitch;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CorrelationBatch;
import io.sonant.internal.dsp.ArrayLoops;

/** Finds the candidates of every step: the peaks over the lag of the {@linkplain CorrelationBatch correlation}. */
final class Correlator {
    /** A peak of many harmonics is sharper than a cosine. Too low a height would lose a period to its double. */
    private static final float SHARPNESS = 1.25f;

    private static final float LEAST_PEAK = 0.25f;

    // Noise below a high voice can all but cancel the peak at its period, which its multiples then restore.
    private static final float HIGH_HZ = 400;
    private static final float LEAST_HIGH_PEAK = 0.05f;

    private Correlator() {}

    /** The candidates of {@code count} steps of a band from {@code first}. */
    static Candidates find(Search search, Band band, int first, int count, Backend backend) {
        Candidates found = new Candidates(search, first, count);
        int start = (first - band.first) * search.hop();
        backend.correlate(
                new CorrelationBatch(band.samples, start, search.hop(), count, search.longestLag() + 1),
                (offset, steps, correlations) -> {
                    float[] rises = new float[steps];
                    for (int lag = 2; lag <= search.longestLag(); lag++) {
                        float least = lag * HIGH_HZ <= search.rate() ? LEAST_HIGH_PEAK : LEAST_PEAK;
                        ArrayLoops.prominence(
                                correlations[lag - 1], correlations[lag], correlations[lag + 1], least, rises, steps);
                        offerPeaks(correlations, lag, rises, found, offset);
                    }
                });
        return found;
    }

    private static void offerPeaks(float[][] correlations, int lag, float[] rises, Candidates found, int offset) {
        Multiples multiples = new Multiples(correlations);
        float[] shorter = correlations[lag - 1];
        float[] here = correlations[lag];
        float[] longer = correlations[lag + 1];
        for (int i = 0; i < rises.length; i++) {
            if (rises[i] >= 0) {
                float peak = here[i];
                float slope = 0.5f * (longer[i] - shorter[i]);
                float shift = slope / ((peak - shorter[i]) + (peak - longer[i]) + Float.MIN_NORMAL);
                // A parabola would miss the top of a narrow peak, so the height is that of a cosine through the points.
                float cos = 0.5f * (shorter[i] + longer[i]) / peak;
                float sinSquared = cos > 0 ? 1.000001f - cos * cos : 1;
                float height = (float) Math.sqrt(peak * peak + SHARPNESS * slope * slope / sinSquared);
                if (multiples.outdo(i, lag + shift, height)) {
                    found.offer(offset + i, multiples.period(), multiples.strength());
                } else if (peak >= LEAST_PEAK) {
                    found.offer(offset + i, lag + shift, height < 1 ? height : 1);
                }
            }
        }
    }
}
