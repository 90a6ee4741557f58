package io.sonant.internal.options;

import io.sonant.data.CrossOptions;
import io.sonant.data.CrossPreset;
import java.util.Locale;

/** The options of cross synthesis. */
public final class CrossKeys {
    private static final String LETTERS = "abcdefghi";
    private static final double[] HIGHPASS_CONDITIONS = {1, Math.sqrt(2), 2};
    private static final double[] LOWPASS_CONDITIONS = {2, 4, 8};
    private static final Kind<Double> CUT_OFF = Kind.HZ.where(
            hz -> hz == CrossOptions.OFF || (hz >= 0.05 && hz <= 50), "from 0.05 to 50, or 0 for no filter");

    /** The stages. */
    public static final OptionTable STAGES = new OptionTable();

    /** Declared first, so that the stages' own options refine it. */
    public static final OptionKey<CrossPreset> PRESET = STAGES.alias(
            "preset",
            Kind.choice(CrossPreset.class),
            "Sets whitening and both cut-offs, which other options refine.",
            CrossKeys::setPreset);

    public static final OptionKey<String> CONDITION = STAGES.alias(
            "condition",
            Kind.text("LETTER").where(letter -> letter.length() == 1 && indexOf(letter) >= 0, "a letter from a to i"),
            "Sets both cut-offs, as in the paper's table.",
            CrossKeys::setCondition);
    public static final OptionKey<Double> HIGHPASS_HZ =
            STAGES.option("highpass_hz", CUT_OFF, HIGHPASS_CONDITIONS[1], "The modulation high-pass.");
    public static final OptionKey<Double> LOWPASS_HZ =
            STAGES.option("lowpass_hz", CUT_OFF, LOWPASS_CONDITIONS[1], "The modulation low-pass.");
    public static final OptionKey<Double> ERB_WIDTH = STAGES.option(
            "erb_width", Kind.number("ERB").from(0, 100), 6.0, "The smoothing of the voice's average spectrum.");
    public static final OptionKey<Boolean> WHITENING = STAGES.flagOn("whitening", "Keep the voice's average spectrum.");
    public static final OptionKey<Double> LEVEL_DB = STAGES.option(
            "level", "levelDb", Kind.number("DB").from(-120, 0), -26.0, "The output's RMS level, under full scale.");
    public static final OptionKey<Boolean> KNEE =
            STAGES.flagOn("knee", "As in the paper, do not soften gains over 16 dB.");
    public static final OptionKey<Boolean> FLOOR =
            STAGES.flagOn("floor", "As in the paper, let a band fall over 55 dB under its average.");

    static {
        declareFilter("no_highpass", HIGHPASS_HZ, "Keep slow changes, so that the voice's pauses are quiet.");
        declareFilter("no_lowpass", LOWPASS_HZ, "Keep fast changes, such as the bursts of consonants.");
    }

    /** All of them. */
    public static final OptionTable TABLE = new OptionTable(STAGES, AnalysisKeys.SOURCE);

    private CrossKeys() {}

    private static void declareFilter(String name, OptionKey<Double> cutOff, String help) {
        STAGES.conflict(CONDITION, cutOff);
        STAGES.conflict(
                STAGES.alias(
                        name,
                        Kind.FLAG,
                        help,
                        (values, off) -> values.set(cutOff, off ? CrossOptions.OFF : values.get(cutOff))),
                cutOff);
    }

    private static void setPreset(OptionValues values, CrossPreset preset) {
        values.set(WHITENING, preset != CrossPreset.VOCODER);
        values.set(HIGHPASS_HZ, preset == CrossPreset.TIMBRE ? HIGHPASS_CONDITIONS[1] : CrossOptions.OFF);
        values.set(LOWPASS_HZ, preset == CrossPreset.TIMBRE ? LOWPASS_CONDITIONS[1] : CrossOptions.OFF);
    }

    private static void setCondition(OptionValues values, String letter) {
        values.set(HIGHPASS_HZ, HIGHPASS_CONDITIONS[indexOf(letter) / LOWPASS_CONDITIONS.length]);
        values.set(LOWPASS_HZ, LOWPASS_CONDITIONS[indexOf(letter) % LOWPASS_CONDITIONS.length]);
    }

    private static int indexOf(String letter) {
        return LETTERS.indexOf(letter.toLowerCase(Locale.ROOT));
    }
}
