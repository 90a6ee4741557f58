package io.sonant.internal.harmonic.change;

import io.sonant.internal.dsp.Turns;
import io.sonant.internal.harmonic.model.HarmonicFrame;

/**
 * Lets a sound that is nearly a sine be shifted. Its new fundamental falls on overtones that are only noise, so those
 * are topped up with a faint harmonic that is locked to the old fundamental. A voice's overtones are left alone.
 */
public final class Overtones {
    /** 46 dB under the fundamental. */
    static final float FLOOR = 0.005f;

    private Overtones() {}

    /** The frame with harmonics 2 to {@code highest} at about the floor or above. */
    public static HarmonicFrame supported(HarmonicFrame frame, int highest) {
        float[] amplitudes = frame.amplitudes();
        float[] phases = frame.phases();
        boolean copied = false;
        for (int k = 1; k < Math.min(highest, frame.count()); k++) {
            double missing = FLOOR * amplitudes[0] - amplitudes[k];
            if (missing > 0) {
                if (!copied) {
                    amplitudes = amplitudes.clone();
                    phases = phases.clone();
                    copied = true;
                }
                double locked = (k + 1.0) * phases[0];
                double angle = 2 * Math.PI * (phases[k] - locked);
                double re = missing + amplitudes[k] * Math.cos(angle);
                double im = amplitudes[k] * Math.sin(angle);
                amplitudes[k] = (float) Math.hypot(re, im);
                phases[k] = (float) Turns.wrap(locked + Turns.of(re, im));
            }
        }
        return copied ? frame.with(amplitudes, phases) : frame;
    }
}
