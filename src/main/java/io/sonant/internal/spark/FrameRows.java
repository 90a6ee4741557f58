package io.sonant.internal.spark;

import io.sonant.data.AnalysisOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one task, computed as Spark asks for them, so that memory does not grow with a recording's length. On a GPU
 * several recordings are opened together, so that they share its launches.
 */
final class FrameRows implements Iterator<Row>, AutoCloseable {
    private final Iterator<Row> inputs;
    private final RecordingRows.Task task;
    private final Deque<RecordingRows> open = new ArrayDeque<>();
    private Iterator<Row> ready = Collections.emptyIterator();

    /** The file of the latest row, which the next may share. */
    private @Nullable SharedFile file;

    FrameRows(Iterator<Row> inputs, FrameTable table, AnalysisOptions options, Engine engine, Configuration hadoop) {
        this.inputs = inputs;
        task = new RecordingRows.Task(table, options, engine, hadoop);
    }

    @Override
    public boolean hasNext() {
        while (!ready.hasNext() && (!open.isEmpty() || inputs.hasNext())) {
            if (TaskContext.get().isInterrupted()) {
                throw new TaskKilledException("cancelled");
            }
            if (open.isEmpty()) {
                openMore();
            }
            ready = open.getFirst().next();
            if (!ready.hasNext()) {
                open.removeFirst().close();
            }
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
        open.forEach(RecordingRows::close);
        open.clear();
        if (file != null) {
            file.release();
        }
        file = null;
    }

    private void openMore() {
        Workers workers = task.engine().workers();
        while (open.size() < workers.companions() && inputs.hasNext()) {
            Row row = inputs.next().copy();
            if (file == null || !file.serves(row)) {
                if (file != null) {
                    file.release();
                }
                file = new SharedFile(row);
            }
            open.add(new RecordingRows(row, file.hold(), task));
        }
        List<RecordingRows> all = List.copyOf(open);
        workers.forEach(all.size(), index -> all.get(index).begin());
    }
}
