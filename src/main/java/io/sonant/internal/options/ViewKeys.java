package io.sonant.internal.options;

import io.sonant.data.EnvelopeMethod;
import java.nio.file.Path;
import java.util.List;

/** The options of a spectrogram and of a picture, which both show a stretch of a recording. */
public final class ViewKeys {
    /** The stretch. */
    public static final OptionTable SPAN = new OptionTable();

    public static final OptionKey<Double> START =
            SPAN.option("start", "startSeconds", Kind.SECONDS.atLeast(0), 0.0, "Begin at this time.");
    public static final OptionKey<Double> END =
            SPAN.option("end", "endSeconds", Kind.SECONDS, null, "Stop before this time, and not at the sound's end.");

    /** What only a spectrogram has. */
    public static final OptionTable ROWS = new OptionTable();

    public static final OptionKey<Integer> STRIDE =
            ROWS.option("stride", Kind.COUNT.atLeast(1), 1, "The samples between rows.");
    public static final OptionKey<Boolean> GROUP_DELAY = ROWS.flag("group_delay", "");

    /** What only a picture has. */
    public static final OptionTable PICTURE = new OptionTable();

    private static final Kind<Integer> PIXELS = Kind.integer("PIXELS").from(300, 8000);

    public static final OptionKey<Double> AT = PICTURE.option(
            "at",
            "atSeconds",
            Kind.SECONDS.atLeast(0),
            null,
            "Draw one frame: harmonics, amplitude range and methods.");
    public static final OptionKey<List<EnvelopeMethod>> METHODS = PICTURE.option(
            "methods",
            Kind.several("NAME,...", EnvelopeMethod.class, given -> PlainValues.choices(given, EnvelopeMethod.class)),
            List.of(),
            "The envelope's method, or several for one frame.");
    public static final OptionKey<Double> MAX_HZ = PICTURE.option(
            "max_hz",
            Kind.HZ.where(hz -> hz >= 100, "at least 100"),
            null,
            "The top frequency. Unset, it is 8000 or half the rate.");
    public static final OptionKey<Boolean> FORMANTS =
            PICTURE.flag("formants", "Find and draw F1 to F4. Saved ones are always drawn.");
    public static final OptionKey<Boolean> SPECTRA =
            PICTURE.flag("spectrogram", "Draw the per-sample spectrogram in place of the envelope.");
    public static final OptionKey<Boolean> DELAYS = PICTURE.flag("group_delay", "Draw its group delay.");
    public static final OptionKey<Path> TEXTGRID =
            PICTURE.option("textgrid", Kind.path("FILE"), null, "Draw this TextGrid's tiers of intervals.");
    public static final OptionKey<String> TITLE =
            PICTURE.option("title", Kind.text("TEXT"), null, "The title, in place of the file's name and the caption.");
    public static final OptionKey<Boolean> GREY =
            PICTURE.flag("grey", "Draw in shades of grey, with black for the most power.");
    public static final OptionKey<Double> RANGE_DB =
            PICTURE.option("range_db", Kind.number("DB").from(1, 300), 80.0, "How far the shades reach under the top.");
    public static final OptionKey<Double> MAX_DB = PICTURE.option(
            "max_db",
            Kind.number("DB").from(-300, 300),
            null,
            "The level of the top shade. Unset, it follows the picture's peak.");
    public static final OptionKey<Integer> WIDTH = PICTURE.option("width", PIXELS, 1200, "The width.");
    public static final OptionKey<Integer> HEIGHT = PICTURE.option("height", PIXELS, 720, "The height.");

    /** All of a spectrogram. */
    public static final OptionTable SPECTROGRAM =
            new OptionTable(SPAN, ROWS, AnalysisKeys.FRAMES, AnalysisKeys.SOURCE).accepting(AnalysisKeys.TABLE);

    /** All of a picture. */
    public static final OptionTable PLOT = new OptionTable(
                    SPAN, PICTURE, AnalysisKeys.FORMANTS, AnalysisKeys.FRAMES, AnalysisKeys.SOURCE)
            .accepting(AnalysisKeys.TABLE);

    private ViewKeys() {}
}
