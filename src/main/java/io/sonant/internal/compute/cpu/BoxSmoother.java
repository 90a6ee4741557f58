package io.sonant.internal.compute.cpu;

import static io.sonant.internal.simd.range.RangeKernels.RUN;

import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.simd.Simd;
import io.sonant.internal.simd.range.RangeKernels;
import java.util.Arrays;

/**
 * The smoothing of a {@link TandemRequest} along frequency, for one frame at a time. On the running sum of the log
 * spectrum, a box of any width is a few taps at each of its two edges. Belongs to one thread.
 */
final class BoxSmoother {
    private static final int CUBIC_TAPS = 5;
    private static final int LINEAR_TAPS = 2;
    private static final int TAPS = 2 * (CUBIC_TAPS + LINEAR_TAPS) + 1;

    private final int fftSize;
    private final int bins;

    /** The running sum, whose bin 0 is at index {@code fftSize}, so that the widest box fits on either side. */
    private final float[] sums;

    private final int[] offsets = new int[TAPS];
    private final float[] weights = new float[TAPS];
    private int taps;
    private float lastPeriod;
    private float lastQ1;

    BoxSmoother(int fftSize) {
        this.fftSize = fftSize;
        bins = fftSize / 2 + 1;
        int runs = (bins + RUN - 1) / RUN * RUN;
        sums = new float[2 * (fftSize + runs)];
        // The last tap reads a row of ones, and so puts the mean back.
        offsets[TAPS - 1] = 2 * fftSize + runs;
        Arrays.fill(sums, offsets[TAPS - 1], sums.length, 1);
    }

    /**
     * From the running sum of a log spectrum less its mean, in which bin 0 counts half, writes the smoothed log spectrum at the
     * same offset. It may also write up to the end of a {@linkplain RangeKernels#RUN run}.
     */
    void smooth(float[] runningSums, int offset, float mean, float period, float q1, float[] logs) {
        double half = 0.5 * fftSize / period;
        if (period != lastPeriod || q1 != lastQ1) {
            design(half, q1);
            lastPeriod = period;
            lastQ1 = q1;
        }
        System.arraycopy(runningSums, offset, sums, fftSize, bins);
        weights[TAPS - 1] = mean;
        mirror((int) (3 * half) + 3);
        RangeKernels.BEST.weightedSum(sums, offsets, weights, TAPS, bins - 1, logs, offset);
        // The last bin would take a whole run of its own.
        float last = 0;
        for (int tap = 0; tap < TAPS; tap++) {
            last = Simd.fma(sums[offsets[tap] + bins - 1], weights[tap], last);
        }
        logs[offset + bins - 1] = last;
    }

    /** The spectrum is even about both its ends, so its running sum is odd about them. */
    private void mirror(int reach) {
        int last = fftSize + bins - 1;
        float twiceTheTotal = sums[last - 1] + sums[last];
        for (int k = 0; k < reach; k++) {
            sums[last + 1 + k] = twiceTheTotal - sums[last - 2 - k];
            sums[fftSize - 1 - k] = -sums[fftSize + k];
        }
    }

    private void design(double half, float q1) {
        taps = 0;
        int nearest = (int) half;
        double before = 1;
        for (int j = nearest - 2; j <= nearest + 2; j++) {
            double after = TandemRequest.cubicEdge(half - j - 1);
            addEdges(j, (1 - 3 * q1) * (before - after) / (2 * half));
            before = after;
        }
        int below = (int) (3 * half + 0.5) - 1;
        double share = 3 * half - 0.5 - below;
        addEdges(below, q1 * (1 - share) / (2 * half));
        addEdges(below + 1, q1 * share / (2 * half));
    }

    /** Adds the weight to each bin from -j to j. */
    private void addEdges(int j, double weight) {
        offsets[taps] = fftSize + j;
        weights[taps++] = (float) weight;
        offsets[taps] = fftSize - j - 1;
        weights[taps++] = (float) -weight;
    }
}
