package io.sonant.internal.phonetics;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.batch.BlackmanSpectra;

/**
 * The short-time energy, 10 log10(sum w x^2 / sum w), in dB under full scale: a sine of amplitude 1 reads -3.01. The
 * weights w are a Hann window of three periods, which leaves no ripple at the pitch.
 */
public final class Energy {
    private static final double WINDOW_PERIODS = 3;

    private Energy() {}

    /** One value for each of {@code count} frames. Silence reads -240. */
    public static float[] of(Recording recording, int firstFrame, int count) {
        float[] levels = new float[count];
        for (int i = 0; i < count; i++) {
            double length = WINDOW_PERIODS * recording.period(recording.frameF0(firstFrame + i));
            int reach = (int) (length / 2);
            float[] sound = recording.signal().read(recording.grid().center(firstFrame + i) - reach, 2 * reach + 1);
            float[] window = HannWindow.of(reach, length, sound.length);
            double squares = 0;
            double weights = 0;
            for (int n = 0; n < sound.length; n++) {
                squares += (double) window[n] * sound[n] * sound[n];
                weights += window[n];
            }
            levels[i] = (float) (10 * Math.log10(Math.max(BlackmanSpectra.LEAST_POWER, squares / weights)));
        }
        return levels;
    }
}
