package io.sonant.internal.envelope;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.compute.RangeBatch;
import io.sonant.internal.compute.TandemBatch;
import io.sonant.internal.simd.RangeKernels;
import io.sonant.internal.simd.Simd;
import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns the ranges of half periods into the multi-frame method's envelopes, as they arrive. In the paper's order: the
 * max and min over a period, the valley-free min, the two-dimensional low-pass, the mean, and the hold below F0. All of
 * it is on log power, where the low-pass and the mean commute, so one filter serves unless the range is wanted too.
 * Holds scratch memory, so it belongs to one thread.
 */
final class RangeIntegrator implements RangeBatch.Sink {
    private static final RangeKernels KERNELS = RangeKernels.BEST;
    private static final TileMath MATH = TileMath.BEST;

    /** The latest two tiles of marks are kept: a frame needs three marks, which may lie in both. */
    private static final int KEPT_MARKS = 2 * LANES;

    private final int bins;
    private final RangeLowPass lowPass;
    private final float[] periodMax;
    private final float[] periodMin;
    private final float[] lastMax;
    private final float[] lastMin;
    private final float[] middles;
    private final float[] spreads;
    private final float[] middle;
    private final float[] spread;
    private final float[] bound;
    private @Nullable Task task;
    private int nextFrame;
    private int nextMark;

    /**
     * One batch.
     *
     * @param marks span s lies between marks s and s + 1, in samples
     * @param firstRow where {@code firstFrame} goes in the result
     */
    record Task(
            Recording recording, double[] marks, int firstFrame, int frames, MultiFrame.Ranged result, int firstRow) {
        boolean withRange() {
            return result.max().length > 0;
        }
    }

    RangeIntegrator(int fftSize) {
        bins = fftSize / 2 + 1;
        lowPass = new RangeLowPass(bins);
        periodMax = Tiles.allocate(bins);
        periodMin = Tiles.allocate(bins);
        lastMax = new float[bins];
        lastMin = new float[bins];
        middles = new float[KEPT_MARKS * bins + RangeKernels.RUN];
        spreads = new float[middles.length];
        middle = lowPass.newRow();
        spread = lowPass.newRow();
        bound = lowPass.newRow();
    }

    void start(Task task) {
        this.task = task;
        nextFrame = 0;
        nextMark = 0;
    }

    /** Lets go of the recording and the result. */
    void release() {
        task = null;
    }

    @Override
    public void accept(int firstSpan, float[] max, float[] min) {
        Task task = Objects.requireNonNull(this.task);
        joinHalves(max, min);
        MATH.log(periodMax, bins, TandemBatch.FLOOR, periodMax);
        MATH.log(periodMin, bins, TandemBatch.FLOOR, periodMin);
        KERNELS.fillValleys(periodMax, periodMin, bins, max, min);
        Tiles.scatter(max, LANES, bins, middles, firstSpan % KEPT_MARKS * bins);
        if (task.withRange()) {
            Tiles.scatter(min, LANES, bins, spreads, firstSpan % KEPT_MARKS * bins);
        }
        for (; nextFrame < task.frames(); nextFrame++) {
            double position =
                    (task.firstFrame() + nextFrame) * task.recording().grid().hopSamples();
            double[] marks = task.marks();
            while (marks[nextMark + 1] <= position) {
                nextMark++;
            }
            double mark = nextMark + (position - marks[nextMark]) / (marks[nextMark + 1] - marks[nextMark]);
            if (Math.round(mark) + 1 >= firstSpan + LANES) {
                return;
            }
            finishFrame(task, mark);
        }
    }

    /** Lane l becomes the whole period around mark l: the spans before and after it. */
    private void joinHalves(float[] max, float[] min) {
        KERNELS.joinNeighbours(max, min, bins, periodMax, periodMin);
        for (int k = 0; k < bins; k++) {
            int i = at(k);
            periodMax[i] = Simd.maxOfPositive(max[i], lastMax[k]);
            periodMin[i] = Simd.minOfPositive(min[i], lastMin[k]);
            lastMax[k] = max[i + LANES - 1];
            lastMin[k] = min[i + LANES - 1];
        }
    }

    private void finishFrame(Task task, double mark) {
        Recording recording = task.recording();
        double f0 = recording.frameF0(task.firstFrame() + nextFrame);
        int row = task.firstRow() + nextFrame;
        lowPass.aim(mark, KEPT_MARKS, recording.fftSize() / recording.period(f0));
        lowPass.apply(middles, middle);
        if (task.withRange()) {
            lowPass.apply(spreads, spread);
            for (int i = 0; i < bound.length; i++) {
                bound[i] = middle[i] + spread[i];
                spread[i] = middle[i] - spread[i];
            }
            emit(bound, task.result().max(), row, recording, f0);
            emit(spread, task.result().min(), row, recording, f0);
        }
        emit(middle, task.result().envelope(), row, recording, f0);
    }

    private void emit(float[] logPower, float[] target, int row, Recording recording, double f0) {
        MATH.exp(logPower, bins / LANES + 1, logPower);
        System.arraycopy(logPower, at(0), target, row * bins, bins);
        recording.holdBelow(f0, target, row * bins);
    }
}
