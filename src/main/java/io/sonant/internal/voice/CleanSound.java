package io.sonant.internal.voice;

import io.sonant.internal.dsp.Rumble;
import io.sonant.internal.dsp.Signal;
import java.util.HashMap;
import java.util.Map;

/** A sound without its offset and {@link Rumble}. Each cut-off costs one pass over it. For one thread. */
public final class CleanSound {
    /** Rumble is what lies under this, and under this share of the lowest F0, which then loses only 0.02 dB. */
    private static final double RUMBLE_HZ = 30;

    private static final double RUMBLE_SHARE = 0.6;

    private final Signal signal;
    private final Map<Double, Signal> byCutoff = new HashMap<>();

    CleanSound(Signal signal) {
        this.signal = signal;
    }

    /** Where rumble ends, under a fundamental as low as {@code lowestHz}. */
    public static double cutoffHz(double lowestHz) {
        return Math.min(RUMBLE_HZ, RUMBLE_SHARE * lowestHz);
    }

    /** A view that spares a fundamental as low as {@code lowestHz}. */
    Signal keeping(double lowestHz) {
        return byCutoff.computeIfAbsent(cutoffHz(lowestHz), hz -> Rumble.remove(signal, hz));
    }
}
