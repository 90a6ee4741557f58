package io.sonant.internal.compute.cpu;

import static io.sonant.internal.simd.range.RangeKernels.RUN;

import io.sonant.internal.compute.MultiFrameRequest;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.range.RangeKernels;

/**
 * The two-dimensional FIR low-pass of a {@link MultiFrameRequest}, evaluated at one frame. Belongs to one thread.
 */
final class RangeLowPass {
    private static final int MARKS = 3;

    private final int bins;
    private final int runs;
    private final float[] mirrored;
    private final int[] markOffsets = new int[MARKS];
    private final float[] markWeights = new float[MARKS];
    private final int[] tapOffsets;
    private final float[] tapWeights;
    private int reach;

    RangeLowPass(int bins) {
        this.bins = bins;
        runs = (bins + RUN - 1) / RUN * RUN;
        mirrored = new float[2 * bins + runs];
        tapOffsets = new int[2 * bins];
        tapWeights = new float[2 * bins];
    }

    /** Room for one result, which starts at {@link Tiles#ORIGIN} so that the tile functions apply to it. */
    float[] newRow() {
        return new float[Tiles.ORIGIN + runs];
    }

    /** Sets the filter for a frame at a fractional mark, where mark m is row m modulo {@code keptMarks}. */
    void aim(double mark, int keptMarks, double binsPerHarmonic) {
        for (int t = 0; t < MARKS; t++) {
            int near = (int) Math.round(mark) - 1 + t;
            markOffsets[t] = near % keptMarks * bins;
            // They sum to 2, which turns log amplitude into log power.
            markWeights[t] = (float) (2 * (1 + StrictMath.cos(2 * Math.PI * (near - mark) / MARKS)) / MARKS);
        }
        double deviation = MultiFrameRequest.DEVIATION * binsPerHarmonic;
        reach = (int) Math.ceil(MultiFrameRequest.DEVIATIONS * deviation);
        // exp(-a n^2) by its ratios: one exponential a frame instead of one a tap.
        double ratio = StrictMath.exp(-0.5 / (deviation * deviation));
        double growth = ratio * ratio;
        double weight = 1;
        double sum = -1;
        for (int n = 0; n <= reach; n++, weight *= ratio, ratio *= growth) {
            tapWeights[reach - n] = (float) weight;
            tapWeights[reach + n] = (float) weight;
            sum += 2 * weight;
        }
        for (int t = 0; t <= 2 * reach; t++) {
            tapOffsets[t] = bins - reach + t;
            tapWeights[t] = (float) (tapWeights[t] / sum);
        }
    }

    /** Filters rows of shape [marks][bins], with {@link RangeKernels#RUN} spare values at the end, into one row. */
    void apply(float[] rows, float[] result) {
        RangeKernels.BEST.weightedSum(rows, markOffsets, markWeights, MARKS, bins, mirrored, bins);
        int last = 2 * bins - 1;
        for (int n = 1; n <= reach; n++) {
            mirrored[bins - n] = mirrored[bins + n];
            mirrored[last + n] = mirrored[last - n];
        }
        RangeKernels.BEST.weightedSum(mirrored, tapOffsets, tapWeights, 2 * reach + 1, bins, result, Tiles.ORIGIN);
    }
}
