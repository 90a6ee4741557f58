package io.sonant.internal.options;

import io.sonant.data.EnvelopeMethod;
import io.sonant.data.PitchCurve;
import io.sonant.data.TimeMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The options of a shift, and those of a corpus's copies. */
public final class ShiftKeys {

    private static final Kind<Double> STEPS = Kind.number("N").from(-24, 24);

    /** The changes. */
    public static final OptionTable CHANGES = new OptionTable();

    public static final OptionKey<PitchCurve> PITCH = CHANGES.option(
            "pitch",
            Kind.of(Kind.RATIO.label(), Double.class, ShiftKeys::readPitch).where(any -> true, Kind.RATIO.limits()),
            PitchCurve.constant(1),
            "Multiply F0: 2 is an octave up.");
    public static final OptionKey<Double> SEMITONES = CHANGES.alias(
            "semitones",
            STEPS,
            "The same in equal-tempered semitones.",
            (values, steps) -> values.set(PITCH, ofSemitones(steps)));
    public static final OptionKey<PitchCurve> PITCH_CURVE = CHANGES.alias(
            "pitch_curve",
            Kind.of("FILE", Path.class, ShiftKeys::readPitch),
            "A ratio that changes: lines of the input's seconds and a ratio, joined linearly.",
            (values, curve) -> values.set(PITCH, curve));
    public static final OptionKey<String> SCALE = CHANGES.option(
            "scale",
            Kind.of("SCALE", String.class, Scale::read),
            null,
            "Pull each note to a scale: a key and a mode such as D:major, chromatic, or notes such as C,Eb,G.");

    /** An F0Track or a Path. */
    public static final OptionKey<Object> MELODY = CHANGES.option(
            "melody",
            Kind.of("FILE", Path.class, AnalysisKeys::readF0),
            null,
            "Sing this melody: a MIDI file or an F0 file.");

    public static final OptionKey<String> MELODY_TRACK = CHANGES.option(
            "melody_track",
            Kind.of("NAME|NUMBER", String.class, PlainValues::nameOrNumber),
            null,
            "The track of that MIDI file.");
    public static final OptionKey<Double> RETUNE_MS = CHANGES.option(
            "retune_ms",
            Kind.number("MS").from(0, 5000),
            250.0,
            "How slowly a note is corrected: 0 is the hard effect, and the default keeps vibrato and glides.");
    public static final OptionKey<Double> REFERENCE_HZ =
            CHANGES.option("reference_hz", Kind.HZ.from(300, 600), 440.0, "The A of a scale or a MIDI file.");
    public static final OptionKey<Double> TIME =
            CHANGES.option("time", Kind.RATIO, 1.0, "Multiply the duration: 2 is half the speed.");
    public static final OptionKey<TimeMap> TIME_MAP = CHANGES.option(
            "time_map",
            Kind.of("FILE", Path.class, ShiftKeys::readTimeMap),
            null,
            "Move moments to new times: lines of the input's and the output's seconds, joined linearly.");
    public static final OptionKey<Double> FORMANT =
            CHANGES.option("formant", Kind.RATIO, 1.0, "Move the formants: above 1 is a smaller person.");
    public static final OptionKey<EnvelopeMethod> ENVELOPE = CHANGES.option(
            "envelope",
            Kind.choice(EnvelopeMethod.class),
            EnvelopeMethod.SDCE_MFA,
            "The spectrum between the harmonics. Methods that pool frames apply only to held notes.");
    public static final OptionKey<Boolean> ENVELOPE_CORRECTION = CHANGES.flagOn(
            "envelope_correction", "As in the paper, do not make the envelope pass through the measured harmonics.");
    public static final OptionKey<Boolean> KEEP_CHANNELS = CHANGES.flag(
            "keep_channels", "Change every channel and keep the stereo image, instead of giving one channel.");
    public static final OptionKey<Double> PHASE_NOISE =
            CHANGES.option("phase_noise", Kind.number("SHARE").from(0, 1), 0.1, "Random phase in shifted harmonics.");
    public static final OptionKey<Long> SEED =
            CHANGES.option("seed", Kind.SEED, 0L, "Seeds the phase noise and the drawn ratios.");

    /** The copies of each recording of a corpus. */
    public static final OptionTable COPYING = new OptionTable();

    public static final OptionKey<Integer> COPIES = COPYING.option(
            "copies", Kind.COUNT.from(1, 10_000), 1, "The copies of each recording in a folder, with drawn ratios.");
    public static final OptionKey<List<Double>> PITCH_RANGE =
            COPYING.option("pitch_range", Kind.range(Kind.RATIO), null, "Draw each copy's pitch ratio.");
    public static final OptionKey<List<Double>> SEMITONES_RANGE = COPYING.alias(
            "semitones_range",
            Kind.range(STEPS),
            "The same in semitones.",
            (values, range) -> values.set(
                    PITCH_RANGE,
                    range.stream().map(steps -> StrictMath.pow(2, steps / 12)).toList()));
    public static final OptionKey<List<Double>> TIME_RANGE =
            COPYING.option("time_range", Kind.range(Kind.RATIO), null, "Draw each copy's time ratio.");
    public static final OptionKey<List<Double>> FORMANT_RANGE =
            COPYING.option("formant_range", Kind.range(Kind.RATIO), null, "Draw each copy's formant ratio.");
    public static final OptionKey<String> FORMAT = COPYING.option(
            "format",
            Kind.of("ENDING", String.class, ShiftKeys::ending),
            "wav",
            "The copies' format: wav, flac, mp3, ogg or opus.");

    static {
        CHANGES.conflict(PITCH, SEMITONES, PITCH_CURVE);
        CHANGES.conflict(SCALE, MELODY);
        CHANGES.conflict(TIME, TIME_MAP);
        COPYING.conflict(PITCH_RANGE, SEMITONES_RANGE);
    }

    /** All of one shift. */
    public static final OptionTable TABLE = new OptionTable(CHANGES, AnalysisKeys.SOURCE);

    private ShiftKeys() {}

    private static PitchCurve ofSemitones(double semitones) {
        return PitchCurve.constant(Math.pow(2, semitones / 12));
    }

    private static PitchCurve readPitch(Object given) {
        if (given instanceof Map) {
            return PitchCurve.of(PlainValues.column(given, "seconds"), PlainValues.column(given, "ratios"));
        }
        return given instanceof PitchCurve curve ? curve : PitchCurve.constant(PlainValues.number(given));
    }

    private static TimeMap readTimeMap(Object given) {
        return given instanceof TimeMap map
                ? map
                : TimeMap.of(PlainValues.column(given, "seconds"), PlainValues.column(given, "output_seconds"));
    }

    private static String ending(Object given) {
        if (given instanceof String text && text.matches("\\.?[A-Za-z0-9]{1,5}")) {
            return text.replace(".", "").toLowerCase(Locale.ROOT);
        }
        throw new PlainValues.WrongKind(given, "an ending, such as flac");
    }
}
