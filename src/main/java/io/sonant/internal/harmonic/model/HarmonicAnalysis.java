package io.sonant.internal.harmonic.model;

import io.sonant.data.F0Track;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.OversampledSound;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.batch.RowBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Analysis by the adaptive harmonic model (Degottex and Stylianou, 2013), equations 1 and 2 of the shift's paper:
 *
 * <pre>s(t) = sum over k of a_k(t) exp(i k phi(t)),   phi(t) = 2 pi * integral of f0 up to t</pre>
 *
 * <p>{@link F0Guide} places an instant in every period, {@link Refinement} corrects F0 there, and {@link HarmonicFit}
 * solves for the a_k. Blocks are independent, and may be asked for from many threads.
 */
public final class HarmonicAnalysis {
    private static final int BLOCK_SECONDS = 2;

    /** Blocks overlap. A frame that is less than this past the last one that was kept repeats it. */
    private static final double LEAST_CYCLES = 0.2;

    private final Signal signal;
    private final F0Track track;
    private final int blockSamples;

    /** Every voiced value of the track is from 10 Hz to under half the rate. */
    public HarmonicAnalysis(Signal signal, F0Track track) {
        this.signal = signal;
        this.track = track;
        blockSamples = BLOCK_SECONDS * signal.rate();
    }

    /** The frames of one block, from just before its start to just after its end. */
    List<HarmonicFrame> block(int index) {
        double start = (double) index * blockSamples;
        double end = Math.min((double) signal.length(), start + blockSamples);
        PeriodInstants instants = new F0Guide(track, signal.rate(), start, end).instants(start, end);
        int last = instants.count - 1;
        // Where F0 leaps, a resampled piece may overshoot by a small part of the longest period.
        int room = signal.rate() / 50;
        HarmonicFit fit = new HarmonicFit(
                new OversampledSound(signal, (long) instants.time[0], (long) instants.time[last] + room));
        double reach = HarmonicFit.REACH * Refinement.LEASH;
        int from = instants.before(reach, 0) + 1;
        int to = instants.before(instants.phase[last] - reach, last) + 1;
        new Refinement(instants, fit).refine(from, to);

        while (from + 1 < to && instants.time[from + 1] < start - 1) {
            from++;
        }
        while (to - 3 > from && instants.time[to - 3] >= end) {
            to--;
        }
        List<HarmonicFrame> frames = new ArrayList<>();
        RowBatch.forEach(from, to, (first, count) -> frames.addAll(fit.frames(instants, first, count)));
        return frames;
    }

    /**
     * Gives {@code sink} what {@code prepare} makes of all frames, in order of time and a block at a time. Frames hold
     * absolute phases, so blocks are joined by dropping the repeats.
     *
     * @param prepare makes one item of each frame of a block; it runs on many threads
     */
    public <T> void run(Workers workers, Function<List<HarmonicFrame>, List<T>> prepare, Consumer<List<T>> sink) {
        int blocks = Math.toIntExact((signal.length() + blockSamples - 1) / blockSamples);
        HarmonicFrame[] last = {null};
        workers.inOrder(
                blocks,
                index -> {
                    List<HarmonicFrame> frames = block(index);
                    return Map.entry(frames, prepare.apply(frames));
                },
                block -> {
                    List<T> kept = new ArrayList<>();
                    for (int i = 0; i < block.getKey().size(); i++) {
                        if (last[0] == null
                                || last[0].cyclesUntil(block.getKey().get(i)) >= LEAST_CYCLES) {
                            last[0] = block.getKey().get(i);
                            kept.add(block.getValue().get(i));
                        }
                    }
                    sink.accept(kept);
                });
    }
}
