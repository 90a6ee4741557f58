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
import io.sonant.internal.io.results.Json;
import io.sonant.internal.options.RunKeys;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The spark-submit job: recordings in, a folder of Parquet out. It writes in rounds, each of which Spark commits, so a
 * job that dies loses one round at most, and a repeated job does only what is missing.
 *
 * @param f0 a file or folder of F0, on any Hadoop file system
 * @param segments Kaldi's list of utterances, on any Hadoop file system
 * @param force whether earlier results in the output folder are replaced, once the new ones are whole
 */
public record ParquetJob(
        List<String> inputs,
        List<String> lists,
        @Nullable String f0,
        @Nullable String segments,
        String output,
        boolean force) {
    private static final int MOST_ERRORS_SHOWN = 100;

    /** Rounds double up to this length. Cores idle at the end of each, so short ones are only for short jobs. */
    private static final int MOST_TASKS_PER_CORE = 32;

    /**
     * How a job ended. The counts are of recordings.
     *
     * @param warned among those that were analysed
     * @param skipped those that an earlier job had finished
     * @param keptEarlier whether results that were to be replaced are kept, because failures would cost some of them
     * @param older those of the skipped ones that an older version made
     */
    public record Summary(long analysed, long warned, long failed, long skipped, long older, boolean keptEarlier) {}

    /** Runs in the active session, or in one of its own. The first errors go to {@code errors}. */
    public Summary run(AnalysisOptions options, BackendChoice backend, Consumer<String> errors) {
        boolean isOwn = SparkSession.getActiveSession().isEmpty();
        SparkSession spark = SparkSession.builder().getOrCreate();
        try {
            ParquetFolder folder = new ParquetFolder(new Path(output), Listing.hadoop(spark));
            String settings = settings(options);
            folder.requireOwn(output);
            folder.finishReplacing();
            checkPlaces(folder, settings, Listing.hadoop(spark));
            List<Listing.Found> whole = Listing.find(spark, inputs, lists);
            List<Listing.Found> found = segments != null ? Listing.cut(spark, whole, segments) : whole;
            folder.removeUnfinished();
            List<FileStatus> replaced = force ? folder.parts() : List.of();
            ParquetFolder target = replaced.isEmpty() ? folder : staging(folder, settings);
            target.begin(settings);
            EarlierResults done = new EarlierResults(spark, target, found);
            List<Listing.Found> missing =
                    found.stream().filter(input -> !done.has(input)).toList();
            List<FileStatus> earlier = target.parts();
            writeInRounds(spark, missing, target, options, backend);

            List<FileStatus> added = new ArrayList<>(target.parts());
            added.removeAll(new HashSet<>(earlier));
            Row counts =
                    added.isEmpty() ? RowFactory.create(0L, 0L, 0L) : count(ParquetFolder.read(spark, added), errors);
            boolean keepEarlier =
                    !replaced.isEmpty() && counts.getLong(2) > 0 && wouldLose(spark, replaced, target.parts());
            if (!keepEarlier) {
                if (!replaced.isEmpty()) {
                    folder.replace(replaced, target, settings);
                }
                folder.finish();
            } else if (counts.getLong(0) + found.size() - missing.size() == 0) {
                target.discard();
            }
            long older = done.older(FrameTable.revisions(options, f0 != null));
            return new Summary(
                    counts.getLong(0),
                    counts.getLong(1),
                    counts.getLong(2),
                    found.size() - missing.size(),
                    older,
                    keepEarlier);
        } catch (IOException e) {
            throw FileErrors.writing(output, e);
        } finally {
            if (isOwn) {
                spark.stop();
            }
        }
    }

    /** What an earlier job has staged is resumed, unless its settings differ or its F0 files may have changed since. */
    private ParquetFolder staging(ParquetFolder folder, String settings) throws IOException {
        ParquetFolder staging = folder.staging();
        if (f0 != null || segments != null || !staging.settings().equals(settings)) {
            staging.discard();
        }
        staging.finishReplacing();
        staging.removeUnfinished();
        return staging;
    }

    private static boolean wouldLose(SparkSession spark, List<FileStatus> replaced, List<FileStatus> made) {
        Set<String> whole = wholeStems(spark, made);
        return whole.isEmpty() || !whole.containsAll(wholeStems(spark, replaced));
    }

    private static Set<String> wholeStems(SparkSession spark, List<FileStatus> parts) {
        return EarlierResults.stored(spark, parts).stream()
                .filter(EarlierResults.Stored::whole)
                .map(EarlierResults.Stored::stem)
                .collect(Collectors.toSet());
    }

    private String settings(AnalysisOptions options) {
        Map<String, Object> settings = new TreeMap<>(options.toMap());
        if (f0 != null) {
            settings.put("f0", f0);
        }
        if (segments != null) {
            settings.put("segments", segments);
        }
        return Json.pretty(settings);
    }

    private void writeInRounds(
            SparkSession spark,
            List<Listing.Found> missing,
            ParquetFolder target,
            AnalysisOptions options,
            BackendChoice backend) {
        List<List<Row>> tasks = Recordings.tasks(spark, missing);
        int done = 0;
        for (int perCore = 1; done < tasks.size(); perCore = Math.min(MOST_TASKS_PER_CORE, 2 * perCore)) {
            int end =
                    Math.min(tasks.size(), done + perCore * spark.sparkContext().defaultParallelism());
            Dataset<Row> recordings = Recordings.table(spark, tasks.subList(done, end), segments != null);
            if (f0 != null) {
                recordings = recordings.withColumn(FrameTable.F0_PATH, lit(f0));
            }
            write(target, AnalyzePartition.apply(recordings, options, backend));
            done = end;
        }
    }

    private void write(ParquetFolder target, Dataset<Row> frames) {
        try {
            target.append(frames);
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
                            + (cause instanceof SonantException
                                    ? cause.getMessage()
                                    : cause.toString().lines().findFirst().orElse(""))
                            + "); see the executors' logs, and repeat the job",
                    e);
        }
    }

    private void checkPlaces(ParquetFolder folder, String settings, Configuration hadoop) throws IOException {
        if (f0 != null && !HadoopFiles.fileSystem(new Path(f0), hadoop).exists(new Path(f0))) {
            throw new IllegalArgumentException(f0 + ": no such F0 file or folder; check its name");
        }
        if (!force && !folder.parts().isEmpty() && !folder.settings().equals(settings)) {
            throw new IllegalArgumentException(output + ": already holds results, of other or unknown settings;"
                    + " choose a new folder, or replace them with " + RunKeys.FORCE);
        }
    }

    /** Analysed, warned and failed. They are counted from what was written, so a task that ran twice counts once. */
    private static Row count(Dataset<Row> frames, Consumer<String> errors) {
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
        return counts;
    }
}
