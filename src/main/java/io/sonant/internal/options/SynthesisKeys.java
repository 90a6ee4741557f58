package io.sonant.internal.options;

/** The options of the vocoder. */
public final class SynthesisKeys {
    public static final OptionTable TABLE = new OptionTable();

    public static final OptionKey<Double> PITCH =
            TABLE.option("pitch", Kind.RATIO.from(0.1, 10), 1.0, "Multiply F0: 2 is an octave up.");
    public static final OptionKey<Double> TIME =
            TABLE.option("time", Kind.RATIO.from(0.01, 100), 1.0, "Multiply the duration.");
    public static final OptionKey<Double> FORMANT =
            TABLE.option("formant", Kind.RATIO, 1.0, "Multiply the envelope's frequencies.");
    public static final OptionKey<Boolean> FROM_MCEP =
            TABLE.flag("from_mcep", "Use the mel-cepstra even if there is an envelope.");
    public static final OptionKey<Long> SEED = TABLE.option("seed", Kind.SEED, 0L, "Seeds the noise.");

    private SynthesisKeys() {}
}
