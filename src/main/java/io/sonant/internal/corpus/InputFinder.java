package io.sonant.internal.corpus;

import io.sonant.data.CorpusOptions;
import io.sonant.data.SonantException;
import io.sonant.internal.io.audio.AudioFormats;
import io.sonant.internal.io.files.Endings;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.StandardStreams;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.text.TextFiles;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Turns files, folders and lists into entries with distinct stems, sorted by stem. */
final class InputFinder {
    private final @Nullable Path results;
    private final Tally tally;
    private final Map<Path, List<Entry>> byStem;

    private InputFinder(@Nullable Path results, boolean foldsCase, Tally tally) {
        byStem = foldsCase ? new TreeMap<>(Comparator.comparing(InputFinder::folded)) : new TreeMap<>();
        this.results = results;
        this.tally = tally;
    }

    /** What cannot be used is reported to the tally and left out. A search may leave out the output folder too. */
    static List<Entry> find(CorpusOptions corpus, boolean skipOutput, Tally tally) {
        InputFinder finder = new InputFinder(
                skipOutput && Files.isDirectory(corpus.output()) ? corpus.output() : null,
                Outputs.foldsCase(corpus.output()),
                tally);
        for (Path input : corpus.inputs()) {
            if (StandardStreams.isNamedBy(input)) {
                finder.add(new Entry(input, Path.of("stdin"), 0));
            } else if (Files.isDirectory(input)) {
                finder.search(input);
            } else if (Endings.isList(input.toString()) && !AudioFormats.isAudio(input)) {
                finder.addList(input);
            } else {
                finder.addFile(
                        input, Stem.of(input.toAbsolutePath().getFileName()).path());
            }
        }
        for (Path list : corpus.lists()) {
            finder.addList(list);
        }
        List<Entry> recordings = finder.distinct();
        return corpus.segments().map(list -> finder.cut(recordings, list)).orElse(recordings);
    }

    /** The disks of Windows and macOS take names for the same if they differ only in case, and the latter also in how accents are coded. */
    private static String folded(Path stem) {
        return Normalizer.normalize(Stem.display(stem), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** The segments of each recording follow each other. */
    private List<Entry> cut(List<Entry> recordings, Path list) {
        Map<Path, Entry> byKey = new HashMap<>();
        recordings.forEach(recording -> byKey.put(recording.stem(), recording));
        Map<String, List<SegmentList.Utterance>> groups = new TreeMap<>();
        for (SegmentList.Utterance utterance :
                SegmentList.read(Stem.display(list), TextFiles.exactLines(list), tally::failed)) {
            groups.computeIfAbsent(utterance.recording(), key -> new ArrayList<>())
                    .add(utterance);
        }
        List<Entry> entries = new ArrayList<>();
        byStem.clear();
        groups.forEach((key, utterances) -> {
            Entry whole = byKey.get(Stem.parse(key));
            for (SegmentList.Utterance utterance : utterances) {
                if (whole == null) {
                    tally.failed(utterance.place(), utterance.noRecording());
                } else if (byStem.putIfAbsent(Stem.parse(utterance.stem()), List.of()) != null) {
                    tally.failed(
                            utterance.place(),
                            "its key differs from another only in case, which this disk ignores; rename one");
                } else {
                    entries.add(new Entry(
                            whole.source(),
                            Stem.parse(utterance.stem()),
                            whole.bytes() / utterances.size(),
                            utterance.segment()));
                }
            }
        });
        return entries;
    }

    private void addList(Path list) {
        try {
            for (FileList.Item<Path> item : new LocalList(list).read(TextFiles.exactLines(list), tally::failed)) {
                addFile(item.source(), Stem.parse(item.stem()));
            }
        } catch (SonantException e) {
            tally.failed(Stem.display(list), e);
        }
    }

    private void addFile(Path file, Path stem) {
        try {
            add(new Entry(file, stem, Files.size(file)));
        } catch (IOException e) {
            unreadable(file, e);
        }
    }

    private void add(Entry entry) {
        List<Entry> rivals = byStem.putIfAbsent(entry.stem(), List.of(entry));
        if (rivals != null && rivals.stream().noneMatch(rival -> Outputs.isSameFile(rival.source(), entry.source()))) {
            List<Entry> all = new ArrayList<>(rivals);
            all.add(entry);
            byStem.put(entry.stem(), all);
        }
    }

    private void search(Path folder) {
        Search search = new Search(folder);
        try {
            Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, search);
        } catch (IOException e) {
            unreadable(folder, e);
        }
        if (!search.found) {
            tally.failed(Stem.display(folder), "holds no audio files; check the folder's name");
        }
    }

    private List<Entry> distinct() {
        List<Entry> entries = new ArrayList<>();
        for (List<Entry> rivals : byStem.values()) {
            if (rivals.size() == 1) {
                entries.add(rivals.get(0));
                continue;
            }
            for (Entry entry : rivals) {
                Entry other = rivals.get(entry.equals(rivals.get(0)) ? 1 : 0);
                tally.failed(
                        entry.name(),
                        "its results would have the same stem, " + Stem.display(entry.stem()) + ", as those of "
                                + other.name() + "; rename one, or give them different output folders");
            }
        }
        return entries;
    }

    private void unreadable(Path file, IOException e) {
        tally.failed(Stem.display(file), FileErrors.reading(Stem.display(file), e));
    }

    /** Takes what is audio by its content, and what claims to be, so that a broken recording is reported. */
    private final class Search extends SimpleFileVisitor<Path> {
        private final Path folder;
        private boolean found;

        Search(Path folder) {
            this.folder = folder;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path below, BasicFileAttributes attributes) throws IOException {
            if (results == null || !Files.isSameFile(below, results)) {
                return FileVisitResult.CONTINUE;
            }
            if (below.equals(folder)) {
                throw new IllegalArgumentException(
                        Stem.display(folder)
                                + ": is both an input and the output, so results would be taken for inputs; choose another output folder");
            }
            return FileVisitResult.SKIP_SUBTREE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("cancelled");
            }
            String name = String.valueOf(file.getFileName());
            // macOS keeps each file's attributes in a twin named ._*, and earlier results may lie among the inputs.
            if (name.startsWith("._") || name.endsWith(".npy") || name.endsWith(".json")) {
                return FileVisitResult.CONTINUE;
            }
            if (attributes.isOther() && Endings.isAudio(name)) {
                tally.warning(Stem.display(file) + ": is a pipe or a device, not a file; skipped");
            } else if (Endings.isAudio(name) || (attributes.isRegularFile() && AudioFormats.isAudio(file))) {
                found = true;
                add(new Entry(file, Stem.of(folder.relativize(file)).path(), attributes.size()));
            }
            return FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFileFailed(Path file, IOException e) {
            if (e instanceof FileSystemLoopException) {
                tally.warning(Stem.display(file) + ": links back to a folder above it; not followed");
            } else {
                found = true;
                unreadable(file, e);
            }
            return FileVisitResult.CONTINUE;
        }
    }
}
