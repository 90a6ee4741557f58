package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.CopyOptions;
import io.sonant.data.CorpusOptions;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.files.Stem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Shifts each recording into one or more copies. */
final class ShiftTask implements CorpusTask {
    final CorpusOptions corpus;
    final ShiftOptions options;
    final CopyOptions copies;
    final SampleFormat format;

    /** The real paths of all recordings. A copy of one could have the name of another. */
    private final Set<Path> inputs = new HashSet<>();

    ShiftTask(CorpusOptions corpus, ShiftOptions options, CopyOptions copies, SampleFormat format) {
        this.corpus = corpus;
        this.options = options;
        this.copies = copies;
        this.format = format;
        // What would fail for every file is a wrong call.
        Path example = new Stem(corpus.output().resolve("STEM")).file("." + copies.format());
        WavOutput.requireKnownEnding(example);
        WavOutput.check(example, format);
        copies.draw(options, "", 1);
    }

    @Override
    public AnalysisOptions source() {
        return options.analysis();
    }

    @Override
    public boolean writesAudio() {
        return true;
    }

    @Override
    public void prepare(List<Entry> entries, OutputFolder output, Tally tally) {
        entries.forEach(entry -> inputs.add(real(entry.source())));
    }

    @Override
    public Job jobFor(Entry entry, AnalysisOptions source, OutputFolder output) {
        return new ShiftJob(this, entry, source, output);
    }

    boolean isInput(Path file) {
        return Files.exists(file) && inputs.contains(real(file));
    }

    private static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException gone) {
            return file;
        }
    }
}
