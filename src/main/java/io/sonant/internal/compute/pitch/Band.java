package io.sonant.internal.compute.pitch;

import io.sonant.internal.dsp.Signal;

/**
 * A stretch of the decimated recording without its rumble, and the power of each of its steps of 5 ms.
 *
 * @param samples at {@link SalienceBatch#RATE} Hz. Like the powers, they reach {@link #REACH} steps beyond the stretch.
 * @param power the mean square of each step, with emphasis
 * @param lowPower the mean square of each step before the high-pass
 * @param fullPower the mean square of each step in the recording itself
 */
@SuppressWarnings("ArrayRecordComponent")
public record Band(Place place, float[] samples, float[] power, float[] lowPower, float[] fullPower) {
    public static final int STEPS_PER_SECOND = 200;

    /** The samples in a step. */
    public static final int HOP = SalienceBatch.RATE / STEPS_PER_SECOND;

    /** The steps from one frame of a {@link SalienceBatch} to the next. */
    public static final int FRAME_STEPS = SalienceBatch.HOP / HOP;

    /** The steps by which the arrays reach beyond the stretch at both ends, for the longest windows. */
    public static final int REACH = 26;

    /** The filters leave this much of a constant, against a peak of 1. */
    private static final float ROUNDING = 2e-7f;

    /**
     * Where a band lies in its recording.
     *
     * @param first the first step of the stretch. Other steps are counted from here.
     * @param scale what a sample of 1 is in the recording
     * @param recordingLength in samples of the band
     */
    public record Place(int first, int steps, double scale, long recordingLength) {}

    /** The number of steps in a recording. */
    public static int steps(Signal signal) {
        return (int) (signal.length() * STEPS_PER_SECOND / signal.rate()) + 1;
    }

    /** The number of steps in the stretch. */
    public int steps() {
        return place.steps;
    }

    /** Whether a step is digital silence. */
    public boolean isSilent(int step) {
        int from = (REACH + step) * HOP;
        return Math.abs(samples[from]) + Math.abs(samples[from + HOP / 3]) + Math.abs(samples[from + HOP - 1])
                < ROUNDING;
    }

    /** The sample at a step's centre. */
    public int center(int step) {
        return (REACH + step) * HOP + HOP / 2;
    }

    /** The sample at a step's centre, or the nearest that has {@code half} samples of the recording on each side. */
    public int centerWithin(int step, int half) {
        long at = (long) (place.first + step) * HOP;
        long length = place.recordingLength;
        long within = length > 2L * half ? Math.max(half, Math.min(length - half, at)) : at;
        return center(step) + (int) (within - at);
    }
}
