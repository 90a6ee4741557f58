package io.sonant.internal.compute.cpu;

import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.dsp.batch.MinimumPhaseFilter;
import io.sonant.internal.dsp.batch.RowBatch;

/** Computes a {@link FilterBatch}. */
final class CpuFilter {
    private CpuFilter() {}

    /** The filtered channels. */
    static float[][] compute(FilterBatch batch) {
        MinimumPhaseFilter filter = new MinimumPhaseFilter(batch.taps(), batch.segmentLength());
        RowBatch rows = filter.newRows();
        RowBatch windows = new RowBatch(batch.segmentLength());
        int[] starts = new int[RowBatch.CAPACITY];

        float[][] output = new float[batch.samples().length][batch.outputLength()];

        RowBatch.forEach(0, batch.frames(), (first, count) -> {
            filter.design(rows.resize(batch.bins()).load(batch.logPower(), first, count));
            for (int i = 0; i < count; i++) {
                starts[i] = batch.start(first + i);
                setAngles(windows, i, (float) (starts[i] - batch.center(first + i)), (float) (0.25 / batch.hop()));
            }
            windows.cosTurns().multiply(windows);
            for (int channel = 0; channel < output.length; channel++) {
                rows.resize(windows.length()).gather(batch.samples()[channel], starts, count);
                filter.apply(rows.multiply(windows)).overlapAdd(filter.gain(), output[channel], starts, count);
            }
        });
        return output;
    }

    /** A Hann window is the square of a cosine that runs from -1/4 to 1/4 of a turn. Only its last value can pass that. */
    private static void setAngles(RowBatch windows, int frame, float offset, float turnsPerSample) {
        int last = windows.length() - 1;
        for (int n = 0; n < last; n++) {
            windows.set(frame, n, (offset + n) * turnsPerSample);
        }
        windows.set(frame, last, Math.min(0.25f, (offset + last) * turnsPerSample));
    }
}
