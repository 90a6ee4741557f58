package io.sonant.internal.phonetics.formants;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.envelope.peaks.EvenInstants;
import io.sonant.internal.envelope.peaks.HarmonicPeaks;
import io.sonant.internal.envelope.peaks.HarmonicTracks;
import io.sonant.internal.envelope.peaks.InstantRange;
import io.sonant.internal.envelope.peaks.SteadySpans;

/** The harmonics around some consecutive steps of a recording, and the steady span of each. Belongs to one thread. */
final class Stretch {

    private static final int INSTANTS_PER_STEP = 2;

    /** In instants: 100 ms to each side hold one cycle of vibrato. */
    private static final int REACH = 20;

    private final HarmonicPeaks peaks;
    private final SteadySpans steady;

    /** Steps count from {@code firstStep} of the recording. */
    Stretch(Recording recording, int firstStep, int steps) {
        long first = (long) firstStep * INSTANTS_PER_STEP - REACH;
        int count = (steps - 1) * INSTANTS_PER_STEP + 2 * REACH + 1;
        peaks = new HarmonicPeaks(
                recording.signal(),
                EvenInstants.ofSteps(recording, first, count, FormantInputs.STEP_SECONDS / INSTANTS_PER_STEP));
        steady = new SteadySpans(new HarmonicTracks(peaks), REACH);
    }

    boolean isVoiced(int step) {
        return peaks.count(instant(step)) > 0;
    }

    /** Gives a fit the points of a voiced step. */
    void load(int step, ResonanceFit fit, double topHz, double ceiling) {
        // A span that reached further to one side would make a moving formant early or late.
        int center = instant(step);
        InstantRange whole = steady.around(center);
        int reach = Math.min(center - whole.start(), whole.end() - 1 - center);
        fit.moveTo(peaks, new InstantRange(center - reach, center + reach + 1), topHz, ceiling);
    }

    private static int instant(int step) {
        return REACH + step * INSTANTS_PER_STEP;
    }
}
