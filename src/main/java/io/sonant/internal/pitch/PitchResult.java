package io.sonant.internal.pitch;

import java.util.List;

/**
 * What {@link PitchTracker} finds, with one value for each frame of the grid. The arrays belong to the caller.
 *
 * @param hz F0 within the search range, or 0 where unvoiced
 * @param voicing the strength of voicing from 0 to 1, which is at least 0.5 exactly where F0 is not 0
 * @param warnings what to tell the user about a voice outside the range
 */
@SuppressWarnings("ArrayRecordComponent") // They are handed over, not shared, and may be hours long.
public record PitchResult(double[] hz, float[] voicing, List<String> warnings) {}
