package io.sonant.internal.spark;

import static org.apache.spark.sql.types.DataTypes.StringType;

import io.sonant.internal.io.audio.Segment;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;

/** A table of recordings, in partitions of about equal size. There is no shuffle, so a lost task is redone alone. */
public final class Recordings {
    /** About 17 minutes of 16-bit sound at 16 kHz, whose envelopes make a Parquet file of 400 MB. */
    private static final long MOST_TASK_BYTES = 32 << 20;

    /** Opening a file is work too, however short it is. */
    private static final long BYTES_PER_OPENING = 16 << 10;

    private static final int TASKS_PER_CORE = 4;

    /** Marks the path column of a table whose partitions were made here. */
    private static final String PACKED = "sonant.packed";

    private static final StructType SCHEMA = new StructType()
            .add(
                    FrameTable.PATH,
                    StringType,
                    true,
                    new MetadataBuilder().putBoolean(PACKED, true).build())
            .add(FrameTable.STEM, StringType)
            .add(FrameTable.ERROR, StringType)
            .add(FrameTable.START, DataTypes.DoubleType)
            .add(FrameTable.END, DataTypes.DoubleType);

    private Recordings() {}

    /** The recordings that files, folders, globs and lists name. */
    public static Dataset<Row> find(SparkSession spark, List<String> inputs, List<String> lists) {
        return table(spark, tasks(spark, Listing.find(spark, inputs, lists)), false);
    }

    /**
     * Spreads a user's table that has too few partitions to keep the cores busy. Spark sizes partitions by their bytes,
     * and 20,000 paths are few bytes but days of work.
     */
    static Dataset<Row> spread(Dataset<Row> recordings) {
        int cores = recordings.sparkSession().sparkContext().defaultParallelism();
        boolean asItIs = recordings.isStreaming()
                || recordings.schema().apply(FrameTable.PATH).metadata().contains(PACKED)
                || recordings.rdd().getNumPartitions() >= Math.max(2, cores);
        return asItIs ? recordings : recordings.repartition(TASKS_PER_CORE * cores);
    }

    static List<List<Row>> tasks(SparkSession spark, List<Listing.Found> recordings) {
        return pack(recordings, TASKS_PER_CORE * spark.sparkContext().defaultParallelism());
    }

    /** A table with a partition for each task. */
    static Dataset<Row> table(SparkSession spark, List<List<Row>> tasks, boolean hasSegments) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        JavaRDD<Row> rows = context.parallelize(new ArrayList<>(tasks), Math.max(1, tasks.size()))
                .flatMap(List::iterator);
        Dataset<Row> table = spark.createDataFrame(rows, SCHEMA);
        return hasSegments ? table : table.drop(FrameTable.START, FrameTable.END);
    }

    static List<List<Row>> pack(List<Listing.Found> recordings, int leastTasks) {
        long total = recordings.stream().mapToLong(Recordings::cost).sum();
        long share = Math.min(MOST_TASK_BYTES, total / leastTasks);
        List<List<Row>> tasks = new ArrayList<>();
        long filled = 0;
        String last = "";
        for (Listing.Found found : recordings) {
            // The segments of a recording stay in one task, which decodes it once.
            if (tasks.isEmpty()
                    || (filled + cost(found) > share
                            && !(found.segment() != null && found.path().equals(last)))) {
                tasks.add(new ArrayList<>());
                filled = 0;
            }
            Segment segment = found.segment();
            tasks.get(tasks.size() - 1)
                    .add(RowFactory.create(
                            found.path(),
                            found.stem(),
                            found.error(),
                            segment != null ? segment.start() : null,
                            segment != null ? segment.end() : null));
            last = found.path();
            filled += cost(found);
        }
        return tasks;
    }

    private static long cost(Listing.Found found) {
        return found.bytes() + BYTES_PER_OPENING;
    }
}
