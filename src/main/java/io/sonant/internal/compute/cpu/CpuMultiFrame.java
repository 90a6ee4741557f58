package io.sonant.internal.compute.cpu;

import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.MultiFrameRequest;
import io.sonant.internal.compute.Recording;

/**
 * Computes a {@link MultiFrameRequest}: {@link CpuGaussian} finds the range of each span, and {@link RangeIntegrator}
 * takes it from there. Holds scratch memory, so it belongs to one thread.
 */
final class CpuMultiFrame {
    /** Bounds the memory for windows, whatever the hop. */
    private static final int LONGEST_BATCH_SAMPLES = 1 << 19;

    private final CpuGaussian gaussian;
    private final RangeIntegrator integrator;

    /** Power, each of shape [frames][bins]. The min and max are empty if the range was not asked for. */
    record Ranged(float[] envelope, float[] min, float[] max) {}

    CpuMultiFrame(int fftSize) {
        gaussian = new CpuGaussian(fftSize);
        integrator = new RangeIntegrator(fftSize);
    }

    Ranged compute(Recording recording, int[] frames, MultiFrameRequest request, boolean withRange) {
        int values = frames.length * recording.bins();
        Ranged result =
                new Ranged(new float[values], new float[withRange ? values : 0], new float[withRange ? values : 0]);
        double hop = recording.grid().hopSamples();
        for (int from = 0, to = 0; from < frames.length; from = to) {
            do {
                to++;
            } while (to < frames.length && (frames[to] - frames[from] + 1) * hop <= LONGEST_BATCH_SAMPLES);
            double[] marks = request.marks().around(frames[from] * hop, frames[to - 1] * hop);
            integrator.start(new RangeIntegrator.Task(recording, marks, frames, from, to, result));
            gaussian.ranges(spansBetween(recording, marks, request.windowsPerSpan()), integrator);
        }
        integrator.release();
        return result;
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
                positions[starts[span] + i] = first + (windows == length ? i : i * (length - 1) / (windows - 1));
            }
        }
        return new RangeBatch(GaussianBatch.at(recording, positions), starts);
    }
}
