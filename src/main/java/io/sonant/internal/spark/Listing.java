package io.sonant.internal.spark;

import io.sonant.internal.io.audio.AudioFormats;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Finds recordings on the driver: files, folders, globs and lists, on any Hadoop file system. */
final class Listing {
    /** What a listed recording counts for, since asking for a million sizes would take the driver hours. */
    private static final long USUAL_BYTES = 1 << 20;

    private final Configuration hadoop;
    private final Map<String, Found> byPath = new TreeMap<>();

    /** A recording, or with an error an input that names none. */
    record Found(
            String path, String stem, long bytes, @Nullable String error) {}

    Listing(Configuration hadoop) {
        this.hadoop = hadoop;
    }

    /** Hadoop's settings with the session's own on top, as Spark's readers have them. */
    static Configuration hadoop(SparkSession spark) {
        return spark.sessionState().newHadoopConf();
    }

    /** A file's name without its folders and its ending. */
    static String stem(String path) {
        return withoutEnding(path.substring(path.lastIndexOf('/') + 1));
    }

    /** Sorted by path, each once. */
    List<Found> found() {
        return new ArrayList<>(byPath.values());
    }

    void add(String input) {
        try {
            Path path = new Path(input);
            FileSystem files = HadoopFiles.fileSystem(path, hadoop);
            FileStatus[] matches =
                    files.exists(path) ? new FileStatus[] {files.getFileStatus(path)} : files.globStatus(path);
            if (matches == null || matches.length == 0) {
                throw new FileNotFoundException();
            }
            for (FileStatus match : matches) {
                add(files, match);
            }
        } catch (IOException e) {
            unreadable(input, e);
        }
    }

    /** A path on each line, or in a {@code .scp} a key and a path. */
    void addList(String list) {
        Path path = new Path(list);
        try (InputStream in = HadoopFiles.fileSystem(path, hadoop).open(path)) {
            List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .lines()
                    .map(String::strip)
                    .toList();
            if (lines.stream().allMatch(Listing::isBlank)) {
                fail(list, "lists no recordings; put a path on each line");
            }
            for (int i = 0; i < lines.size(); i++) {
                if (!isBlank(lines.get(i))) {
                    addLine(path, list + ":" + (i + 1), lines.get(i));
                }
            }
        } catch (IOException e) {
            unreadable(list, e);
        }
    }

    private void add(FileSystem files, FileStatus match) {
        String name = match.getPath().toString();
        if (match.isDirectory()) {
            if (search(files, match.getPath(), "", new HashSet<>()) == 0) {
                fail(name, "holds no audio files; check the folder's name");
            }
        } else if (name.toLowerCase(Locale.ROOT).matches(".*\\.(scp|lst|list)")) {
            addList(name);
        } else {
            byPath.putIfAbsent(name, new Found(name, stem(name), match.getLen(), null));
        }
    }

    /** Counts what it finds or fails on. {@code above} has the real names of the folders around this one. */
    private int search(FileSystem files, Path folder, String prefix, Set<String> above) {
        int count = 0;
        try {
            boolean mayBeLink = "file".equals(files.getUri().getScheme());
            String real = mayBeLink ? new File(folder.toUri().getPath()).getCanonicalPath() : folder.toString();
            if (!above.add(real)) {
                return 0;
            }
            for (FileStatus child : files.listStatus(folder)) {
                String name = child.getPath().getName();
                if (child.isDirectory()) {
                    count += search(files, child.getPath(), prefix + name + "/", above);
                } else if (AudioFormats.hasAudioEnding(name) && !name.startsWith("._")) {
                    String path = child.getPath().toString();
                    byPath.putIfAbsent(path, new Found(path, prefix + withoutEnding(name), child.getLen(), null));
                    count++;
                }
            }
            above.remove(real);
            return count;
        } catch (IOException e) {
            unreadable(folder.toString(), e);
            return count + 1;
        }
    }

    private void addLine(Path list, String place, String line) {
        if (line.endsWith("|")) {
            fail(place, "\"" + line + "\" is a piped command, which Sonant never runs; give the audio file's path");
            return;
        }
        String[] fields = list.getName().endsWith(".scp") ? line.split("\\s+", 2) : new String[] {line};
        try {
            Path path = new Path(fields[fields.length - 1]);
            // As in Kaldi, a relative path starts from the working folder; else from the list's own.
            if (!path.isAbsolute() && !HadoopFiles.fileSystem(path, hadoop).exists(path)) {
                path = new Path(list.getParent(), path);
            }
            String name =
                    HadoopFiles.fileSystem(path, hadoop).makeQualified(path).toString();
            String stem = fields.length == 2 ? fields[0] : stem(name);
            // Two keys for one file are two utterances.
            byPath.putIfAbsent(
                    fields.length == 2 ? name + "\n" + stem : name, new Found(name, stem, USUAL_BYTES, null));
        } catch (IOException | IllegalArgumentException e) {
            fail(place, "\"" + line + "\" names no file (" + e.getMessage() + "); correct the line");
        }
    }

    private void unreadable(String name, IOException e) {
        byPath.put(
                name,
                new Found(name, stem(name), 0, HadoopFiles.unreadable(name, e).getMessage()));
    }

    private void fail(String name, String why) {
        byPath.put(name, new Found(name, stem(name), 0, name + ": " + why));
    }

    private static boolean isBlank(String line) {
        return line.isEmpty() || line.startsWith("#");
    }

    private static String withoutEnding(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }
}
