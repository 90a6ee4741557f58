package io.sonant.internal.compute.cpu.pitch;

import static io.sonant.internal.compute.cpu.pitch.PartialsBatch.HARMONICS;

import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.dsp.ArrayLoops;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntBinaryOperator;

/**
 * What the first harmonics say of a guessed period at every step, under windows of one kind. With a the amplitude of
 * harmonic k, and d the share by which it lies above its place, the correction to the pitch is
 *
 * <pre>sum w d / sum w, with w = sqrt(k) a</pre>
 *
 * <p>Least squares would square these weights and trust the harmonic on a formant alone, which the formant delays. All
 * values are 0 at a step without a period.
 */
final class PartialsFit {
    /** A harmonic that seems farther from its place is noise. */
    static final float MOST_STRETCH = 0.12f;

    private static final float MOST_CYCLES = 16;
    private static final float TINY = 1e-12f;

    /** The periods in a window. */
    final float[] cycles;

    /** [HARMONICS][steps]: w / sum w. */
    final float[][] weights;

    /** [HARMONICS][steps]: d. */
    final float[][] stretches;

    final float[] correction;

    /** The weighted mean distance of d from the correction. */
    final float[] spread;

    /** The power of the harmonics, that which is left of it above the floor, and that of the whole window. */
    final float[] harmonic;

    final float[] aboveFloor;
    final float[] power;

    /** The guess in samples, which the caller sets. */
    final float[] periods;

    private final int leastCycles;
    private final int leastSamples;
    private final PartialsBatch batch;
    private final PartialsBatch.Partials partials;
    private final float[] total;

    /** Windows of whole periods: {@code leastCycles}, or more if they last under {@code leastSamples}. */
    private PartialsFit(float[] samples, int steps, int leastCycles, int leastSamples) {
        this.leastCycles = leastCycles;
        this.leastSamples = leastSamples;
        periods = new float[steps];
        cycles = new float[steps];
        batch = new PartialsBatch(samples, new int[steps], periods, cycles);
        partials = new PartialsBatch.Partials(steps);
        weights = partials.amplitudes();
        stretches = partials.stretches();
        power = partials.powers();
        correction = new float[steps];
        spread = new float[steps];
        harmonic = new float[steps];
        aboveFloor = new float[steps];
        total = new float[steps];
    }

    /** With long windows, which correct a rough guess. */
    static PartialsFit far(float[] samples, int steps) {
        return new PartialsFit(samples, steps, 5, SalienceBatch.RATE / 25);
    }

    /** With short windows, which follow the pitch closely. */
    static PartialsFit near(float[] samples, int steps) {
        return new PartialsFit(samples, steps, 3, SalienceBatch.RATE / 64);
    }

    /** Writes the floor at every harmonic of the periods, times its suppression, to an array of shape [HARMONICS][steps]. */
    void floors(float[] squares, float suppression, float[][] floors) {
        for (int i = 0; i < periods.length; i++) {
            if (periods[i] > 0) {
                float spacing = SalienceBatch.LONG_FFT / periods[i];
                for (int k = 0; k < HARMONICS; k++) {
                    float place = (k + 1) * spacing;
                    int bin = Math.min(squares.length - 2, (int) place);
                    float below = suppression * squares[bin];
                    floors[k][i] =
                            below + (place < bin + 1 ? place - bin : 1) * (suppression * squares[bin + 1] - below);
                }
            }
        }
    }

    /**
     * Measures at the periods. The amplitudes are turned down as they near {@code floors}, the squared amplitudes of what never stops.
     *
     * @param centers takes a step and half of its window's length to the index of the window's centre
     */
    void measure(IntBinaryOperator centers, float[][] floors, BiConsumer<PartialsBatch, PartialsBatch.Partials> cpu) {
        int steps = periods.length;
        for (int i = 0; i < steps; i++) {
            cycles[i] = 0;
            if (periods[i] > 0) {
                cycles[i] = Math.max(leastCycles, Math.min((int) MOST_CYCLES, (int) (leastSamples / periods[i]) + 1));
                batch.centers()[i] = centers.applyAsInt(i, (int) (cycles[i] * periods[i] / 2));
            }
        }
        cpu.accept(batch, partials);
        Arrays.fill(correction, 0);
        Arrays.fill(spread, 0);
        Arrays.fill(harmonic, 0);
        Arrays.fill(aboveFloor, 0);
        Arrays.fill(total, 0);
        for (int k = 0; k < HARMONICS; k++) {
            ArrayLoops.addSquares(weights[k], 1, harmonic, steps);
            turnDown(weights[k], floors[k]);
            ArrayLoops.addSquares(weights[k], 1, aboveFloor, steps);
            ArrayLoops.addScaled(weights[k], (float) Math.sqrt(k + 1), total, steps);
        }
        for (int k = 0; k < HARMONICS; k++) {
            divide(weights[k], (float) Math.sqrt(k + 1), total);
            limit(stretches[k]);
            ArrayLoops.addProducts(weights[k], stretches[k], correction, steps);
        }
        for (int k = 0; k < HARMONICS; k++) {
            addDistances(weights[k], stretches[k], correction, spread);
        }
    }

    /** How far harmonic k + 1 lies from where the others put it, from 0 to 1, which is a bin of the window. */
    float[] strays(int k) {
        float[] strays = new float[cycles.length];
        float[] stretch = stretches[k];
        float number = k + 1;
        for (int i = 0; i < strays.length; i++) {
            float bins = Math.abs(stretch[i] - correction[i]) * cycles[i] * number;
            strays[i] = bins / (bins + 0.25f);
        }
        return strays;
    }

    /** values *= factor / divisors. */
    static float[] divide(float[] values, float factor, float[] divisors) {
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] * factor / (divisors[i] + TINY);
        }
        return values;
    }

    private static void turnDown(float[] amplitudes, float[] floor) {
        for (int i = 0; i < amplitudes.length; i++) {
            float square = amplitudes[i] * amplitudes[i];
            amplitudes[i] *= square / (square + floor[i] + TINY * TINY);
        }
    }

    /** Clamps without a branch, or Java's slow rules for min and max. */
    private static void limit(float[] stretches) {
        for (int i = 0; i < stretches.length; i++) {
            stretches[i] = 0.5f * (Math.abs(stretches[i] + MOST_STRETCH) - Math.abs(stretches[i] - MOST_STRETCH));
        }
    }

    private static void addDistances(float[] weights, float[] values, float[] means, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weights[i] * Math.abs(values[i] - means[i]);
        }
    }
}
