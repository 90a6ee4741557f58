package io.sonant.internal.corpus;

import io.sonant.data.Analysis;
import io.sonant.data.CorpusOptions;
import io.sonant.data.Feature;
import io.sonant.data.FrameMatrix;
import io.sonant.internal.analysis.features.ArrayLayout;
import io.sonant.internal.analysis.features.Features;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Fingerprint;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyWriter;
import io.sonant.internal.io.results.Manifest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of one stem. They are written under temporary names, so earlier results stay whole until the new ones are.
 * Then the old manifest is retired first and the new one comes last: wherever the process dies, a manifest that exists
 * describes every array beside it. A power cut keeps that order only if each step is synced to the disk.
 */
final class ResultFiles implements AutoCloseable {
    private final Stem stem;
    private final Map<String, NpyWriter> writers = new LinkedHashMap<>();

    ResultFiles(Stem stem, ArrayLayout layout, int frames) {
        this.stem = stem;
        try {
            for (Map.Entry<String, Integer> array : layout.columns().entrySet()) {
                long[] shape =
                        Features.isVector(array.getKey()) ? new long[] {frames} : new long[] {frames, array.getValue()};
                writers.put(array.getKey(), NpyWriter.create(stem.array(array.getKey()), shape));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    void append(Analysis block) {
        for (Map.Entry<String, FrameMatrix> array : block.arrays().entrySet()) {
            Objects.requireNonNull(writers.get(array.getKey()))
                    .append(array.getValue().asBuffer());
        }
    }

    /** Writes out the arrays, and returns the fingerprint of each. */
    Map<String, String> finish() {
        Map<String, String> contents = new LinkedHashMap<>();
        writers.forEach((name, writer) -> {
            writer.finish();
            contents.put(name, writer.fingerprint());
        });
        return contents;
    }

    /** Puts them in place of the outdated ones, and if forced of all others, except {@code input}, the F0 file that was read. */
    void commit(String manifest, EarlierArrays earlier, @Nullable Path input, CorpusOptions corpus) {
        boolean sync = corpus.sync();
        List<String> outdated = corpus.force()
                ? Stream.of(Feature.values())
                        .flatMap(feature -> feature.arrayNames().stream())
                        .toList()
                : earlier.outdated();
        Predicate<Path> isInput = file -> input != null && Outputs.isSameFile(file, input);
        writers.forEach((name, writer) -> {
            // A run that died before its JSON leaves what this one would write.
            Path file = stem.array(name);
            if (!outdated.contains(name)
                    && EarlierArrays.isArray(file)
                    && !isInput.test(file)
                    && !Fingerprint.content(file).equals(writer.fingerprint())) {
                throw Replacing.foreign(file);
            }
        });
        Path manifestFile = stem.file(Manifest.ENDING);
        try (AtomicFiles.Pending pending = AtomicFiles.begin(manifestFile)) {
            pending.write(ByteBuffer.wrap(manifest.getBytes(StandardCharsets.UTF_8)));
            if (!outdated.isEmpty()) {
                retire(manifestFile, sync);
            }
            for (String name : outdated) {
                if (!writers.containsKey(name) && !isInput.test(stem.array(name))) {
                    Replacing.remove(stem.array(name));
                }
            }
            writers.values().forEach(NpyWriter::commit);
            if (sync) {
                writers.keySet().forEach(name -> AtomicFiles.syncWithName(stem.array(name)));
            }
            pending.commit();
        }
        if (sync) {
            AtomicFiles.syncWithName(manifestFile);
        }
        if (!outdated.isEmpty()) {
            Replacing.remove(stem.file(EarlierArrays.RETIRED));
        }
    }

    @Override
    public void close() {
        writers.values().forEach(NpyWriter::close);
    }

    private void retire(Path manifestFile, boolean sync) {
        try {
            if (Files.exists(manifestFile)) {
                Files.move(manifestFile, stem.file(EarlierArrays.RETIRED), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw FileErrors.writing(Stem.display(manifestFile), e);
        }
        if (sync) {
            AtomicFiles.sync(manifestFile.toAbsolutePath().resolveSibling("."));
        }
    }
}
