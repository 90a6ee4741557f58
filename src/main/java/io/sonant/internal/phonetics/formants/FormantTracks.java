package io.sonant.internal.phonetics.formants;

import static io.sonant.internal.phonetics.formants.FormantInputs.STEP_SECONDS;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * F1 to F4 and their bandwidths through a whole recording. They are fitted every 10 ms whatever the hop, and held at that
 * step, which takes as much memory as F0. Immutable once made.
 */
public final class FormantTracks {
    /** The number of formants. */
    public static final int FORMANTS = 4;

    /** Steps that one task fits, and those that it adds at each end so that its smoothing joins its neighbours'. */
    private static final int PIECE = 900;

    private static final int OVERLAP = 10;

    private final Recording recording;
    private final int steps;
    private final OptionalDouble givenCeiling;

    /** In Hz at each step that has an F1, and otherwise 0. */
    private final float[] ceilings;

    /** [steps][FORMANTS] in Hz, 0 where there is none. */
    private final float[] frequencies;

    private final float[] bandwidths;

    /** Tracks the formants under the given ceiling in Hz, or under the one that suits the voice. */
    public FormantTracks(Recording recording, OptionalDouble givenCeiling, Engine engine) {
        this.recording = recording;
        steps = (int) (recording.signal().length() / (recording.rate() * STEP_SECONDS)) + 2;
        this.givenCeiling = givenCeiling;
        ceilings = new float[steps];
        frequencies = new float[steps * FORMANTS];
        bandwidths = new float[steps * FORMANTS];
        engine.workers()
                .forEach(
                        (steps - 1) / PIECE + 1,
                        piece -> track(piece * PIECE, Math.min(steps, (piece + 1) * PIECE), engine.backend()));
    }

    /** The frequency in Hz under which the voice has five formants: the given one, or the median over the steps. */
    public double ceiling() {
        double[] found = IntStream.range(0, steps)
                .mapToDouble(step -> ceilings[step])
                .filter(hz -> hz > 0)
                .sorted()
                .toArray();
        return givenCeiling.orElse(found.length > 0 ? Math.rint(found[found.length / 2]) : FormantInputs.USUAL_CEILING);
    }

    /** [count][4]: F1 to F4 in Hz, 0 where there is none. */
    public float[] frequencies(int firstFrame, int count) {
        return atFrames(frequencies, firstFrame, count);
    }

    /** [count][4]: their bandwidths in Hz, 0 where there is none. */
    public float[] bandwidths(int firstFrame, int count) {
        return atFrames(bandwidths, firstFrame, count);
    }

    private void track(int from, int to, Backend backend) {
        int origin = from - OVERLAP;
        int length = to - from + 2 * OVERLAP;
        FormantGuess guess = new FormantGuess(recording, origin, length, givenCeiling, backend);
        FormantReadings readings =
                new FormantReadings(new Stretch(recording, origin, length), guess, length, recording.rate() / 2.0);
        for (int step = from; step < to; step++) {
            for (int k = 0; k < FORMANTS; k++) {
                frequencies[step * FORMANTS + k] = readings.hz(k, step - origin);
                bandwidths[step * FORMANTS + k] = readings.bandwidth(k, step - origin);
            }
            ceilings[step] = frequencies[step * FORMANTS] > 0 ? (float) guess.ceiling(step - origin) : 0;
        }
    }

    /** A frame lies on the line between its two steps. If only one has the formant, a voiced frame takes that. */
    private float[] atFrames(float[] values, int firstFrame, int count) {
        float[] result = new float[count * FORMANTS];
        for (int i = 0; i < count; i++) {
            double position = recording.grid().seconds(firstFrame + i) / STEP_SECONDS;
            int step = Math.min(steps - 2, (int) position);
            boolean voiced = recording.frameF0(firstFrame + i) > 0;
            for (int k = 0; k < FORMANTS; k++) {
                float before = values[step * FORMANTS + k];
                float after = values[(step + 1) * FORMANTS + k];
                result[i * FORMANTS + k] = before > 0 && after > 0
                        ? before + (float) (position - step) * (after - before)
                        : voiced ? before + after : position - step < 0.5 ? before : after;
            }
        }
        return result;
    }
}
