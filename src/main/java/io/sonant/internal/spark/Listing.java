package io.sonant.internal.spark;

import io.sonant.data.SonantException;
import io.sonant.internal.corpus.FileList;
import io.sonant.internal.corpus.SegmentList;
import io.sonant.internal.io.audio.Segment;
import io.sonant.internal.io.files.Endings;
import io.sonant.internal.io.files.LocalCopy;
import io.sonant.internal.io.text.TextFiles;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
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

    /** A recording, or with an error an input that names none. Its time is in milliseconds, and 0 if not yet known. */
    record Found(
            String path,
            String stem,
            long bytes,
            long modified,
            @Nullable String error,
            @Nullable Segment segment) {
        Found(String path, String stem, long bytes, long modified, @Nullable String error) {
            this(path, stem, bytes, modified, error, null);
        }
    }

    private Listing(Configuration hadoop) {
        this.hadoop = hadoop;
    }

    /** Hadoop's settings with the session's own on top, as Spark's readers have them. */
    static Configuration hadoop(SparkSession spark) {
        return spark.sessionState().newHadoopConf();
    }

    /** A file's name without its folders and its ending. */
    static String stem(String path) {
        return FileList.withoutEnding(path.substring(path.lastIndexOf('/') + 1));
    }

    /** The recordings that files, folders, globs and lists name: sorted by path, each once. */
    static List<Found> find(SparkSession spark, List<String> inputs, List<String> lists) {
        if (inputs.isEmpty() && lists.isEmpty()) {
            throw new IllegalArgumentException("no input is given; name files, folders or lists");
        }
        Listing listing = new Listing(hadoop(spark));
        inputs.forEach(listing::add);
        lists.forEach(listing::addList);
        return new ArrayList<>(listing.byPath.values());
    }

    /** The utterances of Kaldi's segments in place of their recordings, of which each is named by its stem. */
    static List<Found> cut(SparkSession spark, List<Found> recordings, String segments) {
        Listing listing = new Listing(hadoop(spark));
        Map<String, List<Found>> byKey = new HashMap<>();
        for (Found recording : recordings) {
            if (recording.error != null) {
                listing.byPath.put(recording.path, recording);
            } else {
                byKey.computeIfAbsent(recording.stem, key -> new ArrayList<>()).add(recording);
            }
        }
        try (LocalCopy file = HadoopFiles.fetch(segments, listing.hadoop)) {
            List<String> lines = TextFiles.exactLines(segments, Files.readAllBytes(file.path()));
            for (SegmentList.Utterance utterance : SegmentList.read(segments, lines, listing::fail)) {
                List<Found> named = byKey.getOrDefault(utterance.recording(), List.of());
                if (named.size() == 1) {
                    Found whole = named.get(0);
                    listing.byPath.put(
                            whole.path + "\n" + utterance.stem(),
                            new Found(
                                    whole.path,
                                    utterance.stem(),
                                    USUAL_BYTES / 4,
                                    whole.modified,
                                    null,
                                    utterance.segment()));
                } else {
                    listing.fail(
                            utterance.place(),
                            named.isEmpty()
                                    ? utterance.noRecording()
                                    : "several inputs have its recording's key; rename one");
                }
            }
        } catch (IOException e) {
            throw HadoopFiles.unreadable(segments, e);
        }
        return new ArrayList<>(listing.byPath.values());
    }

    private void add(String input) {
        try {
            Path path = new Path(input);
            FileSystem files = HadoopFiles.fileSystem(path, hadoop);
            FileStatus[] matches = HadoopFiles.retrying(
                    input,
                    () -> files.exists(path) ? new FileStatus[] {files.getFileStatus(path)} : files.globStatus(path));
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

    private void addList(String name) {
        HadoopList list = new HadoopList(name, hadoop);
        try (LocalCopy file = HadoopFiles.fetch(name, hadoop)) {
            List<String> lines = TextFiles.exactLines(name, Files.readAllBytes(file.path()));
            for (FileList.Item<Path> item : list.read(lines, this::fail)) {
                String path = list.qualified(item.source()).toString();
                // Two keys for one file are two utterances.
                String key = item.stem().equals(stem(path)) || item.stem().endsWith("/" + stem(path))
                        ? path
                        : path + "\n" + item.stem();
                byPath.putIfAbsent(key, new Found(path, item.stem(), USUAL_BYTES, 0, null));
            }
        } catch (IOException e) {
            unreadable(name, e);
        } catch (HadoopFiles.PassingFault e) {
            throw e;
        } catch (SonantException e) {
            byPath.put(name, new Found(name, stem(name), 0, 0, e.getMessage()));
        }
    }

    private void add(FileSystem files, FileStatus match) {
        String name = match.getPath().toString();
        if (match.isDirectory()) {
            if (search(files, match.getPath(), "", new HashSet<>()) == 0) {
                fail(name, "holds no audio files; check the folder's name");
            }
        } else if (Endings.isList(name)) {
            addList(name);
        } else {
            byPath.putIfAbsent(name, new Found(name, stem(name), match.getLen(), match.getModificationTime(), null));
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
            for (FileStatus child : HadoopFiles.retrying(real, () -> files.listStatus(folder))) {
                String name = child.getPath().getName();
                if (child.isDirectory()) {
                    count += search(files, child.getPath(), prefix + name + "/", above);
                } else if (Endings.isAudio(name) && !name.startsWith("._")) {
                    String path = child.getPath().toString();
                    byPath.putIfAbsent(
                            path,
                            new Found(
                                    path,
                                    prefix + FileList.withoutEnding(name),
                                    child.getLen(),
                                    child.getModificationTime(),
                                    null));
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

    private void unreadable(String name, IOException e) {
        byPath.put(
                name,
                new Found(
                        name, stem(name), 0, 0, HadoopFiles.unreadable(name, e).getMessage()));
    }

    private void fail(String name, String why) {
        byPath.put(name, new Found(name, stem(name), 0, 0, name + ": " + why));
    }
}
