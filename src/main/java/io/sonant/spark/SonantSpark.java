package io.sonant.spark;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.BackendChoice;
import io.sonant.internal.spark.AnalyzePartition;
import io.sonant.internal.spark.Recordings;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Turns a table of recordings into a table of frames, with the values that {@code sonant analyze} gives.
 *
 * <pre>{@code
 * Dataset<Row> recordings = SonantSpark.find(spark, "hdfs:///corpus");
 * SonantSpark.analyze(recordings, AnalysisOptions.defaults()).write().parquet("hdfs:///features");
 * }</pre>
 *
 * <p>It needs a classic session, not Spark Connect.
 */
public final class SonantSpark {
    private SonantSpark() {}

    /**
     * The recordings in files, folders, globs and lists ({@code .scp}, {@code .lst}, {@code .list}) on any Hadoop file
     * system, in partitions of about equal size. The columns are {@code path}, {@code stem}, and {@code error} for an
     * input that names no recording. The search runs at once, on the driver.
     */
    public static Dataset<Row> find(SparkSession spark, String... inputs) {
        return Recordings.find(spark, List.of(inputs), List.of());
    }

    /** As {@link #analyze(Dataset, AnalysisOptions, BackendChoice)}, on a task's GPU if it has one that works. */
    public static Dataset<Row> analyze(Dataset<Row> recordings, AnalysisOptions options) {
        return analyze(recordings, options, BackendChoice.AUTO);
    }

    /**
     * One row for each frame: the recording's own columns, then {@code sample_rate}, {@code samples}, {@code frames},
     * {@code hop_seconds}, {@code fft_size}, {@code method}, {@code backend}, {@code frame}, {@code seconds}, a column
     * for each array, {@code warnings} and {@code error}. A recording that fails gives a row with an error and no frame.
     * Nothing is computed until the result is used, and then at each use.
     *
     * @param recordings with a string column {@code path}. A binary column {@code content} is read in place of the file,
     *     and dropped. A string column {@code f0_path} names a recording's F0 file, or a folder with one for its
     *     {@code stem}.
     * @param backend with {@code AUTO}, a task that Spark gave no GPU uses the CPU; with {@code CUDA}, GPU 0
     * @throws IllegalArgumentException if {@code path} is missing, or a column has the name of a result
     */
    public static Dataset<Row> analyze(Dataset<Row> recordings, AnalysisOptions options, BackendChoice backend) {
        return AnalyzePartition.apply(recordings, options, backend);
    }
}
