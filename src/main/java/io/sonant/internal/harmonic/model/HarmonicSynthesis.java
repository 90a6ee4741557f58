package io.sonant.internal.harmonic.model;

import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.OscillatorBank;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Turns a stream of frames into a stream of samples, one oscillator a harmonic, with no window. It is silent before the
 * first frame and after the last. The samples do not depend on how the frames are handed over.
 */
public final class HarmonicSynthesis {
    /** A task for one thread. */
    private static final int TASK_SAMPLES = 16_384;

    private final long length;
    private final Workers workers;
    private final Consumer<float[]> sink;
    private final List<HarmonicFrame> frames = new ArrayList<>();
    private long written;

    /** Gives {@code sink} exactly {@code length} samples, in blocks. */
    public HarmonicSynthesis(long length, Workers workers, Consumer<float[]> sink) {
        this.length = length;
        this.workers = workers;
        this.sink = sink;
    }

    /** Takes frames that are later than all before them. */
    public void add(List<HarmonicFrame> more) {
        frames.addAll(more);
        if (frames.size() >= 2) {
            // The last span's spline waits for one more frame.
            long ready = (long) Math.ceil(frames.get(frames.size() - 2).time());
            writeUntil(Math.min(length, ready - Math.floorMod(ready, TASK_SAMPLES)));
            frames.subList(0, Math.max(0, lastFrameAt(written) - 1)).clear();
        }
    }

    /** Writes the rest. */
    public void finish() {
        writeUntil(length);
    }

    private void writeUntil(long end) {
        if (end > written) {
            long first = written;
            int tasks = Math.toIntExact((end - first + TASK_SAMPLES - 1) / TASK_SAMPLES);
            workers.inOrder(tasks, task -> render(first + (long) task * TASK_SAMPLES), sink);
            written = end;
        }
    }

    private float[] render(long start) {
        float[] samples = new float[(int) Math.min(TASK_SAMPLES, length - start)];
        if (frames.size() < 2) {
            return samples;
        }
        int first = lastFrameAt(start);
        int end = Math.min(frames.size() - 1, lastFrameAt(start + samples.length - 1) + 1);
        int most = frames.subList(first, end + 1).stream()
                .mapToInt(HarmonicFrame::count)
                .max()
                .orElse(0);
        OscillatorBank bank = new OscillatorBank(2 * most);
        FrameTransition before = span(first - 1);
        FrameTransition span = span(first);
        for (int i = first; i < end; i++) {
            FrameTransition after = span(i + 1);
            span.render(before, after, bank, samples, start);
            before = span;
            span = after;
        }
        return samples;
    }

    /** The span from a frame to the next; beyond the ends it has no length. */
    private FrameTransition span(int index) {
        int last = frames.size() - 1;
        return new FrameTransition(
                frames.get(Math.max(0, Math.min(last, index))), frames.get(Math.min(last, index + 1)));
    }

    /** The last frame that is not later than a sample, or else the first frame. */
    private int lastFrameAt(long sample) {
        int low = 0;
        int high = frames.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (frames.get(middle).time() <= sample) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
