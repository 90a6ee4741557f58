package io.sonant.internal.compute.cpu;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.MultiFrameRequest;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.simd.MathKernels;
import io.sonant.internal.simd.Simd;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.range.RangeKernels;

/**
 * Computes a {@link MultiFrameRequest}. {@link CpuGaussian} finds the ranges of 16 spans at a time, and each frame is
 * finished as soon as its marks are there. Holds scratch memory, so it belongs to one thread.
 */
final class CpuMultiFrame {
    private static final RangeKernels KERNELS = RangeKernels.BEST;

    /** The latest two tiles of marks are kept: a frame needs three marks, which may lie in both. */
    private static final int KEPT_MARKS = 2 * LANES;

    /** Bounds the memory for windows, whatever the hop. */
    private static final int LONGEST_BATCH_SAMPLES = 1 << 19;

    private final int bins;
    private final CpuGaussian gaussian;
    private final RangeLowPass lowPass;
    private final float[] periodMax;
    private final float[] periodMin;
    private final float[] lastMax;
    private final float[] lastMin;
    private final float[] middles;
    private final float[] lowers;
    private final float[] uppers;
    private final float[] row;
    private int nextRow;
    private int nextMark;

    /** Power, each of shape [frames][bins]. The min and max are empty if the range was not asked for. */
    record Ranged(float[] envelope, float[] min, float[] max) {}

    CpuMultiFrame(int fftSize) {
        gaussian = new CpuGaussian(fftSize);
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

    Ranged compute(Recording recording, int[] frames, MultiFrameRequest request, boolean withRange) {
        int values = frames.length * bins;
        Ranged result =
                new Ranged(new float[values], new float[withRange ? values : 0], new float[withRange ? values : 0]);
        double hop = recording.grid().hopSamples();
        nextRow = 0;
        while (nextRow < frames.length) {
            int end = batchEnd(frames, hop);
            double[] marks = request.marks().around(frames[nextRow] * hop, frames[end - 1] * hop);
            nextMark = 0;
            gaussian.ranges(spansBetween(recording, marks, request.windowsPerSpan()), (firstSpan, max, min) -> {
                keepMarks(firstSpan, max, min, withRange);
                for (; nextRow < end; nextRow++) {
                    double mark = markAt(marks, frames[nextRow] * hop);
                    if (Math.round(mark) + 1 >= firstSpan + LANES) {
                        return;
                    }
                    finishFrame(recording, recording.frameF0(frames[nextRow]), mark, result);
                }
            });
        }
        return result;
    }

    private int batchEnd(int[] frames, double hop) {
        int end = nextRow + 1;
        while (end < frames.length && (frames[end] - frames[nextRow] + 1) * hop <= LONGEST_BATCH_SAMPLES) {
            end++;
        }
        return end;
    }

    private static RangeBatch spansBetween(Recording recording, double[] marks, int windowsPerSpan) {
        int[] starts = new int[marks.length];
        for (int span = 0; span + 1 < marks.length; span++) {
            int length = (int) (Math.ceil(marks[span + 1]) - Math.ceil(marks[span]));
            starts[span + 1] = starts[span] + Math.min(length, windowsPerSpan);
        }
        long[] positions = new long[starts[marks.length - 1]];
        for (int span = 0; span + 1 < marks.length; span++) {
            long first = (long) Math.ceil(marks[span]);
            long length = (long) Math.ceil(marks[span + 1]) - first;
            int windows = starts[span + 1] - starts[span];
            for (int i = 0; i < windows; i++) {
                positions[starts[span] + i] = first + MultiFrameRequest.offset(i, windows, length);
            }
        }
        return new RangeBatch(GaussianBatch.at(recording, positions), starts);
    }

    /** Where a position lies among the marks: 2.5 is halfway from mark 2 to mark 3. Positions ascend. */
    private double markAt(double[] marks, double position) {
        while (marks[nextMark + 1] <= position) {
            nextMark++;
        }
        return nextMark + (position - marks[nextMark]) / (marks[nextMark + 1] - marks[nextMark]);
    }

    private void keepMarks(int firstSpan, float[] max, float[] min, boolean withRange) {
        joinHalves(max, min);
        KERNELS.fillValleys(periodMax, periodMin, bins, max, min);
        keep(max, middles, firstSpan);
        if (withRange) {
            keep(min, lowers, firstSpan);
            keep(periodMax, uppers, firstSpan);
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
        MathKernels.BEST.log(amplitudes, bins, Float.MIN_NORMAL, amplitudes);
        Tiles.scatter(amplitudes, LANES, bins, logRows, firstMark % KEPT_MARKS * bins);
    }

    private void finishFrame(Recording recording, double f0, double mark, Ranged result) {
        int offset = nextRow * bins;
        lowPass.aim(mark, KEPT_MARKS, recording.fftSize() / recording.period(f0));
        emit(middles, result.envelope(), offset, recording, f0);
        if (result.max().length > 0) {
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
        MathKernels.BEST.exp(row, bins / LANES + 1, row);
        System.arraycopy(row, at(0), target, offset, bins);
        recording.holdBelow(f0, target, offset);
    }
}
