package io.sonant.internal.phonetics.formants;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.Workers;
import java.util.OptionalDouble;

/**
 * F1 to F4 and their bandwidths through a whole recording. They are fitted every 10 ms whatever the hop, and held at that
 * step, which takes as much memory as F0. Immutable once made.
 */
public final class FormantTracks {
    /** The number of formants. */
    public static final int FORMANTS = 4;

    /** Steps that one task fits, and those that it adds at each end so that its path joins its neighbours'. */
    private static final int PIECE = 400;

    private static final int OVERLAP = 10;

    private final Recording recording;
    private final int steps;
    private final double ceiling;

    /** [steps][FORMANTS] in Hz, 0 where there is none. */
    private final float[] frequencies;

    private final float[] bandwidths;

    /** Tracks the formants under the given ceiling in Hz, or under the one that suits the voice. */
    public FormantTracks(Recording recording, OptionalDouble givenCeiling, Workers workers) {
        this.recording = recording;
        steps = (int) (recording.signal().length() / (recording.rate() * Stretch.STEP_SECONDS)) + 2;
        ceiling = givenCeiling.isPresent() ? givenCeiling.getAsDouble() : FormantCeiling.of(recording, steps);
        frequencies = new float[steps * FORMANTS];
        bandwidths = new float[steps * FORMANTS];
        workers.forEach((steps - 1) / PIECE + 1, piece -> track(piece * PIECE, Math.min(steps, (piece + 1) * PIECE)));
    }

    /** The frequency in Hz under which five formants were sought. */
    public double ceiling() {
        return ceiling;
    }

    /** [count][4]: F1 to F4 in Hz, 0 where there is none. */
    public float[] frequencies(int firstFrame, int count) {
        return atFrames(frequencies, firstFrame, count);
    }

    /** [count][4]: their bandwidths in Hz, 0 where there is none. */
    public float[] bandwidths(int firstFrame, int count) {
        return atFrames(bandwidths, firstFrame, count);
    }

    private void track(int from, int to) {
        int origin = from - OVERLAP;
        int length = to - from + 2 * OVERLAP;
        Stretch stretch = new Stretch(recording, origin, length);
        for (int end = 0; end < length; end++) {
            int start = end;
            while (end < length && stretch.isVoiced(end)) {
                end++;
            }
            if (end > start) {
                FormantReadings run = new FormantReadings(stretch, start, end - start, ceiling, recording.rate() / 2.0);
                for (int step = Math.max(from, origin + start); step < Math.min(to, origin + end); step++) {
                    for (int k = 0; k < FORMANTS; k++) {
                        frequencies[step * FORMANTS + k] = run.hz(k, step - origin - start);
                        bandwidths[step * FORMANTS + k] = run.bandwidth(k, step - origin - start);
                    }
                }
            }
        }
    }

    /** A voiced frame lies on the line between its two steps, or takes the one that has the formant. */
    private float[] atFrames(float[] values, int firstFrame, int count) {
        float[] result = new float[count * FORMANTS];
        for (int i = 0; i < count; i++) {
            double position = recording.grid().seconds(firstFrame + i) / Stretch.STEP_SECONDS;
            int step = Math.min(steps - 2, (int) position);
            for (int k = 0; k < FORMANTS && recording.frameF0(firstFrame + i) > 0; k++) {
                float before = values[step * FORMANTS + k];
                float after = values[(step + 1) * FORMANTS + k];
                result[i * FORMANTS + k] = before > 0 && after > 0
                        ? before + (float) (position - step) * (after - before)
                        : before + after;
            }
        }
        return result;
    }
}
