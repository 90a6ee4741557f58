package io.sonant.internal.envelope;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.RangeBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.ScratchPool;
import io.sonant.internal.dsp.Excerpt;

/**
 * F0-adaptive multi-frame integration (Nakano and Goto): the mean of the largest and the valley-free smallest Gaussian
 * spectrum over one period, with a window at every sample.
 *
 * <p>The recording is cut into half periods, so every sample's spectrum is computed once, whatever the hop. Two
 * neighbouring halves give the paper's range from -T/2 to T/2 at the mark between them, and {@link RangeIntegrator}
 * takes it from there.
 */
public final class MultiFrame implements EnvelopeEstimator {
    /** Windows in half a period that keep the fast result within 0.1 dB of the exact one, on average. */
    private static final int FAST_SHIFTS = 5;

    /** Each batch computes a few spans twice, so it is longer than a cache's worth. */
    private static final int LEAST_BLOCK_FRAMES = 256;

    private static final int LONGEST_BATCH_SAMPLES = 1 << 19;
    private static final ScratchPool<RangeIntegrator> INTEGRATORS = new ScratchPool<>(RangeIntegrator::new);

    private final Recording recording;
    private final Backend backend;
    private final HalfPeriods halfPeriods;
    private final int shiftsPerSpan;

    /**
     * Envelopes with their amplitude range: power, each of shape [frames][bins].
     *
     * @param min empty if the range was not asked for
     * @param max likewise
     */
    public record Ranged(float[] envelope, float[] min, float[] max) {}

    /** Analyses one recording, with a window at every sample or, if {@code fast}, at most ten in a period. */
    public MultiFrame(Recording recording, Backend backend, boolean fast) {
        this.recording = recording;
        this.backend = backend;
        this.halfPeriods = new HalfPeriods(recording);
        this.shiftsPerSpan = fast ? FAST_SHIFTS : Integer.MAX_VALUE;
    }

    @Override
    public float[] estimate(int firstFrame, int count) {
        return integrate(firstFrame, count, false).envelope();
    }

    /** The same envelopes as {@link #estimate}, with their range. */
    public Ranged estimateWithRange(int firstFrame, int count) {
        return integrate(firstFrame, count, true);
    }

    @Override
    public int blockFrames() {
        int least = Math.min(LEAST_BLOCK_FRAMES, recording.blockFrames(1 << 20));
        return Math.max(least, recording.blockFrames(backend.preferredBatchValues()));
    }

    private Ranged integrate(int firstFrame, int count, boolean withRange) {
        int values = count * recording.bins();
        Ranged result =
                new Ranged(new float[values], new float[withRange ? values : 0], new float[withRange ? values : 0]);
        double hop = recording.grid().hopSamples();
        int batchFrames = (int) Math.max(1, Math.min(count, LONGEST_BATCH_SAMPLES / hop));
        RangeIntegrator integrator = INTEGRATORS.take(recording.fftSize());
        for (int done = 0; done < count; done += batchFrames) {
            int from = firstFrame + done;
            int frames = Math.min(batchFrames, count - done);
            double[] marks = halfPeriods.around(from * hop, (from + frames - 1) * hop);
            integrator.start(new RangeIntegrator.Task(recording, marks, from, frames, result, done));
            backend.gaussianRanges(spansBetween(marks), integrator);
        }
        integrator.release();
        INTEGRATORS.giveBack(recording.fftSize(), integrator);
        return result;
    }

    private RangeBatch spansBetween(double[] marks) {
        int[] starts = new int[marks.length];
        for (int span = 0; span + 1 < marks.length; span++) {
            int length = (int) (Math.ceil(marks[span + 1]) - Math.ceil(marks[span]));
            starts[span + 1] = starts[span] + Math.min(length, shiftsPerSpan);
        }
        long[] positions = new long[starts[marks.length - 1]];
        float[] periods = new float[positions.length];
        int reach = 0;
        for (int span = 0; span + 1 < marks.length; span++) {
            long first = (long) Math.ceil(marks[span]);
            long length = (long) Math.ceil(marks[span + 1]) - first;
            int shifts = starts[span + 1] - starts[span];
            for (int shift = 0; shift < shifts; shift++) {
                int window = starts[span] + shift;
                // A span's ends are always taken: where the level changes, its max and min lie there.
                positions[window] = first + (shifts == length ? shift : shift * (length - 1) / (shifts - 1));
                periods[window] = recording.gaussianPeriod(positions[window]);
                reach = Math.max(reach, (int) periods[window]);
            }
        }
        Excerpt sound = Excerpt.around(recording.signal(), positions, reach);
        return new RangeBatch(
                new GaussianBatch(sound.samples(), sound.centers(), periods, recording.fftSize()), starts);
    }
}
