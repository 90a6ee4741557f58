package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.CorpusOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.F0Unit;
import io.sonant.data.Feature;
import io.sonant.data.FrameGrid;
import io.sonant.data.SonantException;
import io.sonant.internal.analysis.Analyzer;
import io.sonant.internal.analysis.SavedResult;
import io.sonant.internal.analysis.features.ArrayLayout;
import io.sonant.internal.analysis.features.Revisions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.io.audio.LoadedAudio;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.results.Json;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.io.results.Version;
import io.sonant.internal.options.AnalysisKeys;
import io.sonant.internal.voice.F0Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Computes those of an entry's features that its stem lacks, and describes them beside the ones that are kept. */
final class AnalysisJob {
    private final CorpusOptions corpus;
    private final Entry entry;
    private final SourceSound sound;
    private final AnalysisOptions asked;
    private final Stem stem;
    private final Map<String, Object> settings;
    private final EarlierArrays earlier;

    AnalysisJob(CorpusOptions corpus, Entry entry, SourceSound sound, AnalysisOptions asked) {
        this.corpus = corpus;
        this.entry = entry;
        this.sound = sound;
        this.asked = asked;
        stem = new Stem(corpus.output().resolve(entry.stem()));
        settings = Settings.of(entry, asked);
        refuseToReplaceInputs();
        earlier = corpus.force() ? EarlierArrays.none(stem) : EarlierArrays.read(stem, sound, asked, settings);
    }

