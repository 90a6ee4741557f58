package io.sonant.internal.corpus;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.ShiftOptions;
import io.sonant.data.SonantException;
import io.sonant.internal.harmonic.VoiceShifter;
import io.sonant.internal.io.audio.Channels;
import io.sonant.internal.io.audio.LoadedAudio;
import io.sonant.internal.io.audio.Segment;
import io.sonant.internal.io.files.Fingerprint;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.voice.VoiceInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An input file, which is read once however many segments or copies are made from it. For any thread. */
final class SourceSound implements AutoCloseable {
    private final Path file;
    private final Decoded<LoadedAudio> mono = new Decoded<>();
    private final Decoded<Channels> channels = new Decoded<>();
    private @Nullable String stamp;
    private @Nullable String content;

    SourceSound(Path file) {
        this.file = file;
    }

    Path file() {
        return file;
    }

    /** As records give it. */
    String name() {
        return Stem.display(file.toAbsolutePath());
    }

    /** Whether a record was made of this sound. The content is read only if the stamp differs. */
    boolean isIn(Manifest record) {
        return record.text("source_stamp", "").equals(stamp())
                || record.text("source_content", "").equals(content());
    }

    /** What {@link #isIn} compares. Call it before reading: if the file changes meanwhile, the next run sees it. */
    Map<String, Object> fingerprints() {
        Map<String, Object> both = new LinkedHashMap<>();
        both.put("source_stamp", stamp());
        both.put("source_content", content());
        return both;
    }

    /** An entry's sound as the options want it. The caller closes it. */
    LoadedAudio load(Entry entry, AnalysisOptions options, Consumer<String> warnings) {
        Segment segment = entry.segment();
        if (segment == null) {
            return VoiceInput.load(file, entry.name(), options, warnings);
        }
        LoadedAudio whole =
                mono.get(found -> VoiceInput.loadAtOwnRate(file, Stem.display(file), options, found), warnings);
        return VoiceInput.cut(whole, segment, entry.name(), options, warnings);
    }

    /** The channels of an entry that a shift changes. They stay this one's. */
    Channels load(Entry entry, ShiftOptions options, Consumer<String> warnings) {
        Channels whole = channels.get(found -> VoiceShifter.load(file, options, found), warnings);
        Segment segment = entry.segment();
        return segment == null
                ? whole
                : whole.with(whole.signals().stream()
                        .map(signal -> segment.of(signal, warnings))
                        .toList());
    }

    @Override
    public void close() {
        mono.value().ifPresent(LoadedAudio::close);
        channels.value().ifPresent(Channels::close);
    }

    private synchronized String stamp() {
        stamp = stamp != null ? stamp : Fingerprint.stamp(file);
        return stamp;
    }

    private synchronized String content() {
        content = content != null ? content : Fingerprint.content(file);
        return content;
    }

    /** The outcome of one reading, which every user gets with its warnings. */
    private static final class Decoded<T> {
        private final List<String> found = new ArrayList<>();
        private @Nullable T value;
        private @Nullable SonantException failure;

        synchronized T get(Function<Consumer<String>, T> reader, Consumer<String> warnings) {
            if (failure != null) {
                throw failure;
            }
            try {
                value = value != null ? value : reader.apply(found::add);
            } catch (SonantException e) {
                failure = e;
                throw e;
            }
            found.forEach(warnings);
            return value;
        }

        synchronized Optional<T> value() {
            return Optional.ofNullable(value);
        }
    }
}
