package io.sonant.internal.harmonic.model;

import org.jspecify.annotations.Nullable;

/** Joins the overlapping blocks of an analysis. Frames hold absolute phases, so it is enough to drop the repeats. */
public final class Seams {
    private static final double LEAST_CYCLES = 0.2;

    private @Nullable HarmonicFrame last;

    /** Whether the next frame is far enough past the last one that was kept. */
    public boolean keeps(HarmonicFrame frame) {
        if (last != null && last.cyclesUntil(frame) < LEAST_CYCLES) {
            return false;
        }
        last = frame;
        return true;
    }
}
