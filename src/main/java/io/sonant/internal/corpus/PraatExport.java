package io.sonant.internal.corpus;

import io.sonant.data.CorpusSummary;
import io.sonant.internal.analysis.SavedArray;
import io.sonant.internal.analysis.SavedResult;
import io.sonant.internal.io.f0.PraatWriter;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.io.results.ResultFolder;
import io.sonant.internal.options.AnalysisKeys;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Writes a folder of results as Praat's files. One that was corrected since an earlier export is kept, unless forced. */
public final class PraatExport {
    /** Not a .json, which would pass for a result where the two folders are one. */
    private static final String RECORD = ".sonant-export";

    private final Path output;
    private final boolean force;
    private final Consumer<String> warnings;
    private final Map<String, String> failures = new LinkedHashMap<>();
    private int written;
    private double seconds;

    private PraatExport(Path output, boolean force, Consumer<String> warnings) {
        this.output = output;
        this.force = force;
        this.warnings = warnings;
    }

    /** Exports every recording. One that fails does not stop the others. */
    public static CorpusSummary write(Path folder, Path output, boolean force, Consumer<String> warnings) {
        ResultFolder results = new ResultFolder(folder);
        PraatExport export = new PraatExport(output, force, warnings);
        results.forEach(
                export::export,
                length -> export.seconds += length,
                (stem, cause) -> export.failures.put(Stem.display(stem), String.valueOf(cause.getMessage())));
        if (export.written == 0 && export.failures.isEmpty()) {
            throw results.empty();
        }
        return new Tally.Summary(export.written, 0, Collections.unmodifiableMap(export.failures), export.seconds);
    }

    private double export(Path relative, Manifest manifest) {
        try (SavedResult saved = SavedResult.strict(manifest, warnings)) {
            Map<String, String> texts = texts(saved);
            if (texts.isEmpty()) {
                throw manifest.failure(
                        "it has neither f0 nor formants; analyze with " + AnalysisKeys.FEATURES + " f0,formants");
            }
            Stem stem = new Stem(output.resolve(relative));
            OwnFiles files = new OwnFiles(stem, RECORD, false);
            Map<String, Object> about = Map.of("source", manifest.text("source", Stem.display(relative)));
            if (!force) {
                files.requireReplaceable(List.copyOf(texts.keySet()));
                files.record()
                        .filter(record -> !record.text("source", "").equals(about.get("source")))
                        .ifPresent(record -> {
                            throw Replacing.refusal(
                                    stem.file(texts.keySet().iterator().next()), "is of another recording");
                        });
            }
            Map<String, String> contents = new LinkedHashMap<>();
            texts.forEach((ending, text) -> {
                try (AtomicFiles.Pending file = AtomicFiles.begin(stem.file(ending))) {
                    file.write(StandardCharsets.UTF_8.encode(text));
                    contents.put(ending, file.fingerprint());
                    files.announce(ending, file.fingerprint(), about);
                    file.commit();
                }
            });
            files.finish(contents, file -> false, about);
            written++;
            return (double) saved.grid().samples() / saved.grid().rate();
        }
    }

    /** By ending. */
    private static Map<String, String> texts(SavedResult saved) {
        int frames = saved.grid().frames();
        PraatWriter writer = new PraatWriter(saved.grid());
        Map<String, String> texts = new LinkedHashMap<>();
        if (saved.names().contains("f0")) {
            double[] hz = Arrays.copyOf(saved.array("f0").readHz(), frames);
            texts.put(".Pitch", writer.pitch(hz));
            texts.put(".PitchTier", writer.pitchTier(hz));
        }
        if (saved.names().contains("formants")) {
            SavedArray formants = saved.array("formants");
            texts.put(
                    ".Formant",
                    writer.formant(
                            formants.read(0, frames), saved.array("bandwidths").read(0, frames), formants.columns()));
        }
        return texts;
    }
}
