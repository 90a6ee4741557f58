package io.sonant.internal.harmonic;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.dsp.Turns;
import io.sonant.internal.simd.TileFft;
import java.util.Arrays;

/**
 * The least-squares fit of the adaptive harmonic or quasi-harmonic model at up to 16 instants, under a Blackman window
 * of three periods. The signal is resampled to a power of two of points a period, after which {@link FitWeights} and one
 * FFT solve the normal equations exactly. Holds scratch memory, so it belongs to one thread.
 */
final class HarmonicFit {
    /** A window reaches this many cycles to each side, with the rounding of its centre and its last piece. */
    static final double REACH = 1.75;

    /** Time against phase is taken as a parabola over an eighth of a period. */
    private static final int PIECES = 8;

    private final OversampledSound sound;
    private final TileFft[] transforms = new TileFft[Integer.SIZE];
    private final int[] windowStarts = new int[LANES];
    private float[] warped = new float[0];
    private float[] folded = new float[0];
    private float[] amplitudes = new float[0];
    private float[] slopes = new float[0];
    private int size;
    private double origin;

    HarmonicFit(OversampledSound sound) {
        this.sound = sound;
    }

    /** Fits a_k and b_k at {@code lanes} instants from {@code first}, roughly at the top of the band. */
    void fitQuasiHarmonic(PeriodInstants instants, int first, int lanes) {
        warp(instants, first, lanes, true);
        solve(FitWeights.of(size).intercept, lanes, amplitudes);
        solve(FitWeights.of(size).slope, lanes, slopes);
    }

    /** Fits a_k at {@code lanes} instants from {@code first}. */
    void fitHarmonic(PeriodInstants instants, int first, int lanes) {
        warp(instants, first, lanes, false);
        solve(FitWeights.of(size).mean, lanes, amplitudes);
    }

    /**
     * The relative error of F0 that the first {@code harmonics} harmonics of a quasi-harmonic fit show. Harmonic k is
     * off by Im(conj(a_k) b_k) / (2 pi |a_k|^2) times F0; these are divided by k and averaged with the weights k^2
     * |a_k|^2, which gives the least error in the waveform.
     */
    double mismatch(int lane, int harmonics) {
        double turning = 0;
        double weight = Double.MIN_NORMAL;
        for (int k = 1, i = at(2) + lane; k <= harmonics; k++, i += 2 * LANES) {
            double re = amplitudes[i];
            double im = amplitudes[i + LANES];
            turning += k * (re * slopes[i + LANES] - im * slopes[i]);
            weight += (double) k * k * (re * re + im * im);
        }
        return turning / weight / (2 * Math.PI);
    }

    /** The result of a harmonic fit. Its time is that of the resampled point nearest to the instant. */
    Frame frame(PeriodInstants instants, int instant, int lane) {
        double centre = origin + (double) windowStarts[lane] / size + 1.5;
        int before = instants.before(centre, instant);
        double f0 = instants.f0At(centre, before);
        int count = Math.min(Frame.harmonicsBelowNyquist(f0), size / 2 - 1);
        float[] magnitudes = new float[count];
        float[] phases = new float[count];
        // The folded period starts half a period before the centre, which turns every odd harmonic round.
        float scale = -2f / size;
        for (int k = 0, i = at(2) + lane; k < count; k++, i += 2 * LANES, scale = -scale) {
            float re = scale * amplitudes[i];
            float im = scale * amplitudes[i + LANES];
            magnitudes[k] = (float) Math.sqrt((double) re * re + (double) im * im);
            phases[k] = (float) Turns.of(re, im);
        }
        float offset = amplitudes[at(0) + lane] / size;
        return new Frame(
                instants.timeAt(centre, before), f0, instants.voiced[instant], true, offset, magnitudes, phases);
    }

    /** Resamples all the windows' signal once, at even steps of phase. */
    private void warp(PeriodInstants instants, int first, int lanes, boolean rough) {
        origin = instants.phase[first] - 1.5;
        double end = instants.phase[first + lanes - 1] + 1.5;
        int before = instants.before(origin, first);
        double lowest = 1;
        for (int i = before, last = instants.before(end, first) + 1; i <= last; i++) {
            lowest = Math.min(lowest, instants.f0[i]);
        }
        size = Math.max(TileFft.MIN_SIZE, 2 * Integer.highestOneBit((int) (1 / lowest)));
        for (int lane = 0; lane < lanes; lane++) {
            windowStarts[lane] = (int) Math.round((instants.phase[first + lane] - instants.phase[first]) * size);
        }
        int total = windowStarts[lanes - 1] + 3 * size;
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

    private void solve(float[] weights, int lanes, float[] spectrum) {
        if (lanes < LANES) {
            Arrays.fill(folded, 0);
        }
        for (int lane = 0; lane < lanes; lane++) {
            fold(weights, lane);
        }
        int slot = Integer.numberOfTrailingZeros(size);
        if (transforms[slot] == null) {
            transforms[slot] = new TileFft(size);
        }
        transforms[slot].forward(folded, size, spectrum);
    }

    private void fold(float[] weights, int lane) {
        float[] x = warped;
        int start = windowStarts[lane];
        int once = size;
        int twice = 2 * size;
        for (int m = 0, i = at(0) + lane; m < once; m++, i += LANES) {
            int n = start + m;
            folded[i] = weights[m] * x[n] + weights[m + once] * x[n + once] + weights[m + twice] * x[n + twice];
        }
    }

    private void reserve(int points) {
        if (warped.length < points) {
            warped = new float[2 * points];
        }
        if (folded.length < at(size)) {
            folded = new float[at(size)];
            amplitudes = new float[at(size + 2)];
            slopes = new float[at(size + 2)];
        }
    }
}
