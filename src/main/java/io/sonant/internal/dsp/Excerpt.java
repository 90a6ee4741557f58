package io.sonant.internal.dsp;

/**
 * The sound that a batch of windows needs.
 *
 * @param samples the sound, without the stretches that lie between distant windows
 * @param centers each window's centre as an index into {@code samples}
 */
public record Excerpt(float[] samples, int[] centers) {
    /** Reads {@code reach} samples to each side of every position. The positions ascend. */
    public static Excerpt around(Signal signal, long[] positions, int reach) {
        int width = 2 * reach + 1;
        int[] centers = new int[positions.length];
        centers[0] = reach;
        for (int i = 1; i < positions.length; i++) {
            centers[i] = centers[i - 1] + (int) Math.min(width, positions[i] - positions[i - 1]);
        }
        float[] samples = new float[centers[positions.length - 1] + reach + 1];
        int first = 0;
        for (int i = 1; i <= positions.length; i++) {
            if (i == positions.length || positions[i] - positions[i - 1] > width) {
                int count = centers[i - 1] - centers[first] + width;
                signal.read(positions[first] - reach, samples, centers[first] - reach, count);
                first = i;
            }
        }
        return new Excerpt(samples, centers);
    }
}
