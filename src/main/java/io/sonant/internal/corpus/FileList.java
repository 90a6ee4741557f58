package io.sonant.internal.corpus;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.text.TextFiles;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A list of recordings: a path on each line, or Kaldi's {@code wav.scp} with a key and a path. A key is the stem of its
 * results. Paths without keys keep their place under the folder that they all share. A relative path starts from the
 * working folder, as in Kaldi, or else from the list's own.
 */
final class FileList {
    private final Path list;
    private final Tally tally;

    /** A recording, and the stem of its results. */
    record Item(Path source, Path stem) {}

    private FileList(Path list, Tally tally) {
        this.list = list;
        this.tally = tally;
    }

    static boolean hasListEnding(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".scp") || name.endsWith(".lst") || name.endsWith(".list");
    }

    /** The usable lines. Each of the others is reported to the tally. */
    static List<Item> read(Path list, Tally tally) {
        return new FileList(list, tally).read(TextFiles.exactLines(list));
    }

    private List<Item> read(List<String> lines) {
        if (lines.stream().map(String::strip).allMatch(FileList::isBlank)) {
            throw new SonantException(Stem.display(list) + ": lists no recordings; put a path on each line");
        }
        List<Item> items = new ArrayList<>();
        List<Path> keyless = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).strip();
            try {
                if (isBlank(line)) {
                    continue;
                }
                refuseCommand(line);
                String[] fields = line.split("\\s+", 2);
                if (fields.length == 2 && hasKey(line, fields[1])) {
                    items.add(new Item(resolve(fields[1]), stemOf(fields[0])));
                } else {
                    keyless.add(resolve(line));
                }
            } catch (SonantException | InvalidPathException e) {
                String place = Stem.display(list) + ":" + (i + 1);
                tally.failed(place, new SonantException(place + ": " + e.getMessage(), e));
            }
        }
        Path shared = sharedFolder(keyless);
        for (Path source : keyless) {
            Path absolute = source.toAbsolutePath().normalize();
            int names = absolute.getNameCount();
            items.add(new Item(
                    source,
                    names == 0
                            ? Path.of("root")
                            : Stem.of(absolute.subpath(Math.min(shared.getNameCount(), names - 1), names))
                                    .path()));
        }
        return items;
    }

    /** A path may hold spaces too, so what exists decides, and otherwise the list's ending. */
    private boolean hasKey(String line, String rest) {
        if (line.startsWith("\"") || Files.exists(resolve(line))) {
            return false;
        }
        return list.toString().endsWith(".scp") || Files.exists(resolve(rest));
    }

    private Path resolve(String text) {
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        Path path = Stem.parse(quoted ? text.substring(1, text.length() - 1) : text);
        Path besideList = list.resolveSibling(path);
        return Files.exists(path) || !Files.exists(besideList) ? path : besideList;
    }

    private static boolean isBlank(String line) {
        return line.isEmpty() || line.startsWith("#");
    }

    private static void refuseCommand(String line) {
        if (line.endsWith("|")) {
            throw new SonantException(
                    "\"" + line + "\" is a piped command, which Sonant never runs; give the audio file's path");
        }
    }

    private static Path stemOf(String key) {
        Path stem = Stem.parse(key);
        boolean escapes = stem.getRoot() != null || key.indexOf('\\') >= 0;
        for (Path name : stem) {
            escapes |= name.toString().equals("..") || name.toString().equals(".");
        }
        if (escapes) {
            throw new SonantException(
                    "the key \"" + key + "\" does not name a place inside the output folder; rename it");
        }
        return stem;
    }

    private static Path sharedFolder(List<Path> files) {
        Path shared = null;
        for (Path file : files) {
            Path absolute = file.toAbsolutePath().normalize();
            shared = shared == null ? absolute : shared;
            while (shared.getParent() != null && (!absolute.startsWith(shared) || absolute.equals(shared))) {
                shared = shared.getParent();
            }
        }
        return shared == null ? Path.of("") : shared;
    }
}
