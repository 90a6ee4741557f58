package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.CorpusListener;
import io.sonant.data.CorpusOptions;
import io.sonant.data.SonantException;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.LoadedAudio;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.voice.VoiceInput;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A little sound from the start of a corpus. */
public final class CorpusSample {
    private static final int MOST_FILES = 16;
    private static final int MOST_SECONDS = 30;

    private CorpusSample() {}

    /** The starts of the first few recordings. One that cannot be found or read is an error. */
    public static List<Audio> read(List<Path> inputs, Consumer<String> warnings) {
        if (inputs.isEmpty()) {
            return List.of();
        }
        Tally tally = new Tally(new CorpusListener() {
            @Override
            public void warning(String message) {
                warnings.accept(message);
            }
        });
        List<Entry> entries = InputFinder.find(CorpusOptions.of(inputs, Path.of("")), false, tally);
        List<String> failures = List.copyOf(tally.summary().failures().values());
        if (!failures.isEmpty() || entries.isEmpty()) {
            throw new SonantException(
                    failures.isEmpty()
                            ? Stem.display(inputs.get(0)) + ": it holds no recording; name an audio file"
                            : failures.get(0));
        }
        return entries.stream()
                .limit(MOST_FILES)
                .map(entry -> start(entry, warnings))
                .toList();
    }

    private static Audio start(Entry entry, Consumer<String> warnings) {
        try (LoadedAudio audio = VoiceInput.load(entry.source(), entry.name(), AnalysisOptions.defaults(), warnings)) {
            Signal signal = audio.signal();
            return Audio.of(
                    signal.read(0, (int) Math.min(signal.length(), (long) MOST_SECONDS * signal.rate())),
                    signal.rate());
        }
    }
}
