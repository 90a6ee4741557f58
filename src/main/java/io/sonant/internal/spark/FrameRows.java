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
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one task, computed as Spark asks for them, so that memory does not grow with a recording's length. A bad
 * recording becomes a row with an error. What is not its fault fails the task, which Spark then tries again.
 */
final class FrameRows implements Iterator<Row>, AutoCloseable {
    private final Iterator<Row> inputs;
    private final FrameTable table;
    private final AnalysisOptions options;
    private final Engine engine;
    private final Configuration hadoop;
    private Iterator<Row> ready = Collections.emptyIterator();
    private @Nullable Row input;
    private @Nullable DecodedFile file;
    private @Nullable OpenRecording recording;

    FrameRows(Iterator<Row> inputs, FrameTable table, AnalysisOptions options, Engine engine, Configuration hadoop) {
        this.inputs = inputs;
        this.table = table;
        this.options = options;
        this.engine = engine;
        this.hadoop = hadoop;
    }

    @Override
    public boolean hasNext() {
        while (!ready.hasNext() && (input != null || inputs.hasNext())) {
            if (TaskContext.get().isInterrupted()) {
                throw new TaskKilledException("cancelled");
            }
            input = input != null ? input : inputs.next();
            ready = advance(input);
        }
        return ready.hasNext();
    }

    @Override
    public Row next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return ready.next();
    }

    @Override
    public void close() {
        endRecording();
        closeFile();
    }

    private void closeFile() {
        if (file != null) {
            file.close();
        }
        file = null;
    }

    private void endRecording() {
        if (recording != null) {
            recording.close();
        }
        recording = null;
        input = null;
    }

    private Iterator<Row> advance(Row row) {
        String name = FrameTable.cell(row, FrameTable.PATH, String.class);
        String earlier = FrameTable.cell(row, FrameTable.ERROR, String.class);
        if (earlier != null || name == null || name.isEmpty()) {
            return fail(row, earlier != null ? earlier : "the path is empty; name a recording");
        }
        try {
            if (file == null || (recording == null && !file.serves(row, name))) {
                closeFile();
                file = DecodedFile.of(row, name, options, hadoop);
            }
            if (recording == null) {
                recording = new OpenRecording(row, file, options, engine, hadoop);
            }
            List<Analysis> blocks = recording.nextBlocks();
            if (blocks.isEmpty()) {
                endRecording();
                return Collections.emptyIterator();
            }
            Object[] template = table.template(row, blocks.get(0), options, file.content());
            return blocks.stream()
                    .flatMap(block -> IntStream.range(0, block.frames()).mapToObj(i -> table.frame(template, block, i)))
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
            return fail(row, Failures.describe(name, e));
        }
    }

    private Iterator<Row> fail(Row row, String error) {
        endRecording();
        return List.of(table.failure(row, error)).iterator();
    }
}
