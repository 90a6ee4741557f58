package io.sonant.internal.analysis.features;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Feature;
import io.sonant.internal.analysis.features.FeatureSpec.Rows;
import io.sonant.internal.analysis.features.Measure.Frames;
import io.sonant.internal.compute.CodedBands;
import io.sonant.internal.compute.FrameArray;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.envelope.cepstral.EnvelopeCepstra;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.phonetics.CepstralPeak;
import io.sonant.internal.phonetics.Energy;
import io.sonant.internal.phonetics.HarmonicDifference;
import io.sonant.internal.phonetics.Harmonicity;
import io.sonant.internal.phonetics.formants.FormantTracks;
import io.sonant.internal.phonetics.report.ReportRows;
import io.sonant.internal.phonetics.report.VoiceReport;
import io.sonant.internal.pitch.F0Contours;
import io.sonant.internal.vocoder.MelCepstrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;

/** Declares each feature. */
public final class Features {
    /** In the order of a table's columns. */
    public static final List<FeatureSpec> ALL = List.of(
            contour(Feature.F0, "Hz", input -> F0Contours.hz(input.recording())),
            contour(Feature.LF0, "ln Hz", input -> F0Contours.logHz(input.recording(), input.warnings()::add)),
            contour(Feature.VUV, "0 or 1", input -> F0Contours.voiced(input.recording())),
            spectra(Feature.ENVELOPE, "power", FrameArray.ENVELOPE).ofEnvelope().revised(2),
            spectra(Feature.RANGE, "power", FrameArray.ENVELOPE_MIN, FrameArray.ENVELOPE_MAX)
                    .changedBy(AnalysisKeys.FAST)
                    .revised(2),
            spectra(Feature.APERIODICITY, "amplitude ratio", FrameArray.APERIODICITY)
                    .revised(2),
            new FeatureSpec(
                            Feature.CEPSTRUM,
                            Shape.sized((options, rate) -> EnvelopeCepstra.order(options, rate) + 1),
                            "ln amplitude",
                            List.of(FrameArray.ENVELOPE),
                            Features::cepstrum)
                    .ofEnvelope()
                    .changedBy(AnalysisKeys.CEPSTRUM_ORDER)
                    .revised(2),
            coded(Feature.MCEP, "ln amplitude", FrameArray.MCEP, Features::mcepColumns, Features::describeMcep)
                    .ofEnvelope()
                    .changedBy(AnalysisKeys.MCEP_ORDER, AnalysisKeys.MCEP_ALPHA)
                    .revised(2),
            coded(Feature.BAP, "dB", FrameArray.BAP, (options, rate) -> CodedBands.count(rate), Features::checkBands)
                    .revised(2),
            new FeatureSpec(Feature.FORMANTS, Shape.fixed(FormantTracks.FORMANTS), "Hz", List.of(), Features::formants)
                    .changedBy(AnalysisKeys.FORMANT_CEILING)
                    .revised(2)
                    .summedUp(formantMeasures()),
            measured(Feature.ENERGY, "dB", Energy::of).summedUp(Frames.ALL, 2),
            measured(Feature.HNR, "dB", Harmonicity::of).summedUp(Frames.VOICED, 2),
            measured(Feature.CPP, "dB", CepstralPeak::of).summedUp(Frames.ALL, 2),
            measured(Feature.H1H2, "dB", HarmonicDifference::of).summedUp(Frames.VOICED, 2),
            contour(Feature.VOICING, "0 to 1", input -> input.voicing().get()).summedUp(Frames.ALL, 3),
            new FeatureSpec(
                            Feature.VOICE_REPORT,
                            Shape.fixed(VoiceReport.COLUMNS),
                            "sums",
                            List.of(),
                            Features::voiceReport)
                    .reportedAs(reportColumns()));

    private static final int GROUP_VALUES = 1 << 16;

    private Features() {}

    /** The declaration of a feature. */
    public static FeatureSpec of(Feature feature) {
        return ofArray(feature.arrayNames().get(0))
                .orElseThrow(() -> new IllegalStateException(feature + " is not declared in Features.ALL"));
    }

    /** The declaration that has an array, such as {@code envelope-min}. */
    public static Optional<FeatureSpec> ofArray(String name) {
        return ALL.stream()
                .filter(spec -> spec.feature().arrayNames().contains(name))
                .findFirst();
    }

    /** Whether an array has the shape (frames,). */
    public static boolean isVector(String array) {
        return ofArray(array).filter(spec -> spec.shape().equals(Shape.VALUE)).isPresent();
    }

