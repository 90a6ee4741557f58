package io.sonant.internal.compute.cpu.pitch;

import io.sonant.internal.compute.pitch.TrackBatch;

/**
 * Windows in which to measure the first harmonics of a guessed period T. With a window of N = cycles * T samples, X and D
 * are the transforms at harmonic k under 1 + cos(2 pi n / N) and under -sin(2 pi n / N), for |n| &lt;= N / 2. Both have
 * nulls at all other harmonics. Then
 *
 * <pre>
 * amplitude = 2 |X| / N
 * stretch = -Im(D / X) / (k cycles), by which share the harmonic lies above its place
 * power = sum ((1 + cos) x)^2 / (0.75 N), the sum of the squared amplitudes if the sound has only these harmonics
 * </pre>
 *
 * @param samples the sound x; it covers the longest window, and two samples more, around every centre
 * @param centers [windows]: indices into the sound
 * @param periods [windows]: T in samples, or 0 for a window to skip, whose results are 0
 * @param cycles [windows]: whole numbers
 */
@SuppressWarnings("ArrayRecordComponent")
record PartialsBatch(float[] samples, int[] centers, float[] periods, float[] cycles) {
    static final int HARMONICS = TrackBatch.HARMONICS;

    /** A harmonic above this share of the rate has an amplitude and a stretch of 0. */
    static final float TOP_OF_RATE = 0.4f;

    /**
     * The result.
     *
     * @param amplitudes [HARMONICS][windows]
     * @param stretches [HARMONICS][windows]
     * @param powers [windows]
     */
    record Partials(float[][] amplitudes, float[][] stretches, float[] powers) {
        Partials(int windows) {
            this(new float[HARMONICS][windows], new float[HARMONICS][windows], new float[windows]);
        }
    }
}
