package io.sonant.internal.pitch;

import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.internal.dsp.Signal;

/** A stretch of the decimated recording without its rumble, and the power of each of its steps of 5 ms. */
final class Band {
    static final int STEPS_PER_SECOND = 200;

    /** The samples in a step. */
    static final int HOP = SalienceBatch.RATE / STEPS_PER_SECOND;

    /** The steps from one frame of a {@link SalienceBatch} to the next. */
    static final int FRAME_STEPS = SalienceBatch.HOP / HOP;

    /** The steps by which the arrays reach beyond the stretch at both ends, for the longest windows. */
    static final int REACH = 26;

    /** Where the high-pass sets in. It weakens the lowest fundamentals, but the harmonics carry their period. */
    private static final double RUMBLE_HZ = 45;

    /** Hum, breath and the murmur of a closed mouth lie below this, so the level counts what is above it most. */
    private static final double EMPHASIS_HZ = 400;

    /** The filters leave this much of a constant, against a peak of 1. */
    private static final float ROUNDING = 2e-7f;

    private static final float INAUDIBLE = 1e-15f;
    private static final int MEAN_RUN = 1024;

    /** The first step of the stretch, in the recording. Other steps are counted from here. */
    final int first;

    final int steps;

    final float[] samples;

    /** The mean square of each step, with emphasis. */
    final float[] power;

    /** The mean square of each step before the high-pass. */
    final float[] lowPower;

    /** The mean square of each step in the recording itself. */
    final float[] fullPower;

    /** What a sample of 1 is in the recording. */
    final double scale;

    private final long recordingLength;

    /** Filters {@code samples} in place. {@code recordingLength} is in samples of the band. */
    Band(int first, int steps, float[] samples, float[] fullPower, double scale, long recordingLength) {
        this.steps = steps;
        this.first = first;
        this.samples = samples;
        this.fullPower = fullPower;
        this.scale = scale;
        this.recordingLength = recordingLength;
        power = new float[fullPower.length];
        lowPower = new float[fullPower.length];
        for (int step = 0; step < power.length; step++) {
            lowPower[step] = meanSquare(step);
        }
        removeRumble((int) (SalienceBatch.RATE / 4.0 / RUMBLE_HZ));
        float pole = (float) Math.exp(-2 * Math.PI * EMPHASIS_HZ / SalienceBatch.RATE);
        float state = 0;
        for (int step = 1; step < power.length; step++) {
            state = emphasise(step, pole, state);
        }
    }

    /** The number of steps in a recording. */
    static int steps(Signal signal) {
        return (int) (signal.length() * STEPS_PER_SECOND / signal.rate()) + 1;
    }

    /** Whether a step is digital silence. */
    boolean isSilent(int step) {
        int from = (REACH + step) * HOP;
        return Math.abs(samples[from]) + Math.abs(samples[from + HOP / 3]) + Math.abs(samples[from + HOP - 1])
                < ROUNDING;
    }

    /** The sample at a step's centre. */
    int center(int step) {
        return (REACH + step) * HOP + HOP / 2;
    }

    /** The sample at a step's centre, or the nearest that has {@code half} samples of the recording on each side. */
    int centerWithin(int step, int half) {
        long place = (long) (first + step) * HOP;
        long within = recordingLength > 2L * half ? Math.max(half, Math.min(recordingLength - half, place)) : place;
        return center(step) + (int) (within - place);
    }

    private float meanSquare(int step) {
        float squares = 0;
        for (int n = step * HOP; n < (step + 1) * HOP; n += 3) {
            squares += samples[n] * samples[n] + samples[n + 1] * samples[n + 1] + samples[n + 2] * samples[n + 2];
        }
        return squares / HOP;
    }

    /** Subtracts a triangular mean, which is a high-pass of the second order with no delay. */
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

    /** The running sum starts afresh in each run, which keeps its rounding from building up, and silence at exactly 0. */
    private static void movingMean(float[] values, int half, float[] mean) {
        float weight = 1f / (2 * half + 1);
        for (int from = half + 1; from < values.length - half; from += MEAN_RUN) {
            float sum = 0;
            for (int n = from - half - 1; n < from + half; n++) {
                sum += values[n];
            }
            for (int n = from, end = Math.min(from + MEAN_RUN, values.length - half); n < end; n++) {
                sum += values[n + half] - values[n - half - 1];
                mean[n] = sum * weight;
            }
        }
    }
}
