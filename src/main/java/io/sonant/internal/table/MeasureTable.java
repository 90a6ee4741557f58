package io.sonant.internal.table;

import io.sonant.data.TableOptions;
import io.sonant.data.TableSummary;
import io.sonant.internal.analysis.SavedResult;
import io.sonant.internal.analysis.features.Features;
import io.sonant.internal.analysis.features.Measure;
import io.sonant.internal.analysis.features.Revisions;
import io.sonant.internal.analysis.features.Statistic;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.results.FailureList;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.io.results.ResultFolder;
import io.sonant.internal.io.text.TextGrid.Interval;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.TableKeys;
import io.sonant.internal.plot.Labels;
import io.sonant.internal.plot.Pictures;
import io.sonant.internal.plot.VowelSpace;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the table of a folder of results. A first pass over the JSON files finds which measures are stored anywhere, and
 * so the columns. The second writes each recording's rows as it reads them.
 */
public final class MeasureTable implements TableSummary {
    /** Without this mark a spreadsheet takes UTF-8 for the local code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final @Nullable Annotations annotations;
    private final List<Measure> measures;
    private final List<Statistic> statistics;
    private final TableOptions options;
    private final List<VowelSpace.Token> vowels = new ArrayList<>();
    private final Consumer<String> warnings;
    private final Map<String, String> failures = new LinkedHashMap<>();
    private int recordings;
    private int older;
    private long rows;

    private MeasureTable(ResultFolder results, TableOptions options, Consumer<String> warnings) {
        this.warnings = warnings;
        this.options = options;
        annotations = options.textgrids()
                .map(folder -> new Annotations(folder, options))
                .orElse(null);
        Set<String> stored = new HashSet<>();
        results.forEach(
                (stem, manifest) -> {
                    try (SavedResult saved = SavedResult.lenient(manifest, warning -> {})) {
                        return saved.names();
                    }
                },
                stored::addAll,
                (stem, cause) -> {}); // The second pass meets it again.
        measures = Features.ALL.stream()
                .flatMap(spec -> spec.measures().stream())
                .filter(measure -> stored.contains(measure.array()))
                .toList();
        statistics = Features.ALL.stream()
                .flatMap(spec -> spec.statistics().stream())
                .filter(statistic -> stored.contains(statistic.array()))
                .toList();
        if (options.chart().isPresent() && !stored.isEmpty() && !stored.contains("formants")) {
            throw new IllegalArgumentException(
                    TableKeys.CHART + " needs formants, and no result has them; analyze with " + AnalysisKeys.FEATURES
                            + " f0,formants");
        }
    }

    /** Writes the file, unless every recording failed. */
    public static TableSummary write(Path folder, Path csv, TableOptions options, Consumer<String> warnings) {
        Outputs.refuseOtherFormat(csv, "csv", "the table is CSV");
        options.chart().ifPresent(Pictures::requireDrawable);
        ResultFolder results = new ResultFolder(folder);
        MeasureTable table = new MeasureTable(results, options, warnings);
        try (AtomicFiles.Pending file = AtomicFiles.begin(csv)) {
            file.write(StandardCharsets.UTF_8.encode(table.header()));
            results.forEach(
                    table::rowsOf,
                    lines -> file.write(StandardCharsets.UTF_8.encode(lines)),
                    (stem, cause) -> table.failures.put(Stem.display(stem), String.valueOf(cause.getMessage())));
            if (table.recordings > 0) {
                file.commit();
            } else if (table.failures.isEmpty()) {
                throw results.empty();
            }
        }
        if (table.recordings > 0 && table.rows == 0 && options.labels().isPresent()) {
            warnings.accept("no label matches " + TableKeys.LABELS + " "
                    + FileErrors.quote(options.labels().get()) + ", so the table has no rows");
        }
        if (table.recordings > 0) {
            options.chart().ifPresent(file -> VowelSpace.draw(table.vowels, file, warnings));
        }
        if (table.older > 0) {
            warnings.accept(Revisions.warning(Stem.display(folder), table.older));
        }
        Path unanalysed = folder.resolve(FailureList.FILE_NAME);
        if (unanalysed.toFile().length() > 0) {
            warnings.accept(Stem.display(unanalysed) + ": lists recordings that analyze failed on, which have no rows");
        }
        return table;
    }

    @Override
    public long rows() {
        return rows;
    }

    @Override
    public Map<String, String> failures() {
        return Collections.unmodifiableMap(failures);
    }

    private String header() {
        List<String> names =
                new ArrayList<>(annotations == null ? List.of("file") : List.of("file", "label", "start", "end"));
        names.add("duration");
        names.addAll(IntervalFrames.F0_COLUMNS);
        for (Measure measure : measures) {
            names.addAll(List.of(measure.name() + "_median", measure.name() + "_mid"));
        }
        statistics.forEach(statistic -> names.add(statistic.name()));
        for (Measure measure : contours()) {
            options.points().forEach(percent -> names.add(measure.name() + "_" + Labels.number(percent, 6)));
        }
        options.withTier()
                .ifPresent(tier -> names.add(
                        2,
                        new CsvRow()
                                .text(names.contains(tier) ? "tier_" + tier : tier)
                                .toString()
                                .strip()));
        return BYTE_ORDER_MARK + String.join(",", names) + "\r\n";
    }

    private List<Measure> contours() {
        return Stream.concat(Stream.of(IntervalFrames.F0), measures.stream()).toList();
    }

    /** All of a recording's rows, so that one that fails leaves none. */
    private String rowsOf(Path stem, Manifest manifest) {
        try (SavedResult saved = SavedResult.strict(manifest, warnings)) {
            double seconds = (double) saved.grid().samples() / saved.grid().rate();
            List<Annotations.Labelled> intervals = annotations == null
                    ? List.of(new Annotations.Labelled(new Interval(0, seconds, ""), ""))
                    : annotations.of(stem, seconds);
            List<VowelSpace.Token> tokens = new ArrayList<>();
            String name = Stem.display(stem) + manifest.sourceEnding();
            StringBuilder lines = new StringBuilder();
            for (Annotations.Labelled labelled : intervals) {
                Interval interval = labelled.interval();
                CsvRow row = new CsvRow().text(name);
                if (annotations != null) {
                    row.text(interval.label());
                    options.withTier().ifPresent(tier -> row.text(labelled.enclosing()));
                    row.number(interval.start(), 6).number(interval.end(), 6);
                }
                row.number(interval.end() - interval.start(), 6);
                IntervalFrames frames = new IntervalFrames(saved, interval.start(), interval.end());
                frames.addF0(row);
                measures.forEach(measure -> frames.add(measure, row));
                statistics.forEach(statistic -> frames.add(statistic, row));
                contours().forEach(measure -> frames.addPoints(measure, options.points(), row));
                lines.append(row);
                if (options.chart().isPresent()) {
                    tokens.add(new VowelSpace.Token(
                            annotations != null ? interval.label().strip() : name,
                            frames.steadyFormant(0),
                            frames.steadyFormant(1)));
                }
            }
            vowels.addAll(tokens);
            recordings++;
            older += Revisions.areOlder(manifest) ? 1 : 0;
            rows += intervals.size();
            return lines.toString();
        }
    }
}
