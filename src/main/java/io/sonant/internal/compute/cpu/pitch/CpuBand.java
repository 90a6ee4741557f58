package io.sonant.internal.compute.cpu.pitch;

import static io.sonant.internal.compute.pitch.Band.HOP;
import static io.sonant.internal.compute.pitch.SalienceBatch.RATE;

import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.BandBatch;
import io.sonant.internal.compute.pitch.Decimator;
import io.sonant.internal.dsp.ArrayLoops;
import java.util.Arrays;

/** Computes a {@link BandBatch}. Cycles are laid along arrays, one for each sample of a cycle, so the arithmetic runs on {@link ArrayLoops}. */
final class CpuBand {
    private static final int TILE_CYCLES = 384;
    private static final float INAUDIBLE = 1e-15f;
    private static final double RESIDUE = 1e-11;

    private final BandBatch batch;
    private final Decimator decimator;
    private final float[] samples;
    private final float[] power;
    private final Band band;
    private final float[][] rows;
    private final float[] sum;

    private CpuBand(BandBatch batch) {
        this.batch = batch;
        decimator = batch.decimator();
        band = batch.newBand();
        samples = band.samples();
        power = band.power();
        sum = new float[Math.min(batch.cycles(), TILE_CYCLES)];
        rows = new float[decimator.cycleSamples() + decimator.taps() + 1][sum.length];
    }

    static Band compute(BandBatch batch) {
        return new CpuBand(batch).fill();
    }

    private Band fill() {
        for (int done = 0; done < batch.cycles(); done += TILE_CYCLES) {
            decimate(done, Math.min(TILE_CYCLES, batch.cycles() - done));
        }
        for (int step = 0; step < power.length; step++) {
            band.lowPower()[step] = meanSquare(step);
        }
        removeRumble(BandBatch.MEAN_HALF);
        float pole = (float) Math.exp(-2 * Math.PI * BandBatch.EMPHASIS_HZ / RATE);
        float state = 0;
        for (int step = 1; step < power.length; step++) {
            state = emphasise(step, pole, state);
        }
        return band;
    }

    private void decimate(int firstCycle, int count) {
        int cycleSamples = decimator.cycleSamples();
        int cycleSteps = decimator.cycleSteps();
        for (int row = 0; row < rows.length; row++) {
            ArrayLoops.gather(batch.input(), firstCycle * cycleSamples + row, cycleSamples, rows[row], count);
        }
        int outputs = cycleSteps * HOP;
        for (int n = 0; n < outputs; n++) {
            filter(batch.lead() + (long) n * decimator.rate(), count);
            ArrayLoops.scatter(sum, count, samples, firstCycle * outputs + n, outputs);
        }
        for (int step = 0; step < cycleSteps; step++) {
            meanSquares(decimator.taps() / 2 + step * cycleSamples / cycleSteps, count);
            ArrayLoops.scatter(sum, count, band.fullPower(), firstCycle * cycleSteps + step, cycleSteps);
        }
    }

    private void filter(long position, int count) {
        int row = (int) (position / RATE);
        float[] kernel = decimator.kernels()[(int) (position % RATE * decimator.kernels().length / RATE)];
        Arrays.fill(sum, 0);
        for (int k = 0; k < kernel.length; k += 4) {
            ArrayLoops.addTaps(rows, row + k, kernel, k, sum, count);
        }
    }

    private void meanSquares(int firstRow, int count) {
        int length = decimator.cycleSamples() / decimator.cycleSteps();
        Arrays.fill(sum, 0);
        for (int row = firstRow; row < firstRow + length; row++) {
            ArrayLoops.addSquares(rows[row], 1f / length, sum, count);
        }
    }

    private float meanSquare(int step) {
        float squares = 0;
        for (int n = step * HOP; n < (step + 1) * HOP; n += 3) {
            squares += samples[n] * samples[n] + samples[n + 1] * samples[n + 1] + samples[n + 2] * samples[n + 2];
        }
        return squares / HOP;
    }

    private void removeRumble(int half) {
        float[] mean = new float[samples.length];
        float[] trend = new float[samples.length];
        movingMean(samples, half, mean);
        movingMean(mean, half, trend);
        ArrayLoops.addScaled(trend, -1, samples, samples.length);
    }

    /** Two samples at a time, which halves the wait for the state. */
    private float emphasise(int step, float pole, float before) {
        float state = before;
        float squares = 0;
        for (int n = step * HOP; n < (step + 1) * HOP; n += 2) {
            float rise = samples[n] - samples[n - 1];
            float between = pole * state + rise;
            state = pole * pole * state + (pole * rise + (samples[n + 1] - samples[n]));
            squares += between * between + state * state;
        }
        power[step] = squares / HOP;
        // In silence the state would sink to subnormal numbers, which are slow.
        return Math.abs(state) < INAUDIBLE ? 0 : state;
    }

    /** In single precision the running sum would leave its rounding in silence, which the salience would then magnify. */
    private static void movingMean(float[] values, int half, float[] mean) {
        float weight = 1f / (2 * half + 1);
        double sum = 0;
        for (int n = 0; n <= 2 * half; n++) {
            sum += values[n];
        }
        for (int n = half + 1; n < values.length - half; n++) {
            sum += (double) values[n + half] - values[n - half - 1];
            mean[n] = Math.abs(sum) < RESIDUE ? 0 : (float) sum * weight;
        }
    }
}
