package io.sonant.internal.pitch;

import static io.sonant.internal.compute.pitch.SalienceBatch.RATE;

import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.WindowedSinc;
import java.util.Arrays;

/**
 * Takes the band of the first few harmonics from a recording, at 6 kHz, with no delay. The
 * low-pass is a Hann-windowed sinc only 8 output samples long: a gentle slope is enough for the tracker, and costs a small
 * part of what a transparent resampler does.
 *
 * <p>The filter's phases repeat after a cycle of a few steps. Cycles are laid along arrays, one for each sample of a
 * cycle, so the arithmetic runs on {@link ArrayLoops}. Immutable.
 */
final class Decimator {
    private static final double CUTOFF_OF_RATE = 0.38;
    private static final double HALF_WIDTH_SAMPLES = 4;
    private static final int MOST_PHASES = 128;
    private static final int TILE_CYCLES = 384;

    /** The mean need not be exact, so it is taken from few samples. */
    private static final int MEAN_STRIDE = 13;

    private final Signal signal;
    private final float[][] kernels;
    private final int taps;
    private final int cycleSteps;
    private final int cycleSamples;

    Decimator(Signal signal) {
        this.signal = signal;
        cycleSteps = Band.STEPS_PER_SECOND / gcd(Band.STEPS_PER_SECOND, signal.rate());
        cycleSamples = signal.rate() / (Band.STEPS_PER_SECOND / cycleSteps);
        double ratio = (double) signal.rate() / RATE;
        double halfWidth = HALF_WIDTH_SAMPLES * Math.max(1, ratio);
        WindowedSinc sinc = new WindowedSinc(2 * Math.min(0.45, CUTOFF_OF_RATE / ratio), halfWidth, WindowedSinc.HANN);
        taps = 4 * (int) Math.ceil(halfWidth / 2);
        kernels = new float[Math.min(MOST_PHASES, RATE / gcd(RATE, signal.rate()))][];
        for (int phase = 0; phase < kernels.length; phase++) {
            kernels[phase] = sinc.unitTaps(taps, taps / 2 - 1 + (double) phase / kernels.length);
        }
    }

    /** The band of {@code steps} steps from {@code first}. */
    Band read(int first, int steps) {
        int cycles = (steps + 2 * Band.REACH + cycleSteps - 1) / cycleSteps;
        long position = ((long) (first - Band.REACH) * Band.HOP - Band.HOP / 2) * signal.rate();
        long start = Math.floorDiv(position, RATE) - (taps / 2 - 1);
        float[] input = signal.read(start, cycles * cycleSamples + taps + 1);
        int from = (int) Math.min(input.length, Math.max(0, -start));
        double scale = normalise(input, from, (int) Math.max(from, Math.min(input.length, signal.length() - start)));

        Tile tile = new Tile(cycles, Math.floorMod(position, RATE));
        for (int done = 0; done < cycles; done += TILE_CYCLES) {
            tile.run(input, done, Math.min(TILE_CYCLES, cycles - done));
        }
        long length = signal.length() * RATE / signal.rate();
        return new Band(first, steps, tile.samples, tile.fullPower, scale, length);
    }

    /** Removes the mean, which would make a step at the recording's ends, and divides by the returned peak. */
    private static double normalise(float[] input, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int n = from; n < to; n += MEAN_STRIDE) {
            sum += input[n];
            count++;
        }
        float peak = Math.max(Float.MIN_NORMAL, ArrayLoops.peak(input, from, to));
        ArrayLoops.shiftAndScale(input, from, to, (float) (-sum / Math.max(1, count)), 1 / peak);
        return peak;
    }

    private static int gcd(int a, int b) {
        return b == 0 ? a : gcd(b, a % b);
    }

    /** The results of one read, and the rows of the cycles in hand. */
    private final class Tile {
        final float[] samples;
        final float[] fullPower;
        private final float[][] rows;
        private final float[] sum;

        /** The first output's distance past an input sample, in input samples times the band's rate. */
        private final long lead;

        Tile(int cycles, long lead) {
            this.lead = lead;
            fullPower = new float[cycles * cycleSteps];
            samples = new float[fullPower.length * Band.HOP];
            sum = new float[Math.min(cycles, TILE_CYCLES)];
            rows = new float[cycleSamples + taps + 1][sum.length];
        }

        void run(float[] input, int firstCycle, int count) {
            for (int row = 0; row < rows.length; row++) {
                ArrayLoops.gather(input, firstCycle * cycleSamples + row, cycleSamples, rows[row], count);
            }
            int outputs = cycleSteps * Band.HOP;
            for (int n = 0; n < outputs; n++) {
                filter(lead + (long) n * signal.rate(), count);
                ArrayLoops.scatter(sum, count, samples, firstCycle * outputs + n, outputs);
            }
            for (int step = 0; step < cycleSteps; step++) {
                meanSquare(taps / 2 + step * cycleSamples / cycleSteps, count);
                ArrayLoops.scatter(sum, count, fullPower, firstCycle * cycleSteps + step, cycleSteps);
            }
        }

        private void filter(long position, int count) {
            int row = (int) (position / RATE);
            float[] kernel = kernels[(int) (position % RATE * kernels.length / RATE)];
            Arrays.fill(sum, 0);
            for (int k = 0; k < taps; k += 4) {
                ArrayLoops.addTaps(rows, row + k, kernel, k, sum, count);
            }
        }

        private void meanSquare(int firstRow, int count) {
            int length = cycleSamples / cycleSteps;
            Arrays.fill(sum, 0);
            for (int row = firstRow; row < firstRow + length; row++) {
                ArrayLoops.addSquares(rows[row], 1f / length, sum, count);
            }
        }
    }
}