    CorpusTask.Outcome run(Engine engine, Tally tally) {
        if (earlier.kept().containsAll(asked.features())) {
            return earlier.keptRecord().filter(Revisions::areOlder).isPresent()
                    ? CorpusTask.Outcome.OLDER
                    : CorpusTask.Outcome.SKIPPED;
        }
        earlier.requireReplaceable(sound, asked.f0File().orElse(null));
        Map<String, Object> fingerprints = sound.fingerprints();
        List<String> warnings = new ArrayList<>();
        AnalysisOptions options = remaining(warnings);
        try (LoadedAudio audio = sound.load(entry, options, warnings::add)) {
            ArrayLayout layout = ArrayLayout.of(options, audio.signal().rate());
            FrameGrid grid = options.grid(audio.signal().rate(), audio.signal().length());
            Outputs.requireSpace(corpus.output(), layout.bytes(grid.frames()), "use a longer hop or fewer features");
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
                Map<String, Object> manifest = describe(analyzer, engine, audio);
                manifest.putAll(fingerprints);
                describeArrays(manifest, options.features(), files.finish());
                files.commit(Json.pretty(manifest), earlier, asked.f0File().orElse(null), corpus);
            }
        }
        return CorpusTask.Outcome.DONE;
    }

    /** The options for the features that are not kept. They follow a kept F0, which its owner may have corrected. */
    private AnalysisOptions remaining(List<String> warnings) {
        if (earlier.kept().isEmpty()) {
            return asked;
        }
        Set<Feature> missing = EnumSet.copyOf(asked.features());
        missing.removeAll(earlier.kept());
        Map<String, Object> options = new HashMap<>(asked.toMap());
        options.put(AnalysisKeys.FEATURES.name(), missing);
        if (!missing.contains(Feature.RANGE) && asked.method() != EnvelopeMethod.MULTI_FRAME) {
            options.remove(AnalysisKeys.FAST.name());
        }
        asked.f0File().ifPresent(file -> options.put(AnalysisKeys.F0.name(), file));
        boolean edited = earlier.kept().contains(Feature.F0) && earlier.isEdited("f0");
        if (edited || (earlier.kept().contains(Feature.F0) && isTracked())) {
            try (SavedResult saved = SavedResult.strict(earlier.keptRecord().orElseThrow(), warning -> {})) {
                options.put(
                        AnalysisKeys.F0.name(),
                        F0Track.ofFrames(
                                saved.array("f0").readHz(), saved.grid().hopSeconds()));
            }
            options.remove(AnalysisKeys.F0_OFFSET_MS.name());
        }
        if (edited && earlier.kept().size() > 1) {
            warnings.add(
                    "its edited F0 is used for the new features, and the others stay as they were; to compute them from it, give it as "
                            + AnalysisKeys.F0);
        }
        return AnalysisOptions.builder().with(options).build();
    }

    private boolean isTracked() {
        return !settings.containsKey(AnalysisKeys.F0.name());
    }

    /** A given F0 array with Hz for each frame may be rewritten in place: it gets its own values back. */
    private void refuseToReplaceInputs() {
        Path f0 = asked.f0File().orElse(null);
        if (Outputs.isSameFile(stem.file(Manifest.ENDING), entry.source())) {
            throw new SonantException("the results would replace this recording; choose another output folder");
        }
        if (f0 != null && asked.features().contains(Feature.F0) && Outputs.isSameFile(stem.array("f0"), f0)) {
            try (NpyReader array = NpyReader.open(f0)) {
                if (array.columns() != 1
                        || asked.f0Unit().orElse(F0Unit.HZ) != F0Unit.HZ
                        || asked.f0OffsetMs().orElse(0) != 0) {
                    throw new SonantException("the results would replace its F0 file, " + Stem.display(f0)
                            + "; choose another output folder, or leave f0 out of " + AnalysisKeys.FEATURES);
                }
            }
        }
    }

    private Map<String, Object> describe(Analyzer analyzer, Engine engine, LoadedAudio audio) {
        FrameGrid grid = analyzer.recording().grid();
        Map<String, Object> manifest = earlier.keptRecord().map(Manifest::toMap).orElseGet(LinkedHashMap::new);
        manifest.put("format_version", Manifest.FORMAT_VERSION);
        manifest.put("sonant_version", Version.TEXT);
        manifest.put("source", sound.name());
        manifest.put("sample_rate", grid.rate());
        manifest.put("samples", grid.samples());
        manifest.put("frames", grid.frames());
        manifest.put("hop_seconds", grid.hopSeconds());
        manifest.put("fft_size", analyzer.recording().fftSize());
        manifest.putAll(analyzer.facts());
        manifest.put("backend", engine.backend().name());
        Set<String> warnings = new LinkedHashSet<>(
                earlier.keptRecord().map(record -> record.texts("warnings")).orElse(List.of()));
        warnings.addAll(analyzer.warnings());
        manifest.put("warnings", warnings);
        manifest.put("peak", audio.peak());
        manifest.put("clipped_samples", audio.clippedSamples());
        manifest.put("source_sample_rate", audio.sourceRate());
        manifest.put("source_channels", audio.sourceChannels());
        return manifest;
    }

    /** A kept feature keeps its revision, its contents and the options that are its own. */
    private void describeArrays(Map<String, Object> manifest, Set<Feature> computed, Map<String, String> written) {
        Set<Feature> features = EnumSet.copyOf(computed);
        features.addAll(earlier.kept());
        Map<String, Object> revisions = Revisions.of(computed, isTracked());
        Map<String, Object> contents = new LinkedHashMap<>(written);
        if (earlier.outdated().contains("f0")
                && asked.f0File()
                        .filter(file -> Outputs.isSameFile(stem.array("f0"), file))
                        .isPresent()) {
            contents.putIfAbsent(
                    "f0", earlier.writtenContent("f0")); // It stays because it was read, and is still a run's own.
        }
        earlier.keptRecord().ifPresent(record -> {
            Map<String, Object> before = record.section(Revisions.KEY).toMap();
            if (isTracked()) {
                revisions.remove(Revisions.TRACKER);
            }
            before.forEach(revisions::putIfAbsent);
            for (Feature feature : earlier.kept()) {
                feature.arrayNames().forEach(name -> contents.put(name, earlier.writtenContent(name)));
            }
            Map<String, Object> recorded = record.section("settings").toMap();
            EarlierArrays.optionsOf(earlier.kept())
                    .forEach(name -> settings.compute(name, (key, given) -> recorded.get(key)));
        });
        settings.put("features", features);
        manifest.put("method", settings.getOrDefault("method", asked.method()));
        manifest.put("features", features);
        manifest.put("settings", settings);
        manifest.put(Revisions.KEY, revisions);
        manifest.put(EarlierArrays.CONTENTS, contents);
    }
}
