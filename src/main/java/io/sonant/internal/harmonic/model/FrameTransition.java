package io.sonant.internal.harmonic.model;

import io.sonant.internal.dsp.OscillatorBank;
import io.sonant.internal.dsp.Turns;

/**
 * The way from one frame to the next. Harmonic k has the phase k phi(t) plus its relative phase (equation 6), which
 * follows a Catmull-Rom spline through the frames, and an amplitude that is linear in dB.
 */
public final class FrameTransition {
    /** How far each continuing harmonic's relative phase moves, in turns: the shortest way. */
    private final float[] drift;

    private HarmonicFrame from;
    private HarmonicFrame to;
    private double length;
    private int continuing;

    FrameTransition(HarmonicFrame from, HarmonicFrame to) {
        drift = new float[Math.min(from.amplitudes().length, to.amplitudes().length)];
        this.from = from;
        this.to = to;
        set(from, to);
    }

    /** Goes between two other frames, whose arrays are as long. */
    void set(HarmonicFrame newFrom, HarmonicFrame newTo) {
        from = newFrom;
        to = newTo;
        length = to.time() - from.time();
        continuing = to.joined() ? drift(from, to, drift) : 0;
    }

    /** Writes the change of relative phase of each harmonic that two frames share, from -1/2 to 1/2 turn, and returns their number. */
    public static int drift(HarmonicFrame from, HarmonicFrame to, float[] drift) {
        int shared = Math.min(from.count(), to.count());
        double cycles = from.cyclesUntil(to);
        for (int k = 0; k < shared; k++) {
            drift[k] = (float) Turns.wrap(to.phases()[k] - from.phases()[k] - (k + 1) * cycles);
        }
        return shared;
    }

    /** Adds this span's part of the samples that {@code target} holds from the sample {@code start} on. */
    void render(FrameTransition before, FrameTransition after, OscillatorBank bank, float[] target, long start) {
        long first = Math.max(start, (long) Math.ceil(from.time()));
        long end = Math.min(start + target.length, (long) Math.ceil(to.time()));
        for (long n = first; n < end; n += OscillatorBank.MAX_SAMPLES) {
            bank.begin(n - from.time(), length);
            addContinuing(before, after, bank);
            addFading(bank);
            bank.render(target, (int) (n - start), (int) Math.min(OscillatorBank.MAX_SAMPLES, end - n));
        }
        addOffset(before, after, target, start, first, end);
    }

    private void addContinuing(FrameTransition before, FrameTransition after, OscillatorBank bank) {
        double inverse = 1 / length;
        double glide = (to.f0() - from.f0()) / 2 * inverse;
        double overStart = 1 / (before.length + length);
        double overEnd = 1 / (length + after.length);
        for (int k = 0; k < continuing; k++) {
            double mean = drift[k] * inverse;
            double startSlope = k < before.continuing ? (before.drift[k] + drift[k]) * overStart : mean;
            double endSlope = k < after.continuing ? (drift[k] + after.drift[k]) * overEnd : mean;
            bank.add(
                    from.amplitudes()[k],
                    to.amplitudes()[k],
                    from.phases()[k],
                    (k + 1) * from.f0() + startSlope,
                    (k + 1) * glide + (3 * mean - 2 * startSlope - endSlope) * inverse,
                    (startSlope + endSlope - 2 * mean) * inverse * inverse);
        }
    }

    /** A harmonic that only one frame has keeps its frequency there, and fades out or in. */
    private void addFading(OscillatorBank bank) {
        for (int k = continuing; k < from.count(); k++) {
            bank.add(from.amplitudes()[k], 0, from.phases()[k], (k + 1) * from.f0(), 0, 0);
        }
        for (int k = continuing; k < to.count(); k++) {
            double frequency = (k + 1) * to.f0();
            bank.add(0, to.amplitudes()[k], to.phases()[k] - frequency * length, frequency, 0, 0);
        }
    }

    private void addOffset(
            FrameTransition before, FrameTransition after, float[] target, long start, long first, long end) {
        double rise = to.offset() - from.offset();
        if (rise == 0 && from.offset() == 0) {
            return;
        }
        // Into and out of a cross-fade the offset goes straight, as the harmonics do.
        boolean curved = from.joined() && to.joined() && after.to.joined();
        double startSlope = curved ? (to.offset() - before.from.offset()) * length / (before.length + length) : rise;
        double endSlope = curved ? (after.to.offset() - from.offset()) * length / (length + after.length) : rise;
        double square = 3 * rise - 2 * startSlope - endSlope;
        double cube = startSlope + endSlope - 2 * rise;
        double step = 1 / length;
        double x = (first - from.time()) * step;
        for (int n = (int) (first - start); n < (int) (end - start); n++, x += step) {
            target[n] += (float) (from.offset() + x * (startSlope + x * (square + x * cube)));
        }
    }
}
