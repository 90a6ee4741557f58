package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.CorpusOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.voice.F0Source;
import java.util.List;

/** Analyses each recording into arrays. */
record AnalysisTask(AnalysisOptions source, CorpusOptions corpus) implements CorpusTask {
    @Override
    public boolean writesAudio() {
        return false;
    }

    @Override
    public void prepare(List<Entry> entries, Tally tally) {
        F0Source.doubtAboutHop(source).ifPresent(tally::warning);
    }

    @Override
    public Outcome run(Engine engine, Entry entry, SourceSound sound, AnalysisOptions options, Tally tally) {
        return new AnalysisJob(corpus, entry, sound, options).run(engine, tally);
    }
}
