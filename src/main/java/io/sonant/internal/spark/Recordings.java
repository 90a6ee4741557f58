package io.sonant.internal.spark;

import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A table of recordings, in partitions of about equal size. There is no shuffle, so a lost task is redone alone. */
public final class Recordings {
    /** About 17 minutes of 16-bit sound at 16 kHz, whose envelopes make a Parquet file of 400 MB. */
    private static final long MOST_TASK_BYTES = 32 << 20;

    /** Opening a file is work too, however short it is. */
    private static final long BYTES_PER_OPENING = 16 << 10;

    private static final int TASKS_PER_CORE = 4;

    private static final StructType SCHEMA = new StructType()
            .add(FrameTable.PATH, StringType)
            .add(FrameTable.STEM, StringType)
            .add(FrameTable.ERROR, StringType);

    private Recordings() {}

    /** The recordings that files, folders, globs and lists name. */
    public static Dataset<Row> find(SparkSession spark, List<String> inputs, List<String> lists) {
        if (inputs.isEmpty() && lists.isEmpty()) {
            throw new IllegalArgumentException("no input is given; name files, folders or lists");
        }
        Listing listing = new Listing(Listing.hadoop(spark));
        inputs.forEach(listing::add);
        lists.forEach(listing::addList);
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        List<List<Row>> tasks = pack(listing.found(), TASKS_PER_CORE * context.defaultParallelism());
        JavaRDD<Row> rows = context.parallelize(tasks, tasks.size()).flatMap(List::iterator);
        return spark.createDataFrame(rows, SCHEMA);
    }

    static List<List<Row>> pack(List<Listing.Found> recordings, int leastTasks) {
        long total = recordings.stream().mapToLong(Recordings::cost).sum();
        long share = Math.min(MOST_TASK_BYTES, total / leastTasks);
        List<List<Row>> tasks = new ArrayList<>();
        long filled = 0;
        for (Listing.Found found : recordings) {
            if (tasks.isEmpty() || filled + cost(found) > share) {
                tasks.add(new ArrayList<>());
                filled = 0;
            }
            tasks.get(tasks.size() - 1).add(RowFactory.create(found.path(), found.stem(), found.error()));
            filled += cost(found);
        }
        return tasks;
    }

    private static long cost(Listing.Found found) {
        return found.bytes() + BYTES_PER_OPENING;
    }
}
