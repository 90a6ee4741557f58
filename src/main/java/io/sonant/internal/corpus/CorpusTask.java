package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.internal.compute.Engine;
import java.util.List;

/** What a {@link CorpusRun} does to each recording. */
interface CorpusTask {
    /** How the recordings and their F0 are read. */
    AnalysisOptions source();

    /** Whether the results are recordings, which a search must not take for inputs. */
    boolean writesAudio();

    /** Called once, before any job. */
    default void prepare(List<Entry> entries, OutputFolder output, Tally tally) {}

    /** The job of one recording; {@code source} has its own F0 file in place of a folder. */
    Job jobFor(Entry entry, AnalysisOptions source, OutputFolder output);

    /** The work on one recording. */
    interface Job {
        /** Whether the results are whole, and from this source with these settings. */
        boolean isFinished();

        /** Writes the results, and last what marks them as finished. */
        void run(Engine engine, Tally tally);
    }
}
