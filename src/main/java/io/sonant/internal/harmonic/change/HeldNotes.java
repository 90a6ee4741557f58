package io.sonant.internal.harmonic.change;

import io.sonant.data.F0Track;

/**
 * Tells held notes from speech and ornaments by their F0. A multi-frame envelope knows more than the harmonics of one
 * instant only where they sweep a tract that stands still. Elsewhere it is a worse guess than a curve through them.
 */
final class HeldNotes {
    private static final double STEP_SECONDS = 0.01;

    /** 330 cents; the widest vibrato spans 300. */
    private static final double WIDEST_RANGE = 1.21;

    /** A note counts from the first of these lengths, in steps, and fully from the second. */
    private static final int SHORT = 30;

    private static final int LONG = 42;

    private HeldNotes() {}

    /** From 0 to 1, by how long F0 stays within a vibrato's range around a time of a sound, in seconds. */
    static double share(F0Track track, double duration, double seconds) {
        double lowest = track.at(seconds);
        double highest = lowest;
        int[] reached = {0, 0};
        boolean[] open = {lowest > 0, lowest > 0};
        for (int side = 0; (open[0] || open[1]) && reached[0] + reached[1] < LONG; side = 1 - side) {
            double time = seconds + (2 * side - 1) * (reached[side] + 1) * STEP_SECONDS;
            double hz = time >= 0 && time <= duration ? track.at(time) : 0;
            open[side] &= Math.max(highest, hz) < WIDEST_RANGE * Math.min(lowest, hz);
            if (open[side]) {
                reached[side]++;
                lowest = Math.min(lowest, hz);
                highest = Math.max(highest, hz);
            }
        }
        return Math.max(0, (double) (reached[0] + reached[1] - SHORT) / (LONG - SHORT));
    }
}
