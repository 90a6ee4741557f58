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
    default void prepare(List<Entry> entries, Tally tally) {}

    /**
     * Writes an entry's results, unless they are whole and from this sound with these settings. The caller has the stem's
     * turn.
     *
     * @param options have the entry's own F0 file in place of a folder
     */
    Outcome run(Engine engine, Entry entry, SourceSound sound, AnalysisOptions options, Tally tally);

    /** What became of an entry. */
    enum Outcome {
        DONE,
        SKIPPED,
        /** Skipped, though an older version's methods made the results. */
        OLDER
    }
}
