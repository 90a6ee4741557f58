package io.sonant.internal.harmonic.model;

import io.sonant.data.F0Track;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.OversampledSound;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.batch.RowBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;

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

    /** Longer periods get two frames each, which rebuilds speech 7 dB better than one. F0 needs only one. */
    private static final double LONGEST_SPAN_SECONDS = 0.0025;

    private static final double REACH = HarmonicFit.REACH * Refinement.LEASH;

    private final Signal signal;
    private final List<Signal> channels;
    private final F0Track track;
    private final boolean fitsUnvoiced;
    private final int blockSamples;

    /**
     * Analyses a signal, and further channels on the signal's F0 and instants.
     *
     * @param track every voiced value is from 10 Hz to under half the rate
     * @param fitsUnvoiced if not, unvoiced frames have no harmonics
     */
    public HarmonicAnalysis(Signal signal, List<Signal> channels, F0Track track, boolean fitsUnvoiced) {
        this.signal = signal;
        this.channels = channels;
        this.track = track;
        this.fitsUnvoiced = fitsUnvoiced;
        blockSamples = BLOCK_SECONDS * signal.rate();
    }

    /** The frames of one block, from just before its start to just after its end. */
    List<AnalysedInstant> block(int index) {
        double start = (double) index * blockSamples;
        double end = Math.min((double) signal.length(), start + blockSamples);
        PeriodInstants periods = new F0Guide(track, signal.rate(), start, end).instants(start, end);
        HarmonicFit fit = fit(signal, periods);
        new Refinement(periods, fit).refine(firstInside(periods), endInside(periods));

        PeriodInstants instants = periods.halved(LONGEST_SPAN_SECONDS * signal.rate());
        int from = firstInside(instants);
        int to = endInside(instants);
        while (from + 1 < to && instants.time[from + 1] < start - 1) {
            from++;
        }
        while (to - 3 > from && instants.time[to - 3] >= end) {
            to--;
        }
        List<HarmonicFrame> frames = frames(fit, instants, from, to);
        List<List<HarmonicFrame>> others = new ArrayList<>();
        for (Signal channel : channels) {
            others.add(frames(fit(channel, instants), instants, from, to));
        }
        List<AnalysedInstant> block = new ArrayList<>(frames.size());
        for (int i = 0; i < frames.size(); i++) {
            List<HarmonicFrame> parts = new ArrayList<>(others.size());
            for (List<HarmonicFrame> other : others) {
                parts.add(other.get(i));
            }
            block.add(new AnalysedInstant(frames.get(i), parts));
        }
        return block;
    }

    /** The first instant whose window lies among the instants, however F0 is refined. */
    private static int firstInside(PeriodInstants instants) {
        return instants.before(REACH, 0) + 1;
    }

    private static int endInside(PeriodInstants instants) {
        return instants.before(instants.phase[instants.count - 1] - REACH, instants.count - 1) + 1;
    }

    private static HarmonicFit fit(Signal sound, PeriodInstants instants) {
        // Where F0 leaps, a resampled piece may overshoot by a small part of the longest period.
        long end = (long) instants.time[instants.count - 1] + sound.rate() / 50;
        return new HarmonicFit(new OversampledSound(sound, (long) instants.time[0], end));
    }

    private List<HarmonicFrame> frames(HarmonicFit fit, PeriodInstants instants, int from, int to) {
        List<HarmonicFrame> frames = new ArrayList<>();
        float[] none = {};
        for (int first = from; first < to; first = from + frames.size()) {
            int count = 0;
            while (count < RowBatch.CAPACITY
                    && first + count < to
                    && (fitsUnvoiced || instants.voiced[first + count])) {
                count++;
            }
            if (count > 0) {
                frames.addAll(fit.frames(instants, first, count));
            } else {
                frames.add(new HarmonicFrame(instants.time[first], instants.f0[first], false, false, 0, none, none));
            }
        }
        return frames;
    }

    /**
     * Gives {@code sink} what {@code prepare} makes of all frames, in order of time and a block at a time. Frames hold
     * absolute phases, so blocks are joined by dropping the repeats.
     *
     * @param prepare makes one item of each frame of a block; it runs on many threads
     */
    public <T> void run(Workers workers, Function<List<AnalysedInstant>, List<T>> prepare, Consumer<List<T>> sink) {
        record Prepared<T>(List<AnalysedInstant> instants, List<T> items) {}
        IntFunction<Prepared<T>> task = index -> {
            List<AnalysedInstant> block = block(index);
            return new Prepared<>(block, prepare.apply(block));
        };
        HarmonicFrame[] last = {null};
        workers.inOrder(Math.toIntExact((signal.length() + blockSamples - 1) / blockSamples), task, block -> {
            List<T> kept = new ArrayList<>();
            for (int i = 0; i < block.items.size(); i++) {
                HarmonicFrame frame = block.instants.get(i).frame();
                if (last[0] == null || last[0].cyclesUntil(frame) >= LEAST_CYCLES) {
                    last[0] = frame;
                    kept.add(block.items.get(i));
                }
            }
            sink.accept(kept);
        });
    }
}
