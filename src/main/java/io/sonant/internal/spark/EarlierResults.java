package io.sonant.internal.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.max;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * What a repeated job can keep. The table itself is the record: a recording is finished if all its frames are there,
 * and its file has not been written since. The rows of any other are removed, so that it can be done again.
 */
final class EarlierResults {
    private static final String FILE = "file";

    private final SparkSession spark;
    private final Configuration hadoop;
    private final ParquetFolder folder;
    private final Set<Key> finished = new HashSet<>();

    private record Key(String path, String stem) {}

    private EarlierResults(SparkSession spark, ParquetFolder folder) {
        this.spark = spark;
        this.hadoop = Listing.hadoop(spark);
        this.folder = folder;
    }

    /** Leaves only finished recordings in a folder, and returns those of the inputs that are still to do. */
    static List<Listing.Found> resume(SparkSession spark, ParquetFolder folder, List<Listing.Found> inputs)
            throws IOException {
        EarlierResults earlier = new EarlierResults(spark, folder);
        List<FileStatus> parts = folder.parts();
        if (!parts.isEmpty()) {
            earlier.sift(parts, inputs);
        }
        return inputs.stream()
                .filter(input -> !earlier.finished.contains(new Key(input.path(), input.stem())))
                .toList();
    }

    private void sift(List<FileStatus> parts, List<Listing.Found> inputs) throws IOException {
        Map<Key, Listing.Found> byKey = new HashMap<>();
        inputs.forEach(input -> byKey.put(new Key(input.path(), input.stem()), input));
        Map<String, FileStatus> byName = new HashMap<>();
        parts.forEach(part -> byName.put(part.getPath().getName(), part));
        Map<String, List<Key>> kept = new HashMap<>();
        Set<String> spoiled = new HashSet<>();
        for (Row row : recordings(parts)) {
            String name = row.getString(0);
            Key key = new Key(row.getString(1), row.getString(2));
            long written = Objects.requireNonNull(byName.get(name)).getModificationTime();
            Listing.Found input = byKey.get(key);
            if (row.getBoolean(3) && (input == null || modified(input) <= written) && finished.add(key)) {
                kept.computeIfAbsent(name, unused -> new ArrayList<>()).add(key);
            } else {
                spoiled.add(name);
            }
        }
        for (String name : spoiled) {
            rewrite(Objects.requireNonNull(byName.get(name)), kept.getOrDefault(name, List.of()));
        }
    }

    /** For each recording in each file: the file's name, the path, the stem, and whether it is whole. */
    private List<Row> recordings(List<FileStatus> parts) {
        return ParquetFolder.read(spark, parts)
                .groupBy(col("_metadata.file_name").as(FILE), col(FrameTable.PATH), col(FrameTable.STEM))
                .agg(count_if(col(FrameTable.ERROR).isNotNull())
                        .equalTo(0)
                        .and(count(FrameTable.FRAME).eqNullSafe(max("frames"))))
                .collectAsList();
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

    /** The copy is whole before the file is removed. */
    private void rewrite(FileStatus part, List<Key> keep) throws IOException {
        if (!keep.isEmpty()) {
            Dataset<Row> frames = ParquetFolder.read(spark, List.of(part));
            Object[] keys =
                    keep.stream().map(key -> key.path() + "\n" + key.stem()).toArray();
            folder.staging()
                    .append(frames.where(concat_ws("\n", col(FrameTable.PATH), col(FrameTable.STEM))
                                    .isin(keys))
                            .coalesce(1));
        }
        folder.remove(List.of(part));
        folder.adoptStaged();
    }
}