    /** One value for each frame, found for the whole recording at once. */
    private static FeatureSpec contour(Feature feature, String unit, Function<FeatureInput, float[]> whole) {
        Function<float[], Rows> cut =
                values -> (array, first, count, computed) -> Arrays.copyOfRange(values, first, first + count);
        return new FeatureSpec(feature, Shape.VALUE, unit, List.of(), whole.andThen(cut));
    }

    /** One value for each frame, measured on the sound around it. */
    private static FeatureSpec measured(Feature feature, String unit, FrameMeasurement measurement) {
        Function<FeatureInput, Rows> prepare =
                input -> (array, first, count, computed) -> inFixedGroups(measurement, input.recording(), first, count);
        return new FeatureSpec(feature, Shape.VALUE, unit, List.of(), prepare);
    }

    /** A frame's last bits may depend on those computed with it, and the caller's blocks on the other features. */
    private static float[] inFixedGroups(FrameMeasurement measurement, Recording recording, int first, int count) {
        float[] values = new float[count];
        int size = recording.blockFrames(GROUP_VALUES);
        for (int start = first - first % size; start < first + count; start += size) {
            float[] group = measurement.of(
                    recording, start, Math.min(size, recording.grid().frames() - start));
            int from = Math.max(first, start);
            System.arraycopy(
                    group, from - start, values, from - first, Math.min(first + count, start + group.length) - from);
        }
        return values;
    }

    /** Spectra, as the back end returns them. */
    private static FeatureSpec spectra(Feature feature, String unit, FrameArray... arrays) {
        Rows rows = (array, first, count, computed) -> computed.get(arrays[array]);
        return new FeatureSpec(feature, Shape.BINS, unit, List.of(arrays), input -> rows);
    }

    /** A code of a spectrum, as the back end returns it. */
    private static FeatureSpec coded(
            Feature feature,
            String unit,
            FrameArray code,
            ToIntBiFunction<AnalysisOptions, Integer> width,
            BiConsumer<FeatureInput, Integer> remarks) {
        Function<FeatureInput, Rows> prepare = input -> {
            remarks.accept(input, input.recording().rate());
            return (array, first, count, computed) -> computed.get(code);
        };
        return new FeatureSpec(feature, Shape.sized(width), unit, List.of(code), prepare);
    }

    private static Rows cepstrum(FeatureInput input) {
        int fftSize = input.recording().fftSize();
        int order = EnvelopeCepstra.order(input.options(), input.recording().rate());
        return (array, first, count, computed) -> EnvelopeCepstra.of(computed.get(FrameArray.ENVELOPE), fftSize, order);
    }

    private static int mcepColumns(AnalysisOptions options, int rate) {
        return MelCepstrum.of(options, rate).order() + 1;
    }

    private static void describeMcep(FeatureInput input, int rate) {
        MelCepstrum coding = MelCepstrum.of(input.options(), rate);
        input.facts().put("mcep_order", coding.order());
        input.facts().put("mcep_alpha", coding.alpha());
    }

    private static void checkBands(FeatureInput input, int rate) {
        if (CodedBands.countInWorld(rate) == 0) {
            input.warnings()
                    .add("WORLD's code has no band under a rate of 12000 Hz, so bap has one at " + rate / 4
                            + " Hz, which only Sonant decodes");
        }
    }

    private static Rows formants(FeatureInput input) {
        FormantTracks tracks =
                new FormantTracks(input.recording(), input.options().formantCeiling(), input.engine());
        input.facts().put("formant_ceiling", tracks.ceiling());
        return (array, first, count, computed) ->
                array == 0 ? tracks.frequencies(first, count) : tracks.bandwidths(first, count);
    }

    private static Rows voiceReport(FeatureInput input) {
        VoiceReport report = new VoiceReport(
                input.recording(), input.uncleaned(), input.engine().workers());
        return (array, first, count, computed) -> report.rows(first, count);
    }

    private static List<Statistic> reportColumns() {
        List<Statistic> columns = new ArrayList<>();
        ReportRows.MEASURES.forEach((name, measure) -> columns.add(new Statistic(
                name,
                Feature.VOICE_REPORT.toString(),
                4,
                (rows, hop) -> measure.applyAsDouble(new ReportRows(rows, hop)))));
        return columns;
    }

    /** From f1 to b4. */
    private static List<Measure> formantMeasures() {
        List<Measure> measures = new ArrayList<>();
        for (String array : Feature.FORMANTS.arrayNames()) {
            for (int k = 0; k < FormantTracks.FORMANTS; k++) {
                measures.add(new Measure(array.substring(0, 1) + (k + 1), array, k, Frames.POSITIVE, 1));
            }
        }
        return measures;
    }

    @FunctionalInterface
    private interface FrameMeasurement {
        float[] of(Recording recording, int first, int count);
    }
}
