package io.sonant.internal.spark;

import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.BackendException;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.io.files.Failures;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one input row. A bad recording becomes a row with an error. What is not its fault fails the task, which Spark
 * then tries again.
 */
final class RecordingRows implements AutoCloseable {
    private final Row row;
    private final SharedFile file;
    private final Task task;
    private @Nullable OpenRecording recording;
    private @Nullable Iterator<Row> first;
    private boolean failed;

    /** What all recordings of a task have in common. */
    record Task(FrameTable table, AnalysisOptions options, Engine engine, Configuration hadoop) {}

    RecordingRows(Row row, SharedFile file, Task task) {
        this.row = row;
        this.file = file;
        this.task = task;
    }

    /** Tracks F0 and computes one block, on any thread. */
    void begin() {
        first = advance(1);
    }

    /** The next rows; none at the end. */
    Iterator<Row> next() {
        Iterator<Row> rows = first;
        first = null;
        return rows != null
                ? rows
                : failed
                        ? Collections.emptyIterator()
                        : advance(task.engine.workers().threads());
    }

    @Override
    public void close() {
        if (recording != null) {
            recording.close();
        }
        file.release();
    }

    private Iterator<Row> advance(int count) {
        String name = FrameTable.cell(row, FrameTable.PATH, String.class);
        String earlier = FrameTable.cell(row, FrameTable.ERROR, String.class);
        if (earlier != null || name == null || name.isEmpty()) {
            return fail(earlier != null ? earlier : "the path is empty; name a recording");
        }
        try {
            DecodedFile decoded = file.decoded(name, task.options, task.hadoop);
            if (recording == null) {
                recording = new OpenRecording(row, decoded, task.options, task.engine, task.hadoop);
            }
            List<Analysis> blocks = recording.nextBlocks(count);
            if (blocks.isEmpty()) {
                return Collections.emptyIterator();
            }
            Object[] template = task.table.template(row, blocks.get(0), task.options, decoded.content());
            return blocks.stream()
                    .flatMap(block ->
                            IntStream.range(0, block.frames()).mapToObj(i -> task.table.frame(template, block, i)))
                    .iterator();
        } catch (BackendException | CancellationException | HadoopFiles.PassingFault e) {
            throw e;
        } catch (RuntimeException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw e; // The interrupt closed a channel; the file is not at fault.
            }
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof IOException fault && !HadoopFiles.isLasting(fault)) {
                    throw new HadoopFiles.PassingFault(Failures.describe(name, e), e); // Such as a full local disk.
                }
            }
            return fail(Failures.describe(name, e));
        }
    }

    private Iterator<Row> fail(String error) {
        failed = true;
        return List.of(task.table.failure(row, error)).iterator();
    }
}
