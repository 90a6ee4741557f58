package io.sonant.internal.corpus;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.Fingerprint;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.results.Json;
import io.sonant.internal.io.results.Manifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The files that runs have written for one stem, with a record of their contents. A file is noted there before it is put
 * in place, so wherever a run dies, the next one can tell Sonant's files from anyone else's.
 */
final class OwnFiles {
    private static final String CONTENTS = "contents";

    private final Stem stem;
    private final Path path;
    private final boolean sync;
    private final @Nullable Manifest record;

    /** By ending. A file that is being replaced has two. */
    private final Map<String, Set<String>> contents = new LinkedHashMap<>();

    /** Reads the record with an ending, if there is one. */
    OwnFiles(Stem stem, String ending, boolean sync) {
        this.stem = stem;
        this.sync = sync;
        path = stem.file(ending);
        record = read();
    }

    Optional<Manifest> record() {
        return Optional.ofNullable(record);
    }

    /** Whether the file with an ending is as a run wrote it. */
    boolean isUnchanged(String ending) {
        return Files.isRegularFile(stem.file(ending))
                && contents.getOrDefault(ending, Set.of()).contains(Fingerprint.content(stem.file(ending)));
    }

    /** Refuses to write files that would take the place of any but unchanged ones. */
    void requireReplaceable(List<String> endings) {
        for (String ending : endings) {
            if (!Replacing.holdsNothing(stem.file(ending)) && !isUnchanged(ending)) {
                throw contents.containsKey(ending)
                        ? Replacing.changed(stem.file(ending))
                        : Replacing.foreign(stem.file(ending));
            }
        }
    }

    /** Notes a file that is about to be put in place. The record then marks nothing as finished. */
    void announce(String ending, String content, Map<String, Object> about) {
        contents.computeIfAbsent(ending, unused -> new LinkedHashSet<>()).add(content);
        write(about);
    }

    /** Removes the unchanged files that are not among the written ones, unless they are spared, and writes the record. */
    void finish(Map<String, String> written, Predicate<Path> spared, Map<String, Object> about) {
        for (String ending : contents.keySet()) {
            if (!written.containsKey(ending) && !spared.test(stem.file(ending)) && isUnchanged(ending)) {
                Replacing.remove(stem.file(ending));
            }
        }
        contents.clear();
        written.forEach((ending, content) -> contents.put(ending, Set.of(content)));
        write(about);
    }

    private void write(Map<String, Object> about) {
        Map<String, Object> all = new LinkedHashMap<>(about);
        all.put("endings", contents.keySet());
        all.put(CONTENTS, contents);
        AtomicFiles.writeString(path, Json.pretty(all));
        if (sync) {
            AtomicFiles.syncWithName(path);
        }
    }

    private @Nullable Manifest read() {
        try {
            Manifest found = Manifest.readAnyVersion(path);
            for (String ending : found.texts("endings")) {
                if (ending.matches("(-\\d+)?\\.[A-Za-z0-9]+")) {
                    Set<String> known =
                            new LinkedHashSet<>(found.section(CONTENTS).texts(ending));
                    Path file = stem.file(ending);
                    // Release 62e4876 noted no contents. Its record is written first and last, and has the source only
                    // then.
                    if (!found.has(CONTENTS)
                            && Files.isRegularFile(file)
                            && !(found.has("source") && Replacing.isNewer(file, found))) {
                        known.add(Fingerprint.content(file));
                    }
                    contents.put(ending, known);
                }
            }
            return found;
        } catch (SonantException missingOrDamaged) {
            contents.clear();
            return null;
        }
    }
}
