package io.sonant.internal.pitch;

/**
 * The range of F0 in Hz and the tracker's own time base, which does not depend on the recording's rate or on the
 * caller's hop: steps of 5 ms, each of {@code hop} samples of the decimated signal.
 */
record Search(double f0Min, double f0Max, int hop) {
    static final int STEPS_PER_SECOND = 200;

    /** The hop is a multiple of this, which is 6 kHz. */
    private static final int HOP_UNIT = 30;

    private static final double LEAST_SAMPLES_PER_PERIOD = 5;

    /** Above a piano's top note. The cost grows with the square of the rate, so a higher limit does not raise it. */
    private static final double HIGHEST_RESOLVED_HZ = 4800;

    /** An F0 this far outside the range is still found, so that one right at a limit does not come and go. */
    static final double TOLERANCE = 1.03;

    static Search of(double f0Min, double f0Max, int recordingRate) {
        double highest = Math.min(Math.min(f0Max, HIGHEST_RESOLVED_HZ), recordingRate / 2.0);
        int units = (int) Math.ceil(LEAST_SAMPLES_PER_PERIOD * highest / (STEPS_PER_SECOND * HOP_UNIT));
        return new Search(f0Min, f0Max, units * HOP_UNIT);
    }

    /** The rate of the decimated signal in Hz. */
    int rate() {
        return hop * STEPS_PER_SECOND;
    }

    /** The longest period in samples. */
    int longestLag() {
        return (int) Math.ceil(TOLERANCE * rate() / f0Min);
    }

    /** The steps to each side of a step that its analysis may read. */
    int reach() {
        return 10 + 3 * longestLag() / hop;
    }
}
