package io.sonant.internal.options;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.F0Unit;
import io.sonant.data.Feature;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The options of an analysis, in the parts that other calls share. */
public final class AnalysisKeys {
    /** Where the voice and its F0 come from. */
    public static final OptionTable SOURCE = new OptionTable();

    /** An F0Track or a Path. */
    public static final OptionKey<Object> F0 = SOURCE.option(
            "f0",
            Kind.of("FILE|DIR", Path.class, AnalysisKeys::readF0),
            null,
            "Use this F0 and estimate none: a table, a value per frame, or a file of Praat, REAPER or SPTK.");

    public static final OptionKey<F0Unit> F0_UNIT = SOURCE.option(
            "f0_unit", Kind.choice(F0Unit.class), null, "The unit in that file, if its header or ending does not say.");
    public static final OptionKey<Double> F0_CONFIDENCE = SOURCE.option(
            "f0_confidence",
            Kind.number("X").from(0, 1),
            null,
            "A point in that file with a lower confidence is unvoiced. Unset, the file's voicing flag decides, or else "
                    + AnalysisKeys.USUAL_CONFIDENCE + ".");
    public static final OptionKey<Double> F0_OFFSET_MS = SOURCE.option(
            "f0_offset_ms",
            Kind.number("MS").from(-60_000, 60_000),
            null,
            "Add this to the given F0's times, such as half a window if they mark its left edge.");
    public static final OptionKey<Double> F0_MIN = SOURCE.option("f0_min", Kind.HZ.atLeast(10), 50.0, "The lowest F0.");
    public static final OptionKey<Double> F0_MAX =
            SOURCE.option("f0_max", Kind.HZ.above(10), 1100.0, "The highest F0.");
    public static final OptionKey<Integer> CHANNEL =
            SOURCE.option("channel", Kind.COUNT.atLeast(0), null, "Take this channel, and not the mean of all.");

    /** The grid of frames. */
    public static final OptionTable FRAMES = new OptionTable();

    public static final OptionKey<Double> HOP_MS =
            FRAMES.option("hop_ms", Kind.number("MS").above(0), 5.0, "The distance between frames.");
    public static final OptionKey<Integer> HOP_SAMPLES =
            FRAMES.option("hop_samples", Kind.COUNT.atLeast(1), null, "The same in samples, after any resampling.");
    public static final OptionKey<Integer> FFT_SIZE = FRAMES.option(
            "fft_size",
            Kind.COUNT.where(
                    size -> size > 0 && Integer.bitCount(size) == 1 && size <= AnalysisOptions.MAX_FFT_SIZE,
                    "a power of two up to " + AnalysisOptions.MAX_FFT_SIZE),
            null,
            "The FFT size. Unset, it is the least above 3 * rate / lowest F0.");
    public static final OptionKey<Integer> RATE =
            FRAMES.option("rate", Kind.integer("HZ").from(Audio.MIN_RATE, Audio.MAX_RATE), null, "Resample first.");

    /** The features and their methods. */
    public static final OptionTable METHODS = new OptionTable();

    public static final OptionKey<Set<Feature>> FEATURES = METHODS.option(
            "features",
            Kind.several("NAME,...", Feature.class, given -> setOf(PlainValues.choices(given, Feature.class))),
            setOf(List.of(Feature.F0, Feature.ENVELOPE)),
            "What to compute.");
    public static final OptionKey<EnvelopeMethod> METHOD = METHODS.option(
            "method", Kind.choice(EnvelopeMethod.class), EnvelopeMethod.TANDEM_STRAIGHT, "The envelope's method.");
    public static final OptionKey<Boolean> FAST =
            METHODS.flag("fast", "For multi-frame: take only as many shifts per period as it needs.");
    public static final OptionKey<Double> ORDER_FACTOR = METHODS.option(
            "order_factor",
            Kind.number("X").from(0.1, 3),
            null,
            "For cepstral methods: the order over rate / (2 F0). Unset, it is the method's own.");
    public static final OptionKey<Double> WINDOW_SECONDS = METHODS.option(
            "window_seconds",
            Kind.SECONDS.where(seconds -> seconds > 0 && seconds <= 5, "above 0 and at most 5 s"),
            0.4,
            "");
    public static final OptionKey<Double> WINDOW_MS = METHODS.scaled(
            "window_ms", "MS", WINDOW_SECONDS, 1000, "For methods that pool frames: the longest time to pool.");
    public static final OptionKey<Boolean> REALIGN =
            METHODS.flagOn("realign", "For sdce-mfa: keep the pooled level instead of the centre frame's.");
    public static final OptionKey<Boolean> PENALTY =
            METHODS.flagOn("penalty", "For sdce-mfa and dce-mfa: use the paper's plain least squares.");
    public static final OptionKey<Integer> CEPSTRUM_ORDER = METHODS.option(
            "cepstrum_order",
            Kind.COUNT.atLeast(1),
            null,
            "The order of cepstrum. Unset, it follows the rate and the lowest F0.");
    public static final OptionKey<Integer> MCEP_ORDER = METHODS.option(
            "mcep_order", Kind.COUNT.atLeast(1), null, "The order of mcep. Unset, it is the usual one for the rate.");
    public static final OptionKey<Double> MCEP_ALPHA = METHODS.option(
            "mcep_alpha",
            Kind.number("X").where(alpha -> Math.abs(alpha) < 1, "between -1 and 1"),
            null,
            "The all-pass constant of mcep. Unset, it is the usual one for the rate.");

    /** The formants, which a picture also shows. */
    public static final OptionTable FORMANTS = new OptionTable();

    public static final OptionKey<Double> FORMANT_CEILING = FORMANTS.option(
            "formant_ceiling",
            Kind.HZ.from(2000, 12_000),
            null,
            "The voice has five formants under it. Unset, it follows the voice.");

    /** The least confidence of a voiced point, if nothing else says. */
    public static final double USUAL_CONFIDENCE = 0.5;

    static {
        FRAMES.conflict(HOP_MS, HOP_SAMPLES);
    }

    /** All of them. */
    public static final OptionTable TABLE = new OptionTable(METHODS, FORMANTS, FRAMES, SOURCE);

    private AnalysisKeys() {}

    /** The value of {@link #FEATURES}. */
    public static Set<Feature> setOf(Collection<Feature> features) {
        if (features.isEmpty()) {
            throw new IllegalArgumentException("no feature is asked for");
        }
        return Collections.unmodifiableSet(EnumSet.copyOf(features));
    }

    static Object readF0(Object given) {
        if (given instanceof Map) {
            return F0Track.of(PlainValues.column(given, "seconds"), PlainValues.column(given, "hz"));
        } else if (given instanceof String || given instanceof Path) {
            return PlainValues.path(given);
        } else if (given instanceof F0Track) {
            return given;
        }
        throw new PlainValues.WrongKind(given, "a file or a track");
    }
}
