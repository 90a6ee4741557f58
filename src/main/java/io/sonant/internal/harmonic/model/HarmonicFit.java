package io.sonant.internal.harmonic.model;

import io.sonant.internal.dsp.OversampledSound;
import io.sonant.internal.dsp.Turns;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.dsp.batch.SpectrumBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The least-squares fit of the adaptive harmonic or quasi-harmonic model at a batch of instants, under a Blackman window
 * of three periods. The signal is resampled to a power of two of points a period, after which {@link FitWeights} and one
 * FFT solve the normal equations exactly. Holds scratch memory, so it belongs to one thread.
 */
final class HarmonicFit {
    /** A window reaches this many cycles to each side, with the rounding of its centre and its last piece. */
    static final double REACH = 1.75;

    /** Time against phase is taken as a parabola over an eighth of a period. */
    private static final int PIECES = 8;

    private final OversampledSound sound;
    /** By the logarithm of their size. */
    private final @Nullable BatchFft[] transforms = new BatchFft[Integer.SIZE];

    private final int[] windowStarts = new int[RowBatch.CAPACITY];
    private final RowBatch folded = new RowBatch(0);
    private float[] warped = new float[0];
    private SpectrumBatch amplitudes = transform(BatchFft.sizeFor(2)).newSpectra();
    private SpectrumBatch slopes = transform(BatchFft.sizeFor(2)).newSpectra();
    private int largestSize;
    private int size;
    private double origin;

    HarmonicFit(OversampledSound sound) {
        this.sound = sound;
    }

    /** Fits a_k and b_k at {@code count} instants from {@code first}, roughly at the top of the band. */
    void fitQuasiHarmonic(PeriodInstants instants, int first, int count) {
        warp(instants, first, count, true);
        solve(FitWeights.of(size).intercept, count, amplitudes);
        solve(FitWeights.of(size).slope, count, slopes);
    }

    /** Fits a_k at {@code count} instants from {@code first}. */
    List<HarmonicFrame> frames(PeriodInstants instants, int first, int count) {
        warp(instants, first, count, false);
        solve(FitWeights.of(size).mean, count, amplitudes);
        List<HarmonicFrame> frames = new ArrayList<>(count);
        for (int row = 0; row < count; row++) {
            frames.add(frame(instants, first + row, row, HarmonicFrame::new));
        }
        return frames;
    }

    /** Fits a_k at one instant, into the frame that {@code room} gives for their number. */
    void fit(PeriodInstants instants, int instant, IntFunction<HarmonicFrame> room) {
        warp(instants, instant, 1, false);
        solve(FitWeights.of(size).mean, 1, amplitudes);
        frame(instants, instant, 0, room);
    }

    /**
     * The relative error of F0 that the first {@code harmonics} harmonics of a quasi-harmonic fit show. Harmonic k is
     * off by Im(conj(a_k) b_k) / (2 pi |a_k|^2) times F0 (equation 5); these are divided by k and averaged with the weights k^2
     * |a_k|^2, which gives the least error in the waveform.
     */
    double mismatch(int row, int harmonics) {
        double turning = 0;
        double weight = Double.MIN_NORMAL;
        for (int k = 1; k <= harmonics; k++) {
            double re = amplitudes.real(row, k);
            double im = amplitudes.imaginary(row, k);
            turning += k * (re * slopes.imaginary(row, k) - im * slopes.real(row, k));
            weight += (double) k * k * (re * re + im * im);
        }
        return turning / weight / (2 * Math.PI);
    }

    /** The result of a harmonic fit. Its time is that of the resampled point nearest to the instant. */
    private HarmonicFrame frame(PeriodInstants instants, int instant, int row, IntFunction<HarmonicFrame> room) {
        double centre = origin + (double) windowStarts[row] / size + 1.5;
        int before = instants.before(centre, instant);
        double f0 = instants.f0At(centre, before);
        int count = Math.min(HarmonicFrame.harmonicsBelowNyquist(f0), size / 2 - 1);
        HarmonicFrame frame = room.apply(count);
        float[] magnitudes = frame.amplitudes();
        float[] phases = frame.phases();
        // The folded period starts half a period before the centre, which turns every odd harmonic round.
        float scale = -2f / size;
        for (int k = 0; k < count; k++, scale = -scale) {
            float re = scale * amplitudes.real(row, k + 1);
            float im = scale * amplitudes.imaginary(row, k + 1);
            magnitudes[k] = (float) Math.sqrt((double) re * re + (double) im * im);
            phases[k] = (float) Turns.of(re, im);
        }
        float offset = amplitudes.real(row, 0) / size;
        frame.set(instants.timeAt(centre, before), f0, instants.voiced[instant], true, offset, count);
        return frame;
    }

    /** Resamples all the windows' signal once, at even steps of phase. */
    private void warp(PeriodInstants instants, int first, int count, boolean rough) {
        origin = instants.phase[first] - 1.5;
        double end = instants.phase[first + count - 1] + 1.5;
        int before = instants.before(origin, first);
        double lowest = 1;
        for (int i = before, last = instants.before(end, first) + 1; i <= last; i++) {
            lowest = Math.min(lowest, instants.f0[i]);
        }
        size = BatchFft.sizeFor(Math.floor(1 / lowest) + 1);
        for (int row = 0; row < count; row++) {
            windowStarts[row] = (int) Math.round((instants.phase[first + row] - instants.phase[first]) * size);
        }
        int total = windowStarts[count - 1] + 3 * size;
        int piece = size / PIECES;
        reserve(total + piece);
        double time = instants.timeAt(origin, before);
        for (int n = 0; n < total; n += piece) {
            double cycles = origin + (double) n / size;
            double step = 1 / (instants.f0At(cycles, before) * size);
            before = instants.before(cycles + 1.0 / PIECES, before);
            double next = instants.timeAt(cycles + 1.0 / PIECES, before);
            sound.read(time, step, (next - time - step * piece) / (piece * piece), rough, warped, n, piece);
            time = next;
        }
    }

    private void solve(float[] weights, int count, SpectrumBatch spectra) {
        folded.resize(size);
        for (int row = 0; row < count; row++) {
            fold(weights, row);
        }
        transform(size).forward(folded, spectra);
    }

    /** The weighted sum of a window's three periods. */
    private void fold(float[] weights, int row) {
        float[] x = warped;
        int once = size;
        int twice = 2 * size;
        for (int m = 0, n = windowStarts[row]; m < once; m++, n++) {
            folded.set(row, m, weights[m] * x[n] + weights[m + once] * x[n + once] + weights[m + twice] * x[n + twice]);
        }
    }

    private BatchFft transform(int points) {
        int slot = Integer.numberOfTrailingZeros(points);
        BatchFft transform = transforms[slot];
        if (transform == null) {
            transform = new BatchFft(points);
            transforms[slot] = transform;
        }
        return transform;
    }

    private void reserve(int points) {
        if (warped.length < points) {
            warped = new float[2 * points];
        }
        if (largestSize < size) {
            largestSize = size;
            amplitudes = transform(size).newSpectra();
            slopes = transform(size).newSpectra();
        }
    }
}
