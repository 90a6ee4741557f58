package io.sonant.internal.vocoder;

import static io.sonant.internal.compute.CodedBands.DB_PER_NEPER;

import io.sonant.internal.compute.CodedBands;
import io.sonant.internal.dsp.batch.ArrayMath;
import java.util.Arrays;

/**
 * WORLD's code for aperiodicity, the bap feature: its level in dB at each of the {@link CodedBands}. Decoding is linear
 * in dB between those, from -60 dB at 0 Hz and to 0 dB at half the rate. Immutable.
 */
final class WorldAperiodicityCodec {
    /** WORLD takes a frame whose mean level is above this for unvoiced. */
    static final double WORLD_UNVOICED_DB = -0.5;

    private static final double DB_AT_ZERO = -60;

    private final int bins;
    private final double[] positions;

    WorldAperiodicityCodec(int rate, int bins) {
        this.bins = bins;
        positions = CodedBands.positions(rate, 2 * (bins - 1));
    }

    int bands() {
        return positions.length;
    }

    /** From shape [frames][bins] to [frames][bands]. Zero counts as the least normal float. */
    float[] encode(float[] aperiodicity) {
        float[] bap = new float[aperiodicity.length / bins * bands()];
        for (int i = 0; i < bap.length; i++) {
            double position = positions[i % bands()];
            int below = i / bands() * bins + (int) position;
            double share = position % 1;
            bap[i] = (float) ((1 - share) * decibels(aperiodicity[below]) + share * decibels(aperiodicity[below + 1]));
        }
        return bap;
    }

    /** From shape [frames][bands] to [frames][bins]. A frame whose mean is above {@code unvoicedDb} is all 1. */
    float[] decode(float[] bap, double unvoicedDb) {
        int frames = bap.length / bands();
        float[] aperiodicity = new float[Math.multiplyExact(frames, bins)];
        ArrayMath math = new ArrayMath();
        for (int frame = 0; frame < frames; frame++) {
            double sum = 0;
            for (int band = 0; band < bands(); band++) {
                sum += bap[frame * bands() + band];
            }
            if (sum / bands() > unvoicedDb) {
                Arrays.fill(aperiodicity, frame * bins, (frame + 1) * bins, 1);
            } else {
                writeLogs(bap, frame * bands(), aperiodicity, frame * bins);
                math.exp(aperiodicity, frame * bins, bins - 1);
                aperiodicity[(frame + 1) * bins - 1] = 1;
            }
        }
        return aperiodicity;
    }

    /** The natural logarithm of all bins but the last. */
    private void writeLogs(float[] bap, int first, float[] row, int offset) {
        double from = 0;
        double level = DB_AT_ZERO / DB_PER_NEPER;
        for (int band = 0; band <= bands(); band++) {
            double to = band < bands() ? positions[band] : bins - 1;
            double target = band < bands() ? bap[first + band] / DB_PER_NEPER : 0;
            double slope = (target - level) / (to - from);
            for (int k = (int) Math.ceil(from), end = (int) Math.ceil(to); k < end; k++) {
                row[offset + k] = (float) (level + slope * (k - from));
            }
            from = to;
            level = target;
        }
    }

    private static double decibels(float amplitude) {
        return DB_PER_NEPER * Math.log(Math.max(amplitude, Float.MIN_NORMAL));
    }
}
