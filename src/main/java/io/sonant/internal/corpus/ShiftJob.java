package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.ShiftOptions;
import io.sonant.data.SonantException;
import io.sonant.internal.analysis.features.Revisions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.harmonic.VoiceShifter;
import io.sonant.internal.io.audio.Channels;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Fingerprint;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.results.Json;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.io.results.Version;
import io.sonant.internal.options.AnalysisKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shifts one entry into its copies. Their record, STEM.shift.json, gives their ratios last, which marks them as finished. */
final class ShiftJob {
    private final ShiftTask task;
    private final Entry entry;
    private final SourceSound sound;
    private final AnalysisOptions source;
    private final Stem stem;
    private final ShiftOptions options;
    private final List<String> endings;
    private final Map<String, Object> settings;
    private final Map<String, Object> revisions;
    private final OwnFiles files;

    ShiftJob(ShiftTask task, Entry entry, SourceSound sound, AnalysisOptions source) {
        this.task = task;
        this.entry = entry;
        this.sound = sound;
        this.source = source;
        stem = new Stem(task.corpus.output().resolve(entry.stem()));
        options = source.f0File()
                .map(file -> task.options.toBuilder().f0File(file).build())
                .orElse(task.options);
        endings = task.endings;
        settings = Settings.withSource(options.toMap(), entry, source);
        options.melodyFile().ifPresent(file -> settings.put("melody_content", Fingerprint.content(file)));
        settings.putAll(task.copies.toMap());
        settings.put("bits", task.format.bits());
        revisions = Revisions.of(List.of(), !settings.containsKey(AnalysisKeys.F0.name()));
        revisions.put("shift", VoiceShifter.REVISION);
        files = new OwnFiles(stem, ".shift.json", task.corpus.sync());
    }

    CorpusTask.Outcome run(Engine engine, Tally tally) {
        Manifest earlier = files.record().orElse(null);
        if (!task.corpus.force() && earlier != null && isFinished(earlier)) {
            return earlier.matches(Revisions.KEY, Json.compact(revisions))
                    ? CorpusTask.Outcome.SKIPPED
                    : CorpusTask.Outcome.OLDER;
        }
        refuseToReplace(earlier);
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("source", sound.name());
        record.putAll(sound.fingerprints());
        Set<String> warnings = new LinkedHashSet<>();
        Map<String, String> written = writeCopies(engine, tally, record, warning -> {
            synchronized (warnings) {
                if (warnings.add(warning)) {
                    tally.warning(entry, warning);
                }
            }
        });
        record.put("copies", describeCopies());
        record.put("warnings", warnings);
        record.put("settings", settings);
        record.put("sonant_version", Version.TEXT);
        record.put(Revisions.KEY, revisions);
        // A copy that the new settings do not have would pass for one of theirs.
        files.finish(written, file -> task.isInput(file) || task.isCopy(file), record);
        return CorpusTask.Outcome.DONE;
    }

    private boolean isFinished(Manifest record) {
        try {
            return record.matches("settings", Json.compact(settings))
                    && record.matches("copies", Json.compact(describeCopies()))
                    && sound.isIn(record)
                    && endings.stream()
                            .allMatch(ending ->
                                    !Replacing.isNewer(stem.file(ending), record) || files.isUnchanged(ending));
        } catch (SonantException missingOrDamaged) {
            return false;
        }
    }

    private void refuseToReplace(@Nullable Manifest earlier) {
        for (String ending : endings) {
            if (task.isInput(stem.file(ending))) {
                throw new SonantException("its copy would replace the input " + Stem.display(stem.file(ending))
                        + "; choose another output folder");
            }
            Outputs.refuseToReplace(
                    stem.file(ending),
                    source.f0File().orElse(null),
                    options.melodyFile().orElse(null));
        }
        if (!task.corpus.force()) {
            if (earlier != null) {
                Replacing.requireSameSource(earlier, sound);
            }
            files.requireReplaceable(endings);
        }
    }

    private Map<String, String> writeCopies(
            Engine engine, Tally tally, Map<String, Object> record, Consumer<String> warnings) {
        Map<String, String> written = new LinkedHashMap<>();
        Channels channels = sound.load(entry, options, warnings);
        for (int copy = 0; copy < endings.size(); copy++) {
            String ending = endings.get(copy);
            new VoiceShifter(engine).shift(channels.signals(), optionsOf(copy), source, warnings, results -> {
                WavOutput.write(stem.file(ending), channels.with(results), task.format, warnings, content -> {
                    written.put(ending, content);
                    files.announce(ending, content, record);
                });
                tally.advanced(
                        entry,
                        1.0 / endings.size(),
                        (double) results.get(0).length() / results.get(0).rate());
            });
            if (task.corpus.sync()) {
                AtomicFiles.syncWithName(stem.file(ending));
            }
        }
        return written;
    }

    private ShiftOptions optionsOf(int copy) {
        return task.copies.draw(options, Stem.display(entry.stem()).replace('\\', '/'), copy + 1);
    }

    private List<Map<String, Object>> describeCopies() {
        List<Map<String, Object>> copies = new ArrayList<>();
        for (int copy = 0; copy < endings.size(); copy++) {
            Path file = stem.file(endings.get(copy));
            ShiftOptions drawn = optionsOf(copy);
            Map<String, Object> about = new LinkedHashMap<>();
            about.put("file", Stem.display(file.getName(file.getNameCount() - 1)));
            about.put("pitch", drawn.toMap().getOrDefault("pitch", 1.0));
            about.put("time", drawn.time());
            about.put("formant", drawn.formant());
            try {
                about.put("bytes", Files.size(file));
            } catch (IOException e) {
                throw FileErrors.reading(Stem.display(file), e);
            }
            copies.add(about);
        }
        return copies;
    }
}
