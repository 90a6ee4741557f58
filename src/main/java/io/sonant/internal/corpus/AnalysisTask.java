package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.internal.voice.F0Source;
import java.util.List;

/**
 * Analyses each recording into arrays.
 *
 * @param sync whether results are on the disk before they count as finished
 */
record AnalysisTask(AnalysisOptions source, boolean sync) implements CorpusTask {
    @Override
    public boolean writesAudio() {
        return false;
    }

    @Override
    public void prepare(List<Entry> entries, OutputFolder output, Tally tally) {
        F0Source.doubtAboutHop(source).ifPresent(tally::warning);
    }

    @Override
    public Job jobFor(Entry entry, AnalysisOptions own, OutputFolder output) {
        return new AnalysisJob(entry, own, output, sync);
    }
}
