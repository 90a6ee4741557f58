package io.sonant.internal.harmonic;

import static io.sonant.internal.simd.Tiles.LANES;

import io.sonant.data.F0Track;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Analysis by the adaptive harmonic model, s(t) = sum of a_k(t) exp(i k phi(t)), where phi is the integral of F0
 * (Degottex and Stylianou, 2013). Blocks are independent, and may be asked for from many threads.
 */
final class HarmonicAnalysis {
    private static final int BLOCK_SECONDS = 2;

    private final Signal signal;
    private final F0Track track;
    private final int blockSamples;

    /** Every voiced value of the track is from 10 Hz to under half the rate. */
    HarmonicAnalysis(Signal signal, F0Track track) {
        this.signal = signal;
        this.track = track;
        blockSamples = BLOCK_SECONDS * signal.rate();
    }

    /** The number of blocks. */
    int blocks() {
        return Math.toIntExact((signal.length() + blockSamples - 1) / blockSamples);
    }

    /** The frames of one block, from just before its start to just after its end. */
    List<Frame> block(int index) {
        double start = (double) index * blockSamples;
        double end = Math.min((double) signal.length(), start + blockSamples);
        PeriodInstants instants = new F0Guide(track, signal.rate(), start, end).instants((double) start, (double) end);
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
        List<Frame> frames = new ArrayList<>();
        for (int first = from; first < to; first += LANES) {
            int lanes = Math.min(LANES, to - first);
            fit.fitHarmonic(instants, first, lanes);
            for (int lane = 0; lane < lanes; lane++) {
                frames.add(fit.frame(instants, first + lane, lane));
            }
        }
        return frames;
    }

    /** Gives {@code sink} all frames in order of time, a block at a time. */
    void run(Workers workers, Consumer<List<Frame>> sink) {
        Seams seams = new Seams();
        workers.inOrder(blocks(), this::block, frames -> {
            List<Frame> kept = new ArrayList<>(frames.size());
            for (Frame frame : frames) {
                if (seams.keeps(frame)) {
                    kept.add(frame);
                }
            }
            sink.accept(kept);
        });
    }
}
