package io.sonant.internal.envelope.pooling;

import io.sonant.internal.dsp.batch.ArrayMath;
import io.sonant.internal.envelope.peaks.HarmonicLevels;
import io.sonant.internal.envelope.peaks.HarmonicPeaks;
import org.jspecify.annotations.Nullable;

/**
 * The envelope at any time, from the shapes that were fitted at the {@link KeyInstants}: interpolated in dB, and lifted
 * to the level of the harmonics at that time. Belongs to one thread.
 */
public final class KeyEnvelopes {
    private final HarmonicPeaks peaks;
    private final KeyInstants keys;
    private final float[] shapes;
    private final int bins;
    private final float @Nullable [] keyLevels;

    /** Rows of bins of their own, for element-wise work: C2 vectorises only loops with one index for all arrays. */
    private final float[] before;

    private final float[] after;
    private final float[] row;
    private final float[] nextRow;
    private final ArrayMath math = new ArrayMath();
    private int loadedKey = -1;

    /**
     * @param shapes [keys][bins]: ln power
     * @param keyLevels [keys]: the levels to add, or null to follow the harmonics of each instant
     */
    public KeyEnvelopes(HarmonicPeaks peaks, KeyInstants keys, float[] shapes, int bins, float @Nullable [] keyLevels) {
        this.peaks = peaks;
        this.keys = keys;
        this.shapes = shapes;
        this.bins = bins;
        this.keyLevels = keyLevels;
        before = new float[bins];
        after = before.clone();
        row = before.clone();
        nextRow = before.clone();
    }

    /** Writes the power at a time, counted in instants, unless the instants to both sides of it are unvoiced. */
    public void write(double time, float[] envelopes, int offset) {
        int earlier = (int) time;
        float share = (float) (time - earlier);
        boolean fromEarlier = peaks.count(earlier) > 0;
        boolean fromLater = share > 0 && peaks.count(earlier + 1) > 0;
        if (!fromEarlier && !fromLater) {
            return;
        }
        compute(fromEarlier ? earlier : earlier + 1, row);
        if (fromEarlier && fromLater) {
            compute(earlier + 1, nextRow);
            blend(row, nextRow, share, row);
        }
        math.exp(row, 0, bins);
        System.arraycopy(row, 0, envelopes, offset, bins);
    }

    private void compute(int instant, float[] result) {
        int key = keys.keyBefore(instant);
        int next = Math.min(key + 1, shapes.length / bins - 1);
        if (key != loadedKey) {
            System.arraycopy(shapes, key * bins, before, 0, bins);
            System.arraycopy(shapes, next * bins, after, 0, bins);
            loadedKey = key;
        }
        float progress = keys.progress(instant);
        blend(before, after, progress, result);
        float level = keyLevels == null
                ? HarmonicLevels.audiblyAbove(peaks, instant, result, 0, bins)
                : keyLevels[key] + progress * (keyLevels[next] - keyLevels[key]);
        level += peaks.noiseLoss(instant);
        for (int i = 0; i < result.length; i++) {
            result[i] += level;
        }
    }

    private static void blend(float[] from, float[] to, float share, float[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = from[i] + share * (to[i] - from[i]);
        }
    }
}
