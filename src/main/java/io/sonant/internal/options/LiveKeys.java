package io.sonant.internal.options;

import io.sonant.data.Audio;
import io.sonant.data.Options;

/** The options that have a live form. */
public final class LiveKeys {
    /** The range of the live tracker. */
    public static final double LOWEST_HZ = 40;

    public static final double HIGHEST_HZ = 1600;

    /** Those of every stream. */
    public static final OptionTable STREAM = new OptionTable();

    public static final OptionKey<Integer> RATE = STREAM.option(
            "rate",
            Kind.integer("HZ").from(Audio.MIN_RATE, Audio.MAX_RATE),
            null,
            "The samples in a second. It must be given.");

    /** The shifter's own. */
    public static final OptionTable FLOOR = new OptionTable();

    public static final OptionKey<Double> F0_MIN = FLOOR.option(
            "f0_min",
            Kind.HZ.atLeast(LOWEST_HZ),
            70.0,
            "The lowest F0. It sets the latency: 40 ms at 70 Hz, and 25 ms from 140 Hz on.");

    public static final OptionTable SHIFT = new OptionTable()
            .including(
                    ShiftKeys.TABLE,
                    ShiftKeys.PITCH,
                    ShiftKeys.SEMITONES,
                    ShiftKeys.PITCH_CURVE,
                    ShiftKeys.SCALE,
                    ShiftKeys.RETUNE_MS,
                    ShiftKeys.REFERENCE_HZ,
                    ShiftKeys.FORMANT,
                    ShiftKeys.PHASE_NOISE,
                    ShiftKeys.SEED)
            .including(FLOOR, F0_MIN)
            .including(AnalysisKeys.SOURCE, AnalysisKeys.F0_MAX);

    public static final OptionTable CROSS =
            new OptionTable(CrossKeys.STAGES).including(AnalysisKeys.SOURCE, AnalysisKeys.F0_MIN, AnalysisKeys.F0_MAX);

    public static final OptionTable ANALYSIS = new OptionTable()
            .including(
                    AnalysisKeys.TABLE,
                    AnalysisKeys.FEATURES,
                    AnalysisKeys.HOP_MS,
                    AnalysisKeys.HOP_SAMPLES,
                    AnalysisKeys.FFT_SIZE,
                    AnalysisKeys.MCEP_ORDER,
                    AnalysisKeys.MCEP_ALPHA,
                    AnalysisKeys.F0_MIN,
                    AnalysisKeys.F0_MAX);

    private LiveKeys() {}

    /** Refuses options that are not in a live table. */
    public static void requireLive(Options options, OptionTable table) {
        for (String name : options.toMap().keySet()) {
            if (!table.has(name)) {
                throw new IllegalArgumentException("the option " + name + " has no live form; leave it out");
            }
        }
    }
}
