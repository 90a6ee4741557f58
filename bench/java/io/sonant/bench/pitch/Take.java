package io.sonant.bench.pitch;

import io.sonant.data.FrameGrid;
import io.sonant.internal.dsp.Signal;
import java.util.Arrays;

/**
 * A sound at 16 kHz with the F0 of its foreground voice.
 *
 * @param hz for every 5 ms: 0 where unvoiced, and NaN where nobody could say
 * @param exact whether the F0 is known, and not a tracker's estimate
 */
public record Take(float[] samples, float[] hz, boolean exact) {
    public static final int RATE = 16_000;
    public static final int HOP = 80;
    static final int STEPS_PER_SECOND = RATE / HOP;

    /** Silence, for a sound whose F0 is known. */
    static Take empty(int steps) {
        return new Take(new float[(steps - 1) * HOP], new float[steps], true);
    }

    /** The same labels on other samples. */
    public Take with(float[] other) {
        return new Take(other, hz, exact);
    }

    /** The sound as a signal. */
    public Signal signal() {
        return Signal.of(samples, RATE);
    }

    /** Its steps as frames. */
    public FrameGrid grid() {
        return FrameGrid.ofMilliseconds(RATE, samples.length, 5);
    }

    Take cut(int from, int steps) {
        return new Take(
                Arrays.copyOfRange(samples, from * HOP, (from + steps - 1) * HOP),
                Arrays.copyOfRange(hz, from, from + steps),
                exact);
    }

    /** Played faster, which raises the pitch and the formants together. */
    public Take played(double speed) {
        double rounded = Filters.roundSpeed(speed);
        float[] sound = Filters.played(samples, rounded);
        float[] labels = new float[sound.length / HOP + 1];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = (float) (rounded * between(hz, i * rounded));
        }
        return new Take(sound, labels, exact);
    }

    /** A track between its steps: linear within a voiced run, and else the nearer step. */
    static double between(float[] hz, double position) {
        int before = Math.max(0, Math.min(hz.length - 1, (int) position));
        int after = Math.min(hz.length - 1, before + 1);
        double share = Math.max(0, Math.min(1, position - before));
        boolean joined = Math.abs(hz[after] - hz[before]) < 0.25 * hz[before];
        return joined ? hz[before] + share * (hz[after] - hz[before]) : hz[share < 0.5 ? before : after];
    }

    /** The RMS level of the voiced steps, or of all if there are none. */
    double voicedLevel() {
        double squares = 0;
        int count = 0;
        for (int n = 0; n < samples.length; n += 3) {
            if (hz[n / HOP] > 0) {
                squares += samples[n] * samples[n];
                count++;
            }
        }
        return squares > 0 ? Math.sqrt(squares / count) : Filters.rms(samples);
    }
}
