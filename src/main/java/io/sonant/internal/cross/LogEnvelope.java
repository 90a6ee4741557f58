package io.sonant.internal.cross;

import io.sonant.internal.dsp.Signal;
import java.util.Arrays;

/**
 * A voice's envelope between the two passes: the natural logarithm of power, of shape [frames][bands]. At 100 kB a
 * second it is smaller than the sound, and like the sound it is spooled to disk when it is long.
 *
 * @param values the rows, one after the other
 * @param bands the columns
 * @param levels [frames]: each frame's log power without its lowest bands, where hum and DC are
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record LogEnvelope(Signal values, EnvelopeBands bands, float[] levels) implements AutoCloseable {
    /** The distance between frames. */
    static final double HOP_MS = 5;

    /** Log power for one decibel. */
    static final float DECIBEL = (float) (Math.log(10) / 10);

    int frames() {
        return levels.length;
    }

    /**
     * Fresh copies of {@code count} rows from {@code first}. Beyond its ends the envelope is mirrored, again and again
     * if need be, so that a filter longer than the voice meets neither a step nor another average.
     */
    float[][] rows(int first, int count) {
        int lowest = frames();
        int highest = 0;
        for (int i = 0; i < count; i++) {
            lowest = Math.min(lowest, mirrored(first + i));
            highest = Math.max(highest, mirrored(first + i));
        }
        int width = bands.count();
        float[] stretch = values.read((long) lowest * width, (highest - lowest + 1) * width);
        float[][] rows = new float[count][];
        for (int i = 0; i < count; i++) {
            int start = (mirrored(first + i) - lowest) * width;
            rows[i] = Arrays.copyOfRange(stretch, start, start + width);
        }
        return rows;
    }

    @Override
    public void close() {
        values.close();
    }

    private int mirrored(int frame) {
        int folded = Math.floorMod(frame, 2 * frames());
        return Math.min(folded, 2 * frames() - 1 - folded);
    }
}
