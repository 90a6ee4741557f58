package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.BackendException;
import io.sonant.data.CopyOptions;
import io.sonant.data.CorpusListener;
import io.sonant.data.CorpusOptions;
import io.sonant.data.CorpusSummary;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.data.SonantException;
import io.sonant.internal.analysis.features.Revisions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.io.f0.F0Folder;
import io.sonant.internal.io.files.Failures;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Stem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.LongFunction;

/**
 * Does a task on a corpus, into a folder, several files at a time. A file that fails is reported and the others go on.
 * Only a lost back end, a lack of memory or an interrupt ends the run, and finished files stay finished.
 */
public final class CorpusRun {
    private final LongFunction<Engine> engines;
    private final CorpusOptions corpus;
    private final CorpusTask task;
    private final Tally tally;

    private CorpusRun(LongFunction<Engine> engines, CorpusOptions corpus, CorpusTask task, CorpusListener listener) {
        this.engines = engines;
        this.corpus = corpus;
        this.task = task;
        this.tally = new Tally(listener);
    }

    /** Analyses every recording, and leaves the list of failures in the output folder. The engine is chosen by the bytes of all. */
    public static CorpusSummary analyze(
            LongFunction<Engine> engines, CorpusOptions corpus, AnalysisOptions options, CorpusListener listener) {
        return new CorpusRun(engines, corpus, new AnalysisTask(options, corpus), listener).run();
    }

    /** Shifts every recording, and leaves the list of failures in the output folder. */
    public static CorpusSummary shift(
            Engine engine,
            CorpusOptions corpus,
            ShiftOptions options,
            CopyOptions copies,
            SampleFormat format,
            CorpusListener listener) {
        return new CorpusRun(bytes -> engine, corpus, new ShiftTask(corpus, options, copies, format), listener).run();
    }

    private CorpusSummary run() {
        Path f0 = task.source().f0File().orElse(null);
        if (f0 != null && !FileErrors.exists(f0)) {
            throw new IllegalArgumentException(Stem.display(f0) + ": no such F0 file or folder; check its name");
        }
        List<Entry> entries = InputFinder.find(corpus, task.writesAudio(), tally);
        if (f0 != null && !Files.isDirectory(f0) && entries.size() > 1) {
            tally.warning(Stem.display(f0) + ": this one F0 is used for all " + entries.size()
                    + " recordings; give a folder to have one for each");
        }
        try (OutputFolder output = OutputFolder.open(corpus.output(), tally::warning)) {
            FailureRecord record = new FailureRecord(output, tally);
            task.prepare(entries, tally);
            List<List<Entry>> files = byFile(entries);
            Engine engine = engines.apply(
                    files.stream().mapToLong(file -> file.get(0).bytes()).sum());
            tally.start(entries);
            try {
                engine.workers().forEach(files.size(), index -> process(engine, files.get(index), output));
            } catch (BackendException | CancellationException | Error e) {
                record.stopped();
                throw e;
            }
            record.finished(entries);
            if (tally.older() > 0) {
                tally.warning(Revisions.warning(Stem.display(corpus.output()), tally.older()));
            }
            return tally.summary();
        }
    }

    /** The segments of a recording stay together, so that it is decoded once. */
    private static List<List<Entry>> byFile(List<Entry> entries) {
        Map<Object, List<Entry>> groups = new LinkedHashMap<>();
        for (Entry entry : entries) {
            groups.computeIfAbsent(entry.segment() != null ? entry.source() : entry.stem(), key -> new ArrayList<>())
                    .add(entry);
        }
        return List.copyOf(groups.values());
    }

    private void process(Engine engine, List<Entry> ofOneFile, OutputFolder output) {
        try (SourceSound sound = new SourceSound(ofOneFile.get(0).source())) {
            engine.workers().forEach(ofOneFile.size(), index -> process(engine, ofOneFile.get(index), sound, output));
        }
    }

    private void process(Engine engine, Entry entry, SourceSound sound, OutputFolder output) {
        try (OutputFolder.Turn unused = output.turnFor(entry.stem())) {
            tally.ended(entry, task.run(engine, entry, sound, F0Folder.optionsFor(task.source(), entry.stem()), tally));
        } catch (BackendException | CancellationException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            // It strikes any thread, so the other files would fail at random.
            throw new Failures.OutOfMemoryIn(entry.name(), e);
        } catch (RuntimeException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException(
                        "cancelled"); // The interrupt closed a channel; the file is not at fault.
            }
            tally.failed(entry.name(), new SonantException(Failures.describe(entry.name(), e), e));
            tally.abandoned(entry);
        }
    }
}
