package io.sonant.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which recordings to analyse or shift, and where to write the results. Immutable. */
public final class CorpusOptions {
    private final List<Path> inputs;
    private final List<Path> lists;
    private final Path output;
    private final boolean force;
    private final boolean sync;
    private final @Nullable Path segments;

    private CorpusOptions(
            List<Path> inputs, List<Path> lists, Path output, boolean force, boolean sync, @Nullable Path segments) {
        this.segments = segments;
        this.inputs = List.copyOf(inputs);
        this.lists = List.copyOf(lists);
        this.output = output;
        this.force = force;
        this.sync = sync;
    }

    /** Files, and folders that are searched recursively, to be analysed into the folder {@code output}. */
    public static CorpusOptions of(List<Path> inputs, Path output) {
        return new CorpusOptions(inputs, List.of(), output, false, false, null);
    }

    /** Also takes the recordings in these lists: a path on each line, or Kaldi's {@code wav.scp} with paths. */
    public CorpusOptions withLists(List<Path> lists) {
        return new CorpusOptions(inputs, lists, output, force, sync, segments);
    }

    /** Takes the utterances in Kaldi's {@code segments} file, which names each recording by its key or stem. */
    public CorpusOptions withSegments(Path segments) {
        return new CorpusOptions(inputs, lists, output, force, sync, Objects.requireNonNull(segments));
    }

    /** Whether to redo finished files, and to replace files that were edited or are another recording's. */
    public CorpusOptions withForce(boolean force) {
        return new CorpusOptions(inputs, lists, output, force, sync, segments);
    }

    /** Whether to wait for the disk before a file counts as finished, so that a power cut cannot spoil one. */
    public CorpusOptions withSync(boolean sync) {
        return new CorpusOptions(inputs, lists, output, force, sync, segments);
    }

    /** The files and folders. */
    public List<Path> inputs() {
        return inputs;
    }

    /** The file lists. */
    public List<Path> lists() {
        return lists;
    }

    /** The list of utterances; if empty, each recording is taken whole. */
    public Optional<Path> segments() {
        return Optional.ofNullable(segments);
    }

    /** The output folder. */
    public Path output() {
        return output;
    }

    /** Whether finished files are redone. */
    public boolean force() {
        return force;
    }

    /** Whether results are on the disk before they count as finished. */
    public boolean sync() {
        return sync;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CorpusOptions that
                && inputs.equals(that.inputs)
                && lists.equals(that.lists)
                && output.equals(that.output)
                && force == that.force
                && sync == that.sync
                && Objects.equals(segments, that.segments);
    }

    @Override
    public int hashCode() {
        return Objects.hash(inputs, lists, output, force, sync, segments);
    }
}
