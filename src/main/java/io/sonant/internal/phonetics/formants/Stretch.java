package io.sonant.internal.phonetics.formants;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.envelope.peaks.EvenInstants;
import io.sonant.internal.envelope.peaks.HarmonicPeaks;
import io.sonant.internal.envelope.peaks.HarmonicTracks;
import io.sonant.internal.envelope.peaks.InstantRange;
import io.sonant.internal.envelope.peaks.SteadySpans;
import org.jspecify.annotations.Nullable;

/** The harmonics around some consecutive steps of a recording, and the steady span of each. Belongs to one thread. */
final class Stretch {
    /** The time between two fits. */
    static final double STEP_SECONDS = 0.01;

    private static final int INSTANTS_PER_STEP = 2;

    /** In instants: 100 ms to each side hold one cycle of vibrato. */
    private static final int REACH = 20;

    private final HarmonicPeaks peaks;
    private final SteadySpans steady;
    private final @Nullable InstantRange[] spans;

    /** Steps count from {@code firstStep} of the recording. */
    Stretch(Recording recording, int firstStep, int steps) {
        long first = (long) firstStep * INSTANTS_PER_STEP - REACH;
        int count = (steps - 1) * INSTANTS_PER_STEP + 2 * REACH + 1;
        peaks = new HarmonicPeaks(
                recording.signal(), EvenInstants.ofSteps(recording, first, count, STEP_SECONDS / INSTANTS_PER_STEP));
        steady = new SteadySpans(new HarmonicTracks(peaks), REACH);
        spans = new InstantRange[steps];
    }

    boolean isVoiced(int step) {
        return peaks.count(instant(step)) > 0;
    }

    /** Hz, 0 if the step is unvoiced. */
    double f0(int step) {
        return peaks.f0(instant(step));
    }

    /** Gives a fit the points of a voiced step. */
    void load(int step, ResonanceFit fit) {
        InstantRange span = spans[step];
        if (span == null) {
            // A span that reached further to one side would make a moving formant early or late.
            int center = instant(step);
            InstantRange whole = steady.around(center);
            int reach = Math.min(center - whole.start(), whole.end() - 1 - center);
            span = new InstantRange(center - reach, center + reach + 1);
            spans[step] = span;
        }
        fit.moveTo(peaks, span);
    }

    private static int instant(int step) {
        return REACH + step * INSTANTS_PER_STEP;
    }
}
