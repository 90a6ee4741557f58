package io.sonant.internal.envelope.cepstral;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.ORIGIN;

import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;
import org.jspecify.annotations.Nullable;

/**
 * The envelope at any time, from the shapes that were fitted at the {@link KeyInstants}: interpolated in dB, and lifted
 * to the level of the harmonics at that time. Belongs to one thread.
 */
final class KeyEnvelopes {
    private final HarmonicPeaks peaks;
    private final KeyInstants keys;
    private final float[] shapes;
    private final int bins;
    private final float @Nullable [] keyLevels;

    /** Rows of bins laid over tiles, for element-wise work: C2 vectorises only loops with one index for all arrays. */
    private final float[] before;

    private final float[] after;
    private final float[] row;
    private final float[] nextRow;
    private int loadedKey = -1;

    /**
     * @param shapes [keys][bins]: ln power
     * @param keyLevels [keys]: the levels to add, or null to follow the harmonics of each instant
     */
    KeyEnvelopes(HarmonicPeaks peaks, KeyInstants keys, float[] shapes, int bins, float @Nullable [] keyLevels) {
        this.peaks = peaks;
        this.keys = keys;
        this.shapes = shapes;
        this.bins = bins;
        this.keyLevels = keyLevels;
        before = Tiles.allocate(bins / LANES + 1);
        after = before.clone();
        row = before.clone();
        nextRow = before.clone();
    }

    /** Writes the power at a time, counted in instants, unless the instants to both sides of it are unvoiced. */
    void write(double time, float[] envelopes, int offset) {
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
        TileMath.BEST.exp(row, bins / LANES + 1, row);
        System.arraycopy(row, ORIGIN, envelopes, offset, bins);
    }

    private void compute(int instant, float[] result) {
        int key = keys.keyBefore(instant);
        int next = Math.min(key + 1, shapes.length / bins - 1);
        if (key != loadedKey) {
            System.arraycopy(shapes, key * bins, before, ORIGIN, bins);
            System.arraycopy(shapes, next * bins, after, ORIGIN, bins);
            loadedKey = key;
        }
        float progress = keys.progress(instant);
        blend(before, after, progress, result);
        float level = keyLevels == null
                ? HarmonicLevels.audiblyAbove(peaks, instant, result, ORIGIN, bins)
                : keyLevels[key] + progress * (keyLevels[next] - keyLevels[key]);
        level += peaks.noiseLoss(instant);
        for (int i = ORIGIN; i < result.length; i++) {
            result[i] += level;
        }
    }

    private static void blend(float[] from, float[] to, float share, float[] result) {
        for (int i = ORIGIN; i < result.length; i++) {
            result[i] = from[i] + share * (to[i] - from[i]);
        }
    }
}
