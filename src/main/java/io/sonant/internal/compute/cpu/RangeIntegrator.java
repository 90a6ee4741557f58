package io.sonant.internal.compute.cpu;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.compute.MultiFrameRequest;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.simd.Simd;
import io.sonant.internal.simd.TileMath;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.range.RangeKernels;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns the ranges of half periods into envelopes as they arrive: steps 2 to 6 of a {@link MultiFrameRequest}. Holds
 * scratch memory, so it belongs to one thread.
 */
final class RangeIntegrator implements RangeBatch.Sink {
    private static final RangeKernels KERNELS = RangeKernels.BEST;

    /** The latest two tiles of marks are kept: a frame needs three marks, which may lie in both. */
    private static final int KEPT_MARKS = 2 * LANES;

    private final int bins;
    private final RangeLowPass lowPass;
    private final float[] periodMax;
    private final float[] periodMin;
    private final float[] lastMax;
    private final float[] lastMin;
    private final float[] middles;
    private final float[] lowers;
    private final float[] uppers;
    private final float[] row;
    private @Nullable Task task;
    private int nextRow;
    private int nextMark;

    /**
     * One batch.
     *
     * @param marks span s lies between marks s and s + 1, in samples
     * @param frames the frames of the whole result, of which this batch has rows {@code from} to {@code to - 1}
     */
    record Task(Recording recording, double[] marks, int[] frames, int from, int to, CpuMultiFrame.Ranged result) {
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
        lowers = new float[middles.length];
        uppers = new float[middles.length];
        row = lowPass.newRow();
    }

    void start(Task task) {
        this.task = task;
        nextRow = task.from();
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
        KERNELS.fillValleys(periodMax, periodMin, bins, max, min);
        keep(max, middles, firstSpan);
        if (task.withRange()) {
            keep(min, lowers, firstSpan);
            keep(periodMax, uppers, firstSpan);
        }
        for (; nextRow < task.to(); nextRow++) {
            double position = task.frames()[nextRow] * task.recording().grid().hopSamples();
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
        KERNELS.joinNeighbours(max, min, bins, MultiFrameRequest.FLOOR, periodMax, periodMin);
        for (int k = 0; k < bins; k++) {
            int i = at(k);
            periodMax[i] = (float)
                    Math.sqrt(Simd.maxOfPositive(Simd.maxOfPositive(max[i], lastMax[k]), MultiFrameRequest.FLOOR));
            periodMin[i] = (float)
                    Math.sqrt(Simd.maxOfPositive(Simd.minOfPositive(min[i], lastMin[k]), MultiFrameRequest.FLOOR));
            lastMax[k] = max[i + LANES - 1];
            lastMin[k] = min[i + LANES - 1];
        }
    }

    private void keep(float[] amplitudes, float[] logRows, int firstMark) {
        TileMath.BEST.log(amplitudes, bins, Float.MIN_NORMAL, amplitudes);
        Tiles.scatter(amplitudes, LANES, bins, logRows, firstMark % KEPT_MARKS * bins);
    }

    private void finishFrame(Task task, double mark) {
        Recording recording = task.recording();
        CpuMultiFrame.Ranged result = task.result();
        double f0 = recording.frameF0(task.frames()[nextRow]);
        int offset = nextRow * bins;
        lowPass.aim(mark, KEPT_MARKS, recording.fftSize() / recording.period(f0));
        emit(middles, result.envelope(), offset, recording, f0);
        if (task.withRange()) {
            emit(lowers, result.min(), offset, recording, f0);
            emit(uppers, result.max(), offset, recording, f0);
            // Where the range closes, rounding must not turn it over.
            for (int i = offset; i < offset + bins; i++) {
                result.min()[i] = Simd.minOfPositive(result.min()[i], result.envelope()[i]);
                result.max()[i] = Simd.maxOfPositive(result.max()[i], result.envelope()[i]);
            }
        }
    }

    private void emit(float[] logRows, float[] target, int offset, Recording recording, double f0) {
        lowPass.apply(logRows, row);
        TileMath.BEST.exp(row, bins / LANES + 1, row);
        System.arraycopy(row, at(0), target, offset, bins);
        recording.holdBelow(f0, target, offset);
    }
}
