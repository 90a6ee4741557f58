package io.sonant.internal.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;

import io.sonant.internal.io.files.Fingerprint;
import io.sonant.internal.io.files.LocalCopy;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * What a repeated job can keep. The table itself is the record: a recording is finished if all its frames are there,
 * and its file has not been written since or has only moved. The rows of any other are removed, so that it can be
 * done again.
 */
final class EarlierResults {
    private final SparkSession spark;
    private final Configuration hadoop;
    private final ParquetFolder folder;

    /** The revisions that made each finished input. */
    private final Map<Key, String> finished = new HashMap<>();

    private record Key(String path, String stem) {}

    /** The rows of one recording in one file. An older version left the content and the revisions empty. */
    record Stored(String file, String path, String stem, boolean whole, String content, String revisions) {
        private Key key() {
            return new Key(path, stem);
        }
    }

    /** Leaves only finished recordings in a folder. */
    EarlierResults(SparkSession spark, ParquetFolder folder, List<Listing.Found> inputs) throws IOException {
        this.spark = spark;
        this.hadoop = Listing.hadoop(spark);
        this.folder = folder;
        sift(folder.parts(), inputs);
    }

    boolean has(Listing.Found input) {
        return finished.containsKey(keyOf(input));
    }

    /** How many inputs are finished with other revisions than these. */
    long older(String revisions) {
        return finished.values().stream()
                .filter(made -> !made.equals(revisions))
                .count();
    }

    /** What some files hold. */
    static List<Stored> stored(SparkSession spark, List<FileStatus> parts) {
        if (parts.isEmpty()) {
            return List.of();
        }
        Dataset<Row> frames = ParquetFolder.read(spark, parts);
        Function<String, Column> text =
                name -> List.of(frames.columns()).contains(name) ? coalesce(max(name), lit("")) : lit("");
        return frames
                .groupBy(col("_metadata.file_name"), col(FrameTable.PATH), col(FrameTable.STEM))
                .agg(
                        count_if(col(FrameTable.ERROR).isNotNull())
                                .equalTo(0)
                                .and(count(FrameTable.FRAME).eqNullSafe(max("frames"))),
                        text.apply(FrameTable.SOURCE_CONTENT),
                        text.apply(FrameTable.REVISIONS))
                .collectAsList()
                .stream()
                .map(row -> new Stored(
                        row.getString(0),
                        row.getString(1),
                        row.getString(2),
                        row.getBoolean(3),
                        row.getString(4),
                        row.getString(5)))
                .toList();
    }

    private void sift(List<FileStatus> parts, List<Listing.Found> inputs) throws IOException {
        Map<Key, Listing.Found> byKey = new HashMap<>();
        inputs.forEach(input -> byKey.put(keyOf(input), input));
        Map<String, FileStatus> byName = new HashMap<>();
        parts.forEach(part -> byName.put(part.getPath().getName(), part));
        List<Stored> stored = stored(spark, parts);
        Set<Key> seen = new HashSet<>();
        Map<String, List<Key>> kept = new HashMap<>();
        Set<String> spoiled = new HashSet<>();
        Map<String, List<Stored>> elsewhere = new HashMap<>();
        for (Stored rows : stored) {
            long written = Objects.requireNonNull(byName.get(rows.file)).getModificationTime();
            Listing.Found input = byKey.get(rows.key());
            if (rows.whole && (input == null || modified(input) <= written) && seen.add(rows.key())) {
                kept.computeIfAbsent(rows.file, unused -> new ArrayList<>()).add(rows.key());
                if (input != null) {
                    finished.put(rows.key(), rows.revisions);
                } else {
                    elsewhere
                            .computeIfAbsent(rows.stem, unused -> new ArrayList<>())
                            .add(rows);
                }
            } else {
                spoiled.add(rows.file);
            }
        }
        findMoved(inputs, elsewhere);
        for (String name : spoiled) {
            rewrite(Objects.requireNonNull(byName.get(name)), kept.getOrDefault(name, List.of()));
        }
    }

    /** An input is also finished if its stem's rows were made from the same sound in another place. */
    private void findMoved(List<Listing.Found> inputs, Map<String, List<Stored>> elsewhere) {
        List<Listing.Found> candidates = inputs.stream()
                .filter(input -> input.error() == null && !has(input) && elsewhere.containsKey(input.stem()))
                .toList();
        Set<String> paths = new HashSet<>();
        for (Listing.Found input : candidates) {
            paths.add(input.path());
            elsewhere.getOrDefault(input.stem(), List.of()).stream()
                    .filter(rows -> rows.content.isEmpty())
                    .forEach(rows -> paths.add(rows.path));
        }
        Map<String, String> contents = contents(List.copyOf(paths));
        for (Listing.Found input : candidates) {
            for (Stored rows : elsewhere.getOrDefault(input.stem(), List.of())) {
                // If neither the rows nor the old place can tell, only the stem is left to go by.
                String content = rows.content.isEmpty() ? contents.getOrDefault(rows.path, "") : rows.content;
                if (content.isEmpty() || content.equals(contents.get(input.path()))) {
                    finished.put(keyOf(input), rows.revisions);
                }
            }
        }
    }

    /** The executors read the files. One that cannot be read has an empty fingerprint. */
    private Map<String, String> contents(List<String> paths) {
        if (paths.isEmpty()) {
            return Map.of();
        }
        SerializableConfiguration shared = new SerializableConfiguration(hadoop);
        List<String> found = JavaSparkContext.fromSparkContext(spark.sparkContext())
                .parallelize(paths)
                .map(path -> content(path, shared.value()))
                .collect();
        Map<String, String> contents = new HashMap<>();
        IntStream.range(0, paths.size()).forEach(i -> contents.put(paths.get(i), found.get(i)));
        return contents;
    }

    private static String content(String path, Configuration hadoop) {
        try (LocalCopy file = HadoopFiles.fetch(path, hadoop)) {
            return Files.isReadable(file.path()) ? Fingerprint.content(file.path()) : "";
        } catch (IOException gone) {
            return "";
        }
    }

    private static Key keyOf(Listing.Found input) {
        return new Key(input.path(), input.stem());
    }

    private long modified(Listing.Found input) {
        if (input.modified() > 0) {
            return input.modified();
        }
        Path path = new Path(input.path());
        try {
            return HadoopFiles.retrying(
                            input.path(),
                            () -> HadoopFiles.fileSystem(path, hadoop).getFileStatus(path))
                    .getModificationTime();
        } catch (IOException gone) {
            return 0; // Its results are all that is left of it.
        }
    }

    private void rewrite(FileStatus part, List<Key> keep) throws IOException {
        if (!keep.isEmpty()) {
            Dataset<Row> frames = ParquetFolder.read(spark, List.of(part));
            Object[] keys =
                    keep.stream().map(key -> key.path() + "\n" + key.stem()).toArray();
            folder.rewriting()
                    .append(frames.where(concat_ws("\n", col(FrameTable.PATH), col(FrameTable.STEM))
                                    .isin(keys))
                            .coalesce(1));
        }
        folder.replace(List.of(part), folder.rewriting(), folder.settings());
    }
}
