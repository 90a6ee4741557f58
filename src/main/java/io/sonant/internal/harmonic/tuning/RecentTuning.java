package io.sonant.internal.harmonic.tuning;

import io.sonant.internal.options.Scale;
import org.jspecify.annotations.Nullable;

/**
 * The causal form of {@link Tuning} for a scale. It keeps a note until the evidence against it is worth a change, and its correction
 * follows the error. Pitches are MIDI notes at the reference. It allocates nothing, and belongs to one thread.
 */
public final class RecentTuning {
    /** The pitch is smoothed over this time, which takes away half of a vibrato. */
    private static final double PLAIN_SECONDS = 0.05;

    /** A pitch that is this far from its smoothed self has leapt to another note. */
    private static final double LEAP = 1.5;

    /** At the start of a note the average is over that note alone, and over this share of the retuning time for the correction before it. */
    private static final double ONSET_SHARE = 0.1;

    /** Farther than a leap from any voice. */
    private static final int NO_NOTE = -100;

    private static final double SEMITONE = Math.log(2) / 12;

    private final double referenceHz;
    private final double hopSeconds;
    private final double retuneSeconds;
    private final double steps;
    private final double smoothing;
    private final double response;
    private double plain;
    private double doubt;
    private double against;
    private double correction;
    private double sungSeconds;
    private int note;

    /** For frames that are so many seconds apart. */
    public RecentTuning(double hopSeconds, double retuneMs, double referenceHz) {
        this.referenceHz = referenceHz;
        this.hopSeconds = hopSeconds;
        retuneSeconds = retuneMs / 1000;
        steps = hopSeconds / Contour.STEP_SECONDS;
        smoothing = -Math.expm1(-hopSeconds / PLAIN_SECONDS);
        // An average over the past alone is late, so it is shorter than one over both sides.
        response = -Math.expm1(-2 * hopSeconds / retuneSeconds);
    }

    /** The ratio that tunes the next frame, which starts a new stretch unless it is {@code joined}. With no scale it goes back to 1. */
    public double ratio(double hz, boolean joined, @Nullable Scale scale) {
        double pitch = 69 + Math.log(hz / referenceHz) / SEMITONE;
        if (!joined) {
            correction = 0;
            doubt = 0;
            sungSeconds = 0;
            note = NO_NOTE;
        }
        boolean leaps = !joined || Math.abs(pitch - plain) > LEAP;
        plain = leaps ? pitch : plain + smoothing * (pitch - plain);
        doubt += steps / NoteChoice.DOUBT_STEPS * (NoteChoice.DOUBT * Math.abs(pitch - plain) - doubt);
        if (scale != null) {
            choose(scale, leaps);
        }
        sungSeconds += hopSeconds;
        correction += Math.max(response, hopSeconds / (ONSET_SHARE * retuneSeconds + sungSeconds))
                * ((scale == null ? 0 : note - pitch) - correction);
        return Math.exp(SEMITONE * correction);
    }

    private void choose(Scale scale, boolean leaps) {
        int nearest = (int) Math.round(plain);
        for (int distance = 1, direction = plain < nearest ? -1 : 1;
                !scale.has(nearest);
                distance++, direction = -direction) {
            nearest += direction * distance;
        }
        double farther = Math.abs(note - plain) - Math.abs(nearest - plain);
        against = Math.max(0, against + steps * (farther - NoteChoice.INDIFFERENCE - doubt));
        // The note is stale if the scale has changed, or was off.
        if (leaps || against > NoteChoice.CHANGE / 2 || !scale.has(note) || farther > LEAP) {
            note = nearest;
            against = 0;
            sungSeconds = 0;
        }
    }
}
