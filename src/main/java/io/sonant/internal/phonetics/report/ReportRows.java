package io.sonant.internal.phonetics.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The rows of a {@link VoiceReport} for the frames of an interval, and the measures that follow from them.
 *
 * @param values [frames][columns]
 */
@SuppressWarnings("ArrayRecordComponent")
public record ReportRows(float[] values, double hopSeconds) {
    /** Each measure by the name of its column in a table. One that cannot be known is NaN. */
    public static final Map<String, ToDoubleFunction<ReportRows>> MEASURES = measures();

    /** A mean of fewer terms says nothing. */
    private static final int LEAST_TERMS = 2;

    private static Map<String, ToDoubleFunction<ReportRows>> measures() {
        Map<String, ToDoubleFunction<ReportRows>> measures = new LinkedHashMap<>();
        measures.put("periods", rows -> rows.sum(VoiceReport.PERIODS));
        for (Perturbation kind : Perturbation.values()) {
            measures.put(kind.name().toLowerCase(Locale.ROOT), rows -> rows.perturbation(kind));
        }
        measures.put("voice_breaks", rows -> rows.breaks(0));
        measures.put("voice_breaks_percent", rows -> 100 * rows.breaks(1) / (rows.frames() * rows.hopSeconds));
        measures.put(
                "cpps",
                rows -> rows.column(VoiceReport.CPPS)
                        .filter(db -> db > 0)
                        .average()
                        .orElse(Double.NaN));
        measures.put("vibrato_rate", rows -> rows.median(VoiceReport.VIBRATO_RATE));
        measures.put("vibrato_extent", rows -> rows.median(VoiceReport.VIBRATO_EXTENT));
        return Collections.unmodifiableMap(measures);
    }

    /** In per cent, or in dB. */
    private double perturbation(Perturbation kind) {
        int column = VoiceReport.TERMS + 2 * kind.ordinal();
        if (sum(column) < LEAST_TERMS || sum(VoiceReport.PERIODS) < kind.points + 1) {
            return Double.NaN;
        }
        return kind == Perturbation.SHIMMER_DB
                ? mean(column)
                : 100 * mean(column) / mean(kind.isOfPeriods() ? VoiceReport.PERIODS : VoiceReport.AMPLITUDES);
    }

    /** The count, or with {@code part} 1 the seconds, of those that also begin within the rows. */
    private double breaks(int part) {
        if (sum(VoiceReport.PERIODS) == 0) {
            return Double.NaN;
        }
        return IntStream.range(0, frames())
                .filter(row -> at(row, VoiceReport.BREAKS + 1) <= (row + 0.5) * hopSeconds)
                .mapToDouble(row -> at(row, VoiceReport.BREAKS + part))
                .sum();
    }

    private double median(int column) {
        double[] known = column(column).filter(value -> value > 0).sorted().toArray();
        return known.length > 0 ? known[known.length / 2] : Double.NaN;
    }

    private double mean(int count) {
        return sum(count + 1) / sum(count);
    }

    private double sum(int column) {
        return column(column).sum();
    }

    private DoubleStream column(int column) {
        return IntStream.range(0, frames()).mapToDouble(row -> at(row, column));
    }

    private float at(int row, int column) {
        return values[row * VoiceReport.COLUMNS + column];
    }

    private int frames() {
        return values.length / VoiceReport.COLUMNS;
    }
}
