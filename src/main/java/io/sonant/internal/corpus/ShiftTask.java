package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.CopyOptions;
import io.sonant.data.CorpusOptions;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.harmonic.tuning.Tuning;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.files.Stem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Shifts each recording into one or more copies. */
final class ShiftTask implements CorpusTask {
    final CorpusOptions corpus;
    final ShiftOptions options;
    final CopyOptions copies;
    final SampleFormat format;

    /** What follows the stem in the name of each copy. */
    final List<String> endings = new ArrayList<>();

    private final Set<Path> stems = new HashSet<>();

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
        Tuning.midiMelody(options);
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
    public void prepare(List<Entry> entries, Tally tally) {
        for (int copy = 1; copy <= copies.copies(); copy++) {
            endings.add((copies.copies() > 1 ? "-" + copy : "") + "." + copies.format());
        }
        for (Entry entry : entries) {
            inputs.add(real(entry.source()));
            stems.add(corpus.output().resolve(entry.stem()));
        }
    }

    @Override
    public Outcome run(Engine engine, Entry entry, SourceSound sound, AnalysisOptions options, Tally tally) {
        return new ShiftJob(this, entry, sound, options).run(engine, tally);
    }

    /** Whether any recording of this run has a copy of this name: take-1.wav is also the first copy of take.wav. */
    boolean isCopy(Path file) {
        String name = Stem.display(Objects.requireNonNull(file.getFileName()));
        return endings.stream()
                .filter(name::endsWith)
                .anyMatch(ending -> stems.contains(
                        file.resolveSibling(Stem.parse(name.substring(0, name.length() - ending.length())))));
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
