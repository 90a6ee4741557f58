package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.ShiftOptions;
import io.sonant.data.SonantException;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.harmonic.VoiceShifter;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.results.Json;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.options.RunKeys;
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

/**
 * Shifts one entry into its copies. Their record, STEM.shift.json, is written twice. First it only claims the copies'
 * endings, so that after a crash they are known to be ours and not somebody's recordings. Last it gives their ratios
 * and sizes, which marks them as finished.
 */
final class ShiftJob implements CorpusTask.Job {
    private static final String RECORD = ".shift.json";
    private static final String ENDINGS = "endings";

    private final ShiftTask task;
    private final Entry entry;
    private final OutputFolder output;
    private final Stem stem;
    private final ShiftOptions options;
    private final List<String> endings = new ArrayList<>();
    private final Map<String, Object> settings;
    private final String stamp;

    ShiftJob(ShiftTask task, Entry entry, AnalysisOptions source, OutputFolder output) {
        this.task = task;
        this.entry = entry;
        this.output = output;
        this.stem = new Stem(output.path().resolve(entry.stem()));
        this.options = source.f0File()
                .map(file -> task.options.toBuilder().f0File(file).build())
                .orElse(task.options);
        for (int copy = 1; copy <= task.copies.copies(); copy++) {
            endings.add((task.copies.copies() > 1 ? "-" + copy : "") + "." + task.copies.format());
        }
        this.settings = Settings.withF0(options.toMap(), source);
        settings.putAll(task.copies.toMap());
        settings.put("bits", task.format.bits());
        this.stamp = Fingerprint.stamp(entry.source());
    }

    @Override
    public boolean isFinished() {
        try {
            Manifest record = Manifest.readAnyVersion(stem.file(RECORD));
            return record.matches("settings", Json.compact(settings))
                    && record.matches("copies", Json.compact(describeCopies()))
                    && Fingerprint.isOf(record, stamp, entry.source());
        } catch (SonantException missingOrDamaged) {
            return false;
        }
    }

    @Override
    public void run(Engine engine, Tally tally) {
        try (OutputFolder.Turn unused = output.turnFor(entry.stem())) {
            List<String> earlier = earlierEndings();
            endings.forEach(ending -> refuseToReplace(stem.file(ending), earlier.contains(ending)));
            String content = Fingerprint.content(entry.source());
            Set<String> claimed = new LinkedHashSet<>(earlier);
            claimed.addAll(endings);
            write(Map.of(ENDINGS, claimed));
            Set<String> warnings = new LinkedHashSet<>();
            writeCopies(engine, tally, warning -> {
                synchronized (warnings) {
                    if (warnings.add(warning)) {
                        tally.warning(entry, warning);
                    }
                }
            });
            claimed.stream().filter(ending -> !endings.contains(ending)).forEach(this::removeEarlier);
            Map<String, Object> record = new LinkedHashMap<>();
            record.put("source", Stem.display(entry.source().toAbsolutePath()));
            record.put("copies", describeCopies());
            record.put("warnings", warnings);
            record.put(ENDINGS, endings);
            record.put("source_content", content);
            record.put("source_stamp", stamp);
            record.put("settings", settings);
            write(record);
        } catch (SonantException | IllegalArgumentException e) {
            dropEmptyClaim();
            throw e;
        }
    }

    private void writeCopies(Engine engine, Tally tally, Consumer<String> warnings) {
        for (int copy = 0; copy < endings.size(); copy++) {
            Path file = stem.file(endings.get(copy));
            double seconds =
                    new VoiceShifter(engine).shift(entry.source(), file, optionsOf(copy), task.format, warnings);
            sync(file);
            tally.advanced(entry, 1.0 / endings.size(), seconds);
        }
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

    /** Those of the copies that an earlier run made or began. */
    private List<String> earlierEndings() {
        try {
            return Manifest.readAnyVersion(stem.file(RECORD)).texts(ENDINGS).stream()
                    .filter(ending -> ending.matches("(-\\d+)?\\.[a-z0-9]+"))
                    .toList();
        } catch (SonantException missingOrDamaged) {
            return List.of();
        }
    }

    private void refuseToReplace(Path file, boolean isOurs) {
        if (task.isInput(file)) {
            throw new SonantException(
                    "its copy would replace the input " + Stem.display(file) + "; choose another output folder");
        }
        if (!isOurs && !task.corpus.force() && Files.exists(file)) {
            throw new SonantException(Stem.display(file) + " is not from an earlier run and would be lost;"
                    + " choose another output folder, or overwrite it with " + RunKeys.FORCE);
        }
    }

    /** A copy that the new settings do not have would pass for one of theirs. */
    private void removeEarlier(String ending) {
        if (!task.isInput(stem.file(ending))) {
            remove(stem.file(ending));
        }
    }

    /** A recording that failed before it had any copy leaves no record. */
    private void dropEmptyClaim() {
        List<String> claimed = earlierEndings();
        if (!claimed.isEmpty() && claimed.stream().noneMatch(ending -> Files.exists(stem.file(ending)))) {
            remove(stem.file(RECORD));
        }
    }

    private void write(Map<String, Object> record) {
        AtomicFiles.writeString(stem.file(RECORD), Json.pretty(record));
        sync(stem.file(RECORD));
    }

    private void sync(Path file) {
        if (task.corpus.sync()) {
            AtomicFiles.syncWithName(file);
        }
    }

    private static void remove(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw FileErrors.writing(Stem.display(file), e);
        }
    }
}
