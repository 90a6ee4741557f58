package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Feature;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.analysis.Analyzer;
import io.sonant.internal.analysis.SavedResult;
import io.sonant.internal.analysis.features.ArrayLayout;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.io.audio.LoadedAudio;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.results.Json;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.options.RunKeys;
import io.sonant.internal.voice.F0Source;
import io.sonant.internal.voice.VoiceInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Analyses one entry into its files, unless they are already there. */
final class AnalysisJob implements CorpusTask.Job {
    private final Entry entry;
    private final AnalysisOptions options;
    private final OutputFolder output;
    private final boolean sync;
    private final Stem stem;
    private final Map<String, Object> settings;
    private final String stamp;

    AnalysisJob(Entry entry, AnalysisOptions options, OutputFolder output, boolean sync) {
        this.entry = entry;
        this.options = options;
        this.output = output;
        this.sync = sync;
        this.stem = new Stem(output.path().resolve(entry.stem()));
        this.settings = Settings.of(options);
        // Taken before reading: if the file changes meanwhile, the next run sees it.
        this.stamp = Fingerprint.stamp(entry.source());
    }

    @Override
    public boolean isFinished() {
        Path path = stem.file(Manifest.ENDING);
        if (!Files.exists(path)) {
            return false;
        }
        Manifest manifest;
        boolean foreign;
        try {
            manifest = Manifest.readAnyVersion(path);
            foreign = !manifest.has("format_version") || manifest.whole("format_version") > Manifest.FORMAT_VERSION;
        } catch (SonantException unreadable) {
            if (Manifest.isOtherJson(path)) {
                throw wouldBeLost(path);
            }
            return false;
        }
        if (foreign) {
            throw wouldBeLost(path);
        }
        try {
            return manifest.matches("settings", Json.compact(settings))
                    && hasWholeArrays(manifest)
                    && Fingerprint.isOf(manifest, stamp, entry.source());
        } catch (SonantException | IllegalArgumentException damaged) {
            return false;
        }
    }

    @Override
    public void run(Engine engine, Tally tally) {
        refuseToReplaceInputs();
        String content = Fingerprint.content(entry.source());
        List<String> warnings = new ArrayList<>();
        try (LoadedAudio audio = VoiceInput.load(entry.source(), entry.name(), options, warnings::add)) {
            ArrayLayout layout = ArrayLayout.of(options, audio.signal().rate());
            FrameGrid grid = options.grid(audio.signal().rate(), audio.signal().length());
            Outputs.requireSpace(output.path(), layout.bytes(grid.frames()), "use a longer hop or fewer features");
            Analyzer analyzer = new Analyzer(engine, audio.signal(), options, warnings);
            for (String warning : analyzer.warnings()) {
                if (!warning.equals(F0Source.doubtAboutHop(options).orElse(""))) { // The run began with that one.
                    tally.warning(entry, warning);
                }
            }
            double seconds = (double) grid.samples() / grid.rate();
            try (ResultFiles files = new ResultFiles(stem, layout, grid.frames())) {
                analyzer.run(block -> {
                    files.append(block);
                    double share = (double) block.frames() / grid.frames();
                    tally.advanced(entry, share, share * seconds);
                });
                Map<String, Object> manifest = describe(analyzer, engine);
                manifest.put("peak", audio.peak());
                manifest.put("clipped_samples", audio.clippedSamples());
                manifest.put("source_sample_rate", audio.sourceRate());
                manifest.put("source_channels", audio.sourceChannels());
                manifest.put("source_content", content);
                manifest.put("source_stamp", stamp);
                manifest.put("settings", settings);
                try (OutputFolder.Turn unused = output.turnFor(entry.stem())) {
                    files.commit(Json.pretty(manifest), options.f0File().orElse(null), sync);
                }
            }
        }
    }

    private static SonantException wouldBeLost(Path json) {
        return new SonantException(Stem.display(json) + " is not from this version of Sonant and would be lost;"
                + " choose another output folder, or overwrite it with " + RunKeys.FORCE);
    }

    /** A given F0 array with a value for each frame may be rewritten in place: it gets its own values back. */
    private void refuseToReplaceInputs() {
        Path f0 = options.f0File().orElse(null);
        Path json = stem.file(Manifest.ENDING);
        if (Outputs.isSameFile(json, entry.source())) {
            throw new SonantException("the results would replace this recording; choose another output folder");
        }
        if (f0 != null && options.features().contains(Feature.F0) && Outputs.isSameFile(stem.array("f0"), f0)) {
            try (NpyReader array = NpyReader.open(f0)) {
                if (array.columns() != 1) {
                    throw new SonantException("the results would replace its F0 file, " + Stem.display(f0)
                            + "; choose another output folder, or leave f0 out of " + AnalysisKeys.FEATURES);
                }
            }
        }
    }

    private Map<String, Object> describe(Analyzer analyzer, Engine engine) {
        FrameGrid grid = analyzer.recording().grid();
        Map<String, Object> manifest = new LinkedHashMap<>();
        manifest.put("format_version", Manifest.FORMAT_VERSION);
        manifest.put("source", Stem.display(entry.source().toAbsolutePath()));
        manifest.put("sample_rate", grid.rate());
        manifest.put("samples", grid.samples());
        manifest.put("frames", grid.frames());
        manifest.put("hop_seconds", grid.hopSeconds());
        manifest.put("fft_size", analyzer.recording().fftSize());
        manifest.put("method", options.method());
        manifest.put("features", options.features());
        manifest.putAll(analyzer.facts());
        manifest.put("backend", engine.backend().name());
        manifest.put("warnings", analyzer.warnings());
        return manifest;
    }

    private boolean hasWholeArrays(Manifest manifest) {
        try (SavedResult saved = SavedResult.strict(manifest, warning -> {})) {
            int rate = saved.grid().rate();
            return manifest.whole("fft_size") == options.fftSize(rate)
                    && ArrayLayout.of(options, rate).columns().entrySet().stream()
                            .allMatch(array -> saved.array(array.getKey()).columns() == array.getValue());
        }
    }
}
