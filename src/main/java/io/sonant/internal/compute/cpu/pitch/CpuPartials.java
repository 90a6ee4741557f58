package io.sonant.internal.compute.cpu.pitch;

import static io.sonant.internal.compute.cpu.pitch.PartialsBatch.HARMONICS;
import static io.sonant.internal.compute.cpu.pitch.PartialsBatch.TOP_OF_RATE;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.simd.MathKernels;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.pitch.PitchKernels;
import java.util.Arrays;

/**
 * Computes a {@link PartialsBatch}, 16 windows at a time, by Goertzel's recurrence. Its last two states give X and D up to
 * a common phase, which cancels. Belongs to one thread.
 */
final class CpuPartials {
    /** Under this, a squared transform is only rounding. */
    private static final float TINY = 1e-20f;

    private final int[] starts = new int[LANES];
    private final float[] periods = new float[LANES];
    private final float[] cycles = new float[LANES];
    private final float[] perCycle = new float[LANES];
    private final float[] toAmplitude = new float[LANES];
    private final float[] shape = Tiles.allocate(4);

    // Of half of each harmonic's angle, from which 2 cos keeps its precision at low frequencies; then of the window's.
    private final float[] sines = Tiles.allocate(HARMONICS + 1);
    private final float[] cosines = Tiles.allocate(HARMONICS + 1);
    private final float[] twoCos = Tiles.allocate(HARMONICS + 1);

    private final float[] x = Tiles.allocate(HARMONICS);
    private final float[] xBefore = Tiles.allocate(HARMONICS);
    private final float[] d = Tiles.allocate(HARMONICS);
    private final float[] dBefore = Tiles.allocate(HARMONICS);
    private float[] sound = new float[0];
    private float[] windowed = sound;
    private float[] sloped = sound;

    void compute(PartialsBatch batch, PartialsBatch.Partials result) {
        int count = batch.centers().length;
        for (int k = 0; k < HARMONICS; k++) {
            Arrays.fill(result.amplitudes()[k], 0);
            Arrays.fill(result.stretches()[k], 0);
        }
        Arrays.fill(result.powers(), 0);
        for (int first = 0, lanes; first < count; first += Math.max(1, lanes)) {
            lanes = 0;
            while (lanes < LANES && first + lanes < count && batch.periods()[first + lanes] > 0) {
                lanes++;
            }
            if (lanes > 0) {
                measure(batch, first, lanes, result);
            }
        }
    }

    private void measure(PartialsBatch batch, int first, int lanes, PartialsBatch.Partials result) {
        float longest = 0;
        int half = 0;
        for (int lane = 0; lane < LANES; lane++) {
            int window = first + Math.min(lane, lanes - 1);
            periods[lane] = batch.periods()[window];
            cycles[lane] = batch.cycles()[window];
            perCycle[lane] = 1 / cycles[lane];
            toAmplitude[lane] = 2 / (periods[lane] * cycles[lane]);
            starts[lane] = batch.centers()[window];
            longest = periods[lane] > longest ? periods[lane] : longest;
            half = Math.max(half, (int) (periods[lane] * cycles[lane] / 2));
        }
        int harmonics = Math.min(HARMONICS, (int) (TOP_OF_RATE * longest));
        angles();
        transform(batch.samples(), half, harmonics);
        polar(at(harmonics));
        for (int k = 0; k < harmonics; k++) {
            finish(k, lanes, result.amplitudes()[k], result.stretches()[k], first);
        }
        for (int lane = 0; lane < lanes; lane++) {
            result.powers()[first + lane] = shape[at(3) + lane] / (0.75f * periods[lane] * cycles[lane]);
        }
    }

    private void angles() {
        for (int lane = 0; lane < LANES; lane++) {
            float turns = 0.5f / periods[lane];
            for (int k = 0; k < HARMONICS; k++) {
                cosines[at(k) + lane] = (k + 1) * turns;
            }
            cosines[at(HARMONICS) + lane] = turns / cycles[lane];
        }
        for (int i = 0; i < sines.length; i++) {
            sines[i] = cosines[i] - 0.25f;
        }
        MathKernels.BEST.cosTurns(sines, HARMONICS + 1, sines);
        MathKernels.BEST.cosTurns(cosines, HARMONICS + 1, cosines);
        for (int i = 0; i < sines.length; i++) {
            twoCos[i] = 2 - 4 * sines[i] * sines[i];
            sines[i] = 2 * sines[i] * cosines[i];
        }
        for (int lane = 0; lane < LANES; lane++) {
            shape[at(0) + lane] = 0.5f * twoCos[at(HARMONICS) + lane];
            shape[at(1) + lane] = sines[at(HARMONICS) + lane];
            shape[at(2) + lane] = (int) (periods[lane] * cycles[lane] / 2) + 1;
        }
    }

    private void transform(float[] samples, int half, int harmonics) {
        int rows = 2 * half + 2;
        if (sound.length < at(rows)) {
            sound = Tiles.allocate(2 * rows);
            windowed = Tiles.allocate(2 * rows);
            sloped = Tiles.allocate(2 * rows);
        }
        for (int lane = 0; lane < LANES; lane++) {
            starts[lane] -= half;
        }
        Tiles.gather(samples, starts, rows - 1, sound);
        PitchKernels.BEST.window(sound, half, shape, windowed, sloped);
        Arrays.fill(windowed, at(rows - 1), at(rows), 0);
        Arrays.fill(sloped, at(rows - 1), at(rows), 0);
        for (int k = 0; k < harmonics; k += PitchKernels.GROUP) {
            PitchKernels.BEST.resonate(windowed, rows, twoCos, k, x, xBefore);
            PitchKernels.BEST.resonate(sloped, rows, twoCos, k, d, dBefore);
        }
    }

    /** Replaces x by |X| and d by Im(D / X), in loops that the JIT compiler vectorises. */
    private void polar(int end) {
        for (int i = at(0); i < end; i++) {
            d[i] = sines[i] * (d[i] * xBefore[i] - dBefore[i] * x[i]);
        }
        for (int i = at(0); i < end; i++) {
            float re = x[i] - 0.5f * twoCos[i] * xBefore[i];
            float im = sines[i] * xBefore[i];
            x[i] = re * re + im * im + TINY;
        }
        for (int i = at(0); i < end; i++) {
            d[i] /= x[i];
            x[i] = (float) Math.sqrt(x[i]);
        }
    }

    private void finish(int k, int lanes, float[] amplitudes, float[] stretches, int first) {
        float perHarmonic = 1f / (k + 1);
        for (int lane = 0; lane < lanes; lane++) {
            if (k + 1 <= TOP_OF_RATE * periods[lane]) {
                amplitudes[first + lane] = x[at(k) + lane] * toAmplitude[lane];
                stretches[first + lane] = d[at(k) + lane] * perCycle[lane] * perHarmonic;
            }
        }
    }
}
