package io.sonant.internal.dsp;

import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.simd.MathKernels;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.sound.OscillatorKernels;
import io.sonant.internal.simd.sound.OscillatorKernels.Oscillators;
import java.util.Arrays;

/**
 * Oscillators with a cubic phase and an amplitude that is linear in dB, for a run of samples between two frames. The
 * fields are tiles of one size, with an oscillator in each place; {@link OscillatorKernels} says what they mean.
 */
public final class OscillatorBank {
    /** Over more samples, float32 would lose the phase. */
    public static final int MAX_SAMPLES = 1024;

    /** An amplitude that changes by more than this ratio comes from or goes to nothing, and does so linearly. */
    private static final float STEEPEST = 1e-5f;

    private final float[] phase;
    private final float[] frequency;
    private final float[] chirp;
    private final float[] bend;
    private final float[] amplitude;
    private final float[] growth;
    private final float[] fade;
    private final float[] headStart;
    private final float[] sums = Tiles.allocate(MAX_SAMPLES);
    private final Oscillators oscillators;
    private int next;
    private double elapsed;
    private float perSample;

    /** A bank for up to {@code capacity} oscillators. */
    public OscillatorBank(int capacity) {
        int rows = capacity / LANES + 1;
        phase = Tiles.allocate(rows);
        frequency = Tiles.allocate(rows);
        chirp = Tiles.allocate(rows);
        bend = Tiles.allocate(rows);
        amplitude = Tiles.allocate(rows);
        growth = Tiles.allocate(rows);
        fade = Tiles.allocate(rows);
        headStart = Tiles.allocate(rows);
        oscillators = new Oscillators(phase, frequency, chirp, bend, amplitude, growth, fade);
    }

    /** Empties the bank, for a run that starts {@code elapsed} samples into a span of {@code span} samples. */
    public void begin(double elapsed, double span) {
        this.elapsed = elapsed;
        perSample = (float) (1 / Math.max(span, 1e-6));
        next = at(0);
    }

    /** Adds an oscillator whose phase is c0 + c1 t + c2 t^2 + c3 t^3 turns at t samples into the span. */
    public void add(float startAmplitude, float endAmplitude, double c0, double c1, double c2, double c3) {
        if (startAmplitude + endAmplitude < Float.MIN_NORMAL / STEEPEST) {
            return;
        }
        double t = elapsed;
        phase[next] = (float) Turns.wrap(c0 + t * (c1 + t * (c2 + t * c3)));
        frequency[next] = (float) (c1 + t * (2 * c2 + 3 * t * c3));
        chirp[next] = (float) (c2 + 3 * t * c3);
        bend[next] = (float) c3;
        boolean inDecibels = startAmplitude > STEEPEST * endAmplitude && endAmplitude > STEEPEST * startAmplitude;
        growth[next] = inDecibels ? endAmplitude / startAmplitude : 1;
        fade[next] = inDecibels ? 0 : (endAmplitude - startAmplitude) * perSample;
        amplitude[next] = startAmplitude + (float) t * fade[next];
        next++;
    }

    /** Adds the sum of the oscillators to {@code samples} samples from {@code target[offset]}. */
    public void render(float[] target, int offset, int samples) {
        int rows = (next - at(0) + LANES - 1) / LANES;
        Arrays.fill(amplitude, next, at(rows), 0);
        Arrays.fill(fade, next, at(rows), 0);
        Arrays.fill(growth, next, at(rows), 1);
        MathKernels.BEST.log(growth, rows, STEEPEST, growth);
        scale(growth, (float) elapsed * perSample, headStart, at(rows));
        scale(growth, perSample, growth, at(rows));
        MathKernels.BEST.exp(headStart, rows, headStart);
        MathKernels.BEST.exp(growth, rows, growth);
        MathKernels.BEST.multiply(amplitude, headStart, rows, amplitude);
        Arrays.fill(sums, at(0), at(samples), 0);
        for (int row = 0; row < rows; row++) {
            OscillatorKernels.BEST.add(oscillators, row, samples, sums);
        }
        addLanes(sums, target, offset, samples);
    }

    private static void scale(float[] values, float factor, float[] result, int end) {
        for (int i = at(0); i < end; i++) {
            result[i] = values[i] * factor;
        }
    }

    private static void addLanes(float[] tile, float[] target, int offset, int samples) {
        for (int n = 0, i = at(0); n < samples; n++, i += LANES) {
            target[offset + n] += (sum(tile, i) + sum(tile, i + 4)) + (sum(tile, i + 8) + sum(tile, i + 12));
        }
    }

    private static float sum(float[] tile, int i) {
        return (tile[i] + tile[i + 1]) + (tile[i + 2] + tile[i + 3]);
    }
}
