package io.sonant.bench.formants;

import io.sonant.bench.pitch.Take;
import io.sonant.internal.phonetics.formants.FormantGuess;
import io.sonant.internal.phonetics.formants.FormantTracks;
import java.util.Arrays;

/**
 * A sound at 16 kHz with what the formants' network should say of each step of 10 ms.
 *
 * @param f0 [steps]: what the network is told, in Hz
 * @param truth [outputs][steps]: frequencies and bandwidths in Hz, 1 or 0 for odds, and NaN where nothing is known
 * @param weights [steps]: how much its frequencies count
 */
record Lesson(float[] samples, double[] f0, float[][] truth, float[] weights) {
    static final int HOP = Take.RATE / 100;

    /** Silence, of which nothing is known. */
    static Lesson empty(int steps) {
        Lesson lesson = new Lesson(
                new float[steps * HOP], new double[steps], new float[FormantGuess.OUTPUTS][steps], new float[steps]);
        for (float[] row : lesson.truth) {
            Arrays.fill(row, Float.NaN);
        }
        return lesson;
    }

    int steps() {
        return f0.length;
    }

    void setPresent(int step, int formants, float odds) {
        for (int k = 0; k < formants; k++) {
            truth[FormantGuess.PRESENT + k][step] = odds;
        }
    }

    /** Notes that the sound ends at a frequency. A formant near that may or may not show. */
    void endAt(double topHz) {
        for (int k = 0; k < FormantTracks.FORMANTS; k++) {
            for (int step = 0; step < steps(); step++) {
                float hz = truth[FormantGuess.FREQUENCY + k][step];
                float[] present = truth[FormantGuess.PRESENT + k];
                present[step] = hz > 1.08 * topHz
                        ? 0
                        : hz > 0.97 * topHz || (Float.isNaN(hz) && k > 1) ? Float.NaN : present[step];
            }
        }
    }
}
