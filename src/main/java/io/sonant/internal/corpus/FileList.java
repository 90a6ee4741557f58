package io.sonant.internal.corpus;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.Endings;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.WindowsFiles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A list of recordings: a path on each line, a table with {@link ListColumns}, or Kaldi's {@code wav.scp} with a key and a path. A key is the stem of its
 * results. Paths without keys keep their place under the folder that they all share. A relative path starts from the
 * working folder, as in Kaldi, or else from the list's own. A subclass gives the file system.
 *
 * @param <P> a path of that file system
 */
public abstract class FileList<P> {
    /** So many lines may be a header, or name files that are missing, before the columns must show. */
    private static final int SURVEYED_LINES = 20;

    private final String name;
    private final Set<P> missing = new HashSet<>();
    private boolean liesBeside;

    /** A recording, and the stem of its results, with a slash between its names. */
    public record Item<P>(P source, String stem) {}

    /** A list that messages call {@code name}. */
    protected FileList(String name) {
        this.name = name;
    }

    /** The path that a text names, from the working folder; an {@link IllegalArgumentException} if it names none. */
    protected abstract P parse(String text);

    /** A relative path as seen from the list's folder, and any other as it is. */
    protected abstract P besideList(P path);

    /** Whether there is such a file. */
    protected abstract boolean exists(P path);

    /** The names that lead from the root to a file. */
    protected abstract List<String> names(P path);

    /** A file's name without its last dot and what follows. A leading dot is part of the name. */
    public static String withoutEnding(String file) {
        int dot = file.lastIndexOf('.');
        return dot > 0 && !file.substring(0, dot).matches("\\.\\.?") ? file.substring(0, dot) : file;
    }

    /** The usable lines. For each of the others, {@code failed} gets its place and the cause. */
    public final List<Item<P>> read(List<String> lines, BiConsumer<String, String> failed) {
        if (lines.stream().map(String::strip).allMatch(FileList::isBlank)) {
            failed.accept(name, "lists no recordings; put a path on each line");
        }
        List<Item<P>> items = new ArrayList<>();
        List<P> keyless = new ArrayList<>();
        ListColumns columns = columns(lines);
        boolean isFirst = true;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).strip();
            try {
                if (isBlank(line)) {
                    continue;
                }
                if (columns != null) {
                    boolean isHeader = isFirst && columns.isHeader(line) && !namesAFile(columns.path(line));
                    isFirst = false;
                    if (!isHeader) {
                        keyless.add(resolve(columns.path(line)));
                    }
                    continue;
                }
                refuseCommand(line);
                String[] fields = line.split("\\s+", 2);
                if (fields.length == 2 && hasKey(line, fields[1])) {
                    items.add(new Item<>(resolve(fields[1]), stemOf(fields[0])));
                } else {
                    keyless.add(resolve(line));
                }
            } catch (SonantException e) {
                failed.accept(name + ":" + (i + 1), String.valueOf(e.getMessage()));
            } catch (IllegalArgumentException e) {
                failed.accept(name + ":" + (i + 1), FileErrors.quote(line) + " names no file; correct the line");
            }
        }
        if (liesBeside) { // A missing file is then named where the others are, and does not change their stems.
            keyless.replaceAll(path -> missing.contains(path) ? besideList(path) : path);
        }
        int shared = sharedFolders(keyless);
        for (P source : keyless) {
            List<String> names = new ArrayList<>(names(source));
            names.add(names.isEmpty() ? "root" : withoutEnding(names.remove(names.size() - 1)));
            items.add(new Item<>(source, String.join("/", names.subList(shared, names.size()))));
        }
        return items;
    }

    /** Null for a list of paths, with or without keys. */
    private @Nullable ListColumns columns(List<String> lines) {
        if (Endings.of(name).equals("scp")) {
            return null;
        }
        for (String line : lines.stream()
                .map(String::strip)
                .filter(text -> !isBlank(text))
                .limit(SURVEYED_LINES)
                .toList()) {
            String[] fields = line.split("\\s+", 2);
            boolean mayHaveKey = fields.length == 2 && !Endings.isAudio(fields[0]) && Endings.isAudio(fields[1]);
            if (namesAFile(line) || (mayHaveKey && namesAFile(fields[1]))) {
                return null;
            }
            Optional<ListColumns> found = ListColumns.of(line, this::namesAFile);
            if (found.isPresent()) {
                return found.get();
            }
        }
        return null;
    }

    /** A path may hold spaces too, so what exists decides, and otherwise the list's ending. */
    private boolean hasKey(String line, String rest) {
        boolean isScp = Endings.of(name).equals("scp");
        if (line.startsWith("\"")) {
            return false;
        }
        // The usual line needs no question to a file system that may be far away.
        return (isScp && rest.startsWith("/")) || (!namesAFile(line) && (isScp || namesAFile(rest)));
    }

    private boolean namesAFile(String text) {
        try {
            return exists(resolve(text));
        } catch (IllegalArgumentException noPath) {
            return false;
        }
    }

    private P resolve(String text) {
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        P path = parse(quoted ? text.substring(1, text.length() - 1) : text);
        P beside = besideList(path);
        if (beside.equals(path) || exists(path)) {
            return path;
        }
        if (exists(beside)) {
            liesBeside = true;
            return beside;
        }
        missing.add(path);
        return path;
    }

    private int sharedFolders(List<P> files) {
        List<String> first = files.isEmpty() ? List.of() : names(files.get(0));
        int shared = first.size();
        for (P file : files) {
            List<String> names = names(file);
            int same = 0;
            while (same < Math.min(shared, names.size() - 1) && names.get(same).equals(first.get(same))) {
                same++;
            }
            shared = same;
        }
        return shared;
    }

    static boolean isBlank(String line) {
        return line.isEmpty() || line.startsWith("#");
    }

    private static void refuseCommand(String line) {
        if (line.endsWith("|")) {
            throw new SonantException(FileErrors.quote(line)
                    + " is a piped command, which Sonant never runs; give the audio file's path");
        }
    }

    static String stemOf(String key) {
        if (key.startsWith("/") || key.contains("\\") || ("/" + key + "/").matches("(?s).*/\\.\\.?/.*")) {
            throw new SonantException(
                    "the key " + FileErrors.quote(key) + " does not name a place inside the output folder; rename it");
        }
        Optional<String> forbidden = WindowsFiles.HERE ? WindowsFiles.forbiddenPart(key) : Optional.empty();
        if (forbidden.isPresent()) {
            throw new SonantException("the key " + FileErrors.quote(key) + " cannot name a file on Windows, because of "
                    + FileErrors.quote(forbidden.get()) + "; rename it");
        }
        return key;
    }
}
