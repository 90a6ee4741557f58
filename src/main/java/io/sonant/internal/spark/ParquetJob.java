package io.sonant.internal.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.size;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.data.SonantException;
import io.sonant.internal.io.files.FileErrors;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The spark-submit job: recordings in, a folder of Parquet out.
 *
 * @param f0 a file or folder of F0, on any Hadoop file system
 * @param force whether earlier results in the output folder are replaced
 */
public record ParquetJob(
        List<String> inputs, List<String> lists, @Nullable String f0, String output, boolean force) {
    private static final int MOST_ERRORS_SHOWN = 100;

    /** How many recordings were analysed, how many of those have warnings, and how many failed. */
    public record Summary(long analysed, long warned, long failed) {}

    /** Runs in the active session, or in one of its own. The first errors go to {@code errors}. */
    public Summary run(AnalysisOptions options, BackendChoice backend, Consumer<String> errors) {
        boolean isOwn = SparkSession.getActiveSession().isEmpty();
        SparkSession spark = SparkSession.builder().getOrCreate();
        try {
            checkPlaces(Listing.hadoop(spark));
            Dataset<Row> recordings = Recordings.find(spark, inputs, lists);
            if (f0 != null) {
                recordings = recordings.withColumn(FrameTable.F0_PATH, lit(f0));
            }
            write(AnalyzePartition.apply(recordings, options, backend));
            return summarize(spark.read().parquet(withoutGlobs(output)), errors);
        } finally {
            if (isOwn) {
                spark.stop();
            }
        }
    }

    private void write(Dataset<Row> frames) {
        try {
            frames.write().mode(SaveMode.Overwrite).parquet(output);
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            Throwable cause = e;
            while (cause.getCause() != null && !(cause instanceof SonantException)) {
                cause = cause.getCause();
            }
            if (cause instanceof BackendException) {
                throw new BackendException(String.valueOf(cause.getMessage()), e);
            }
            throw new SonantException(
                    output + ": is not finished, for Spark gave up ("
                            + String.valueOf(cause).lines().findFirst().orElse("") + "); see the executors' logs",
                    e);
        }
    }

    /** Spark replaces a folder by deleting it, so it may hold nothing but what Spark wrote. */
    private void checkPlaces(Configuration hadoop) {
        try {
            if (f0 != null && !HadoopFiles.fileSystem(new Path(f0), hadoop).exists(new Path(f0))) {
                throw new IllegalArgumentException(f0 + ": no such F0 file or folder; check its name");
            }
            Path folder = new Path(output);
            FileSystem files = HadoopFiles.fileSystem(folder, hadoop);
            for (FileStatus file : files.exists(folder) ? files.listStatus(folder) : new FileStatus[0]) {
                String name = file.getPath().getName();
                if (!name.matches("\\.?(part-.*\\.parquet|_SUCCESS)(\\.crc)?|_temporary")) {
                    throw new IllegalArgumentException(
                            output + ": holds " + name + ", which is not a result; choose a new folder");
                }
                if (!force && !name.equals("_temporary")) {
                    throw new IllegalArgumentException(output
                            + ": already holds results; choose a new folder, or replace them with the option `force`");
                }
            }
        } catch (IOException e) {
            throw FileErrors.writing(output, e);
        }
    }

    /** Counted from what was written, so that a task that ran twice counts once. */
    private static Summary summarize(Dataset<Row> frames, Consumer<String> errors) {
        Column failed = col(FrameTable.ERROR).isNotNull();
        Row counts = frames.agg(
                        count_if(col(FrameTable.FRAME).plus(1).equalTo(col("frames"))),
                        count_if(size(col(FrameTable.WARNINGS)).gt(0)),
                        count_if(failed))
                .first();
        if (counts.getLong(2) > 0) {
            frames.filter(failed)
                    .select(FrameTable.ERROR)
                    .takeAsList(MOST_ERRORS_SHOWN)
                    .forEach(row -> errors.accept(row.getString(0)));
        }
        return new Summary(counts.getLong(0), counts.getLong(1), counts.getLong(2));
    }

    private static String withoutGlobs(String path) {
        return path.replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0");
    }
}
