package io.sonant.internal.spark;

import static org.apache.spark.sql.functions.lit;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.BackendChoice;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.devices.Workload;
import io.sonant.internal.options.Spelling;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/** What the driver sends to each task: it turns rows of recordings into rows of frames. */
public final class AnalyzePartition implements MapPartitionsFunction<Row, Row> {
    private static final long serialVersionUID = 1L;

    private final FrameTable table;
    private final Map<String, Object> options;
    private final BackendChoice backend;
    private final Spelling spelling = Spelling.current();
    private final SerializableConfiguration hadoop;

    private AnalyzePartition(Dataset<Row> recordings, AnalysisOptions options, BackendChoice backend) {
        this.table = new FrameTable(recordings.schema(), options);
        this.options = options.toMap();
        options.f0File().ifPresent(file -> this.options.remove("f0")); // It travels in a column.
        this.backend = backend;
        this.hadoop = new SerializableConfiguration(Listing.hadoop(recordings.sparkSession()));
    }

    /** The frames of all recordings. An F0 file in the options is one that every executor has at that path. */
    public static Dataset<Row> apply(Dataset<Row> recordings, AnalysisOptions options, BackendChoice backend) {
        Dataset<Row> inputs = recordings;
        if (options.f0File().isPresent() && !List.of(recordings.columns()).contains(FrameTable.F0_PATH)) {
            String local = new org.apache.hadoop.fs.Path(options.f0File().get().toUri()).toString();
            inputs = recordings.withColumn(FrameTable.F0_PATH, lit(local));
        }
        AnalyzePartition function = new AnalyzePartition(inputs, options, backend);
        return Recordings.spread(inputs).mapPartitions(function, Encoders.row(function.table.schema()));
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 4.0 has only cpus().
    public Iterator<Row> call(Iterator<Row> recordings) {
        TaskContext task = TaskContext.get();
        Spelling before = spelling.use();
        AnalysisOptions restored = AnalysisOptions.builder().with(options).build();
        // The back end is the executor's; the threads are the cores that Spark gave this task.
        Backend shared = ExecutorBackends.forTask(backend, Workload.of(restored), task);
        Workers workers = new Workers(Math.max(1, task.cpus()), shared.company());
        Engine engine = new Engine(shared, workers);
        FrameRows rows = new FrameRows(recordings, table, restored, engine, hadoop.value());
        task.addTaskCompletionListener((TaskCompletionListener) finished -> {
            workers.close();
            rows.close();
            before.use();
        });
        return rows;
    }
}
