package io.sonant.internal.envelope.peaks;

import io.sonant.internal.compute.Recording;

/**
 * Evenly spaced times in a recording, at which it is analysed.
 *
 * @param centers the sample nearest to each time
 * @param f0 Hz at each time, 0 where unvoiced
 */
public record EvenInstants(long[] centers, double[] f0) {
    /** A run of the recording's frames. */
    public static EvenInstants ofFrames(Recording recording, int firstFrame, int count) {
        EvenInstants instants = new EvenInstants(new long[count], new double[count]);
        for (int i = 0; i < count; i++) {
            instants.centers[i] = recording.grid().center(firstFrame + i);
            instants.f0[i] = recording.frameF0(firstFrame + i);
        }
        return instants;
    }

    /** The times (first + i) * step in seconds. Those outside the recording count as unvoiced. */
    public static EvenInstants ofSteps(Recording recording, long first, int count, double step) {
        EvenInstants instants = new EvenInstants(new long[count], new double[count]);
        for (int i = 0; i < count; i++) {
            double seconds = (first + i) * step;
            long center = Math.round(seconds * recording.rate());
            instants.centers[i] = center;
            instants.f0[i] = center >= 0 && center <= recording.signal().length()
                    ? recording.f0().at(seconds)
                    : 0;
        }
        return instants;
    }

    int count() {
        return f0.length;
    }
}
