package io.sonant.internal.compute.cpu;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.TandemRequest;
import io.sonant.internal.dsp.Excerpt;

/**
 * What a {@link TandemRequest} reads of some frames.
 *
 * @param samples the sound, which reaches far enough to each side of every centre
 * @param centers [frames]: each centre as an index into {@code samples}
 * @param periods [frames]: T in samples
 */
record TandemWindows(float[] samples, int[] centers, float[] periods) {
    /** Reads the frames, which ascend. */
    static TandemWindows at(Recording recording, int[] frames, TandemRequest request) {
        long[] positions = new long[frames.length];
        float[] periods = new float[frames.length];
        int reach = 0;
        for (int i = 0; i < frames.length; i++) {
            positions[i] = recording.grid().center(frames[i]);
            periods[i] = (float) recording.period(recording.frameF0(frames[i]));
            reach = Math.max(reach, request.reach(periods[i]));
        }
        Excerpt sound = Excerpt.around(recording.signal(), positions, reach);
        return new TandemWindows(sound.samples(), sound.centers(), periods);
    }
}
