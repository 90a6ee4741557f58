package io.sonant.internal.simd.pitch;

import io.sonant.internal.simd.Simd;

/** The inner loops of the F0 tracker. */
public interface PitchKernels {
    PitchKernels BEST = Simd.choose(PitchKernels.class, new PitchPlainKernels());

    /** The frequencies that {@link #resonate} takes at once, which hides the recurrence's latency. */
    int GROUP = 4;

    /**
     * Weighted sums of stretches of x, which go to stretches of y.
     *
     * @param weights [taps + 1][outputs], the biases last
     * @param fours [outputs / 4][taps + 1][4]: the same. With a constant step through them, the compiler drops their bounds checks.
     * @param stride how far apart the outputs lie in y
     * @param width the length of a stretch, a multiple of 48
     * @param rectify whether a negative sum becomes 0
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Convolution(
            float[] weights,
            float[][] fours,
            int outputs,
            float[] x,
            float[] y,
            int stride,
            int width,
            boolean rectify) {
        public Convolution(float[] weights, int outputs, float[] x, float[] y, int stride, int width, boolean rectify) {
            this(weights, inFours(weights, outputs), outputs, x, y, stride, width, rectify);
        }

        private static float[][] inFours(float[] weights, int outputs) {
            float[][] groups = new float[outputs / 4][weights.length / outputs * 4];
            for (int group = 0; group < groups.length; group++) {
                float[] four = groups[group];
                for (int k = 0, from = 4 * group; k < four.length; k += 4, from += outputs) {
                    four[k] = weights[from];
                    four[k + 1] = weights[from + 1];
                    four[k + 2] = weights[from + 2];
                    four[k + 3] = weights[from + 3];
                }
            }
            return groups;
        }
    }

    /** For each row, tap j reads x from {@code starts[row][j]}, and the first output goes to y at {@code targets[row]}. The caller checks the bounds. */
    void convolve(Convolution layer, int[][] starts, int[] targets);

    /**
     * Row i of a tile becomes {@code gains[i]}, times row 0 of {@code scales}, times the largest of the values at the fractional
     * row {@code centers[i]} and in the rows from {@code from[i]} to before {@code to[i]}. Those rise or fall with i.
     */
    void pool(float[] centers, int[] from, int[] to, float[] gains, float[] values, float[] scales, float[] result);

    /**
     * Multiplies rows 0 to 2 half of a tile of sound by 1 + cos(a n) and by -sin(a n), where n counts from the middle row. The rows
     * of {@code shape} are cos a, sin a and the first |n| at which the products are 0. Its fourth row gets the sum of the
     * first product's squares.
     */
    void window(float[] sound, int half, float[] shape, float[] windowed, float[] sloped);

    /**
     * Goertzel's recurrence s[n] = x[n] + c s[n - 1] - s[n - 2] over an even number of rows, for the {@link #GROUP} rows c of
     * {@code twoCos} from {@code first}. The same rows of {@code last} and {@code before} get the last two states.
     */
    void resonate(float[] x, int rows, float[] twoCos, int first, float[] last, float[] before);
}
