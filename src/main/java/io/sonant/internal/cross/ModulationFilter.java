package io.sonant.internal.cross;

/**
 * A linear-phase FIR filter along time, for every band of a log envelope. With the Hann-weighted mean
 *
 * <pre>
 * m[t] = sum w[n] x[t + n] / sum w[n],  w[n] = 1 + cos(pi n / H) for |n| &lt; H
 * low-pass = 0.1 x + 0.9 m,  high-pass = x - 0.9 m
 * </pre>
 *
 * so the stop band is 20 dB down. H, in frames, need not be whole: it is solved for, which puts -3 dB exactly on the
 * cut-off. At 5 ms a frame, it is about 88 for a high-pass at 1.41 Hz and 19 for a low-pass at 4 Hz.
 */
final class ModulationFilter {
    static final double STOP_GAIN = 0.1;
    private static final int BISECTIONS = 40;

    private final double halfWidth;
    private final float inputGain;
    private final float sumGain;

    private ModulationFilter(double cyclesPerFrame, double inputGain, double meanGain) {
        halfWidth = halfWidth(cyclesPerFrame, (Math.sqrt(0.5) - inputGain) / meanGain);
        this.inputGain = (float) inputGain;
        sumGain = (float) (meanGain / transform(halfWidth, 0));
    }

    /** A high-pass for frames {@code hopSeconds} apart. The cut-off is at most a quarter of the frame rate. */
    static ModulationFilter highpass(double hz, double hopSeconds) {
        return new ModulationFilter(hz * hopSeconds, 1, STOP_GAIN - 1);
    }

    /** A low-pass; see {@link #highpass}. */
    static ModulationFilter lowpass(double hz, double hopSeconds) {
        return new ModulationFilter(hz * hopSeconds, STOP_GAIN, 1 - STOP_GAIN);
    }

    /** How many frames the filter sees to each side. */
    int reach() {
        return reach(halfWidth);
    }

    /**
     * Filters rows of shape [frames][bands]. The result lacks {@link #reach} frames at each end. The cost does not grow
     * with H: the window is a constant plus a cosine, so three running sums give every mean.
     */
    float[][] apply(float[][] rows) {
        int reach = reach();
        int bands = rows[0].length;
        float[] cosines = new float[rows.length];
        float[] sines = new float[rows.length];
        float[] sum = new float[bands];
        float[] cosineSum = new float[bands];
        float[] sineSum = new float[bands];
        float[][] filtered = new float[rows.length - 2 * reach][bands];
        for (int t = 0; t < rows.length; t++) {
            cosines[t] = (float) Math.cos(Math.PI * t / halfWidth);
            sines[t] = (float) Math.sin(Math.PI * t / halfWidth);
            add(1, rows[t], sum);
            add(cosines[t], rows[t], cosineSum);
            add(sines[t], rows[t], sineSum);
            int oldest = t - 2 * reach;
            if (oldest >= 0) {
                int center = t - reach;
                add(inputGain, rows[center], filtered[oldest]);
                add(sumGain, sum, filtered[oldest]);
                add(sumGain * cosines[center], cosineSum, filtered[oldest]);
                add(sumGain * sines[center], sineSum, filtered[oldest]);
                add(-1, rows[oldest], sum);
                add(-cosines[oldest], rows[oldest], cosineSum);
                add(-sines[oldest], rows[oldest], sineSum);
            }
        }
        return filtered;
    }

    private static void add(float weight, float[] row, float[] sum) {
        for (int band = 0; band < sum.length; band++) {
            sum[band] += weight * row[band];
        }
    }

    /** The H at which the mean has the given gain. That gain falls with H until its first zero, at one cycle. */
    private static double halfWidth(double cyclesPerFrame, double gain) {
        double narrow = 1;
        double wide = 1 / cyclesPerFrame;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (narrow + wide) / 2;
            if (transform(middle, 2 * Math.PI * cyclesPerFrame) > gain * transform(middle, 0)) {
                narrow = middle;
            } else {
                wide = middle;
            }
        }
        return wide;
    }

    /** The sum of w[n] cos(omega n), as three Dirichlet kernels. */
    private static double transform(double halfWidth, double omega) {
        int length = 2 * reach(halfWidth) + 1;
        double step = Math.PI / halfWidth;
        return dirichlet(length, omega) + (dirichlet(length, omega - step) + dirichlet(length, omega + step)) / 2;
    }

    private static double dirichlet(int length, double omega) {
        return omega == 0 ? length : Math.sin(length * omega / 2) / Math.sin(omega / 2);
    }

    private static int reach(double halfWidth) {
        return (int) Math.ceil(halfWidth) - 1;
    }
}
