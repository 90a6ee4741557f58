package io.sonant.internal.compute.pitch;

import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of a recording in which to track F0. The CPU's classes have the equations.
 *
 * <ol>
 *   <li>The salience scores every pitch of every 20 ms, as {@link SalienceBatch} says.
 *   <li>A path search finds the likeliest course through its peaks.
 *   <li>Along that, the first harmonics are measured every 5 ms.
 *   <li>From this evidence the judge says whether there is a voice, and which harmonics to trust for its exact pitch.
 * </ol>
 *
 * @param levels of at most {@link #MOST_STEPS} steps, with their band
 * @param lowestHz a pitch under this is less likely, and so is one over {@code highestHz}
 */
public record TrackBatch(StepLevels levels, Network salience, Network judge, double lowestHz, double highestHz) {
    public static final int MOST_STEPS = 2304;

    /** The harmonics that are measured. */
    public static final int HARMONICS = 8;

    /** What the judge reads, as the weights' header has it. Rename an input whose meaning or scale changes. */
    public static final List<String> JUDGE_INPUTS = inputNames();

    /** The lowest column of the {@link PitchAxis} that is within the range. */
    public float lowestColumn() {
        return (float) PitchAxis.column(lowestHz) - 0.5f;
    }

    /** The highest. */
    public float highestColumn() {
        return (float) PitchAxis.column(highestHz) + 0.5f;
    }

    private static List<String> inputNames() {
        List<String> names = new ArrayList<>();
        for (String window : List.of("near ", "far ")) {
            for (int k = 1; k <= HARMONICS; k++) {
                names.addAll(List.of(window + "weight " + k, window + "stray " + k));
            }
            for (String name : List.of("correction", "spread", "new share", "purity", "level")) {
                names.add(window + name);
            }
        }
        names.addAll(List.of("step -5", "step -2", "step 2", "step 5", "step 9"));
        names.addAll(List.of(
                "examined", "leap", "mains", "pitch", "distance", "lowness", "height", "odds", "fine odds", "rival"));
        names.addAll(List.of("own level", "smooth level", "before", "after", "background", "hiss", "murmur"));
        return List.copyOf(names);
    }
}
