package io.sonant.internal.corpus;

import io.sonant.data.Analysis;
import io.sonant.data.Feature;
import io.sonant.data.FrameMatrix;
import io.sonant.internal.analysis.features.ArrayLayout;
import io.sonant.internal.analysis.features.Features;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyWriter;
import io.sonant.internal.io.results.Manifest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The files of one stem. They are written under temporary names, so earlier results stay whole until the new ones are.
 * Then the old manifest goes first and the new one comes last: wherever the process dies, a manifest that exists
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

    /** Replaces the stem's files. Arrays of other features go too, except {@code input}, the F0 file that was read. */
    void commit(String manifest, @Nullable Path input, boolean sync) {
        writers.values().forEach(NpyWriter::finish);
        Path manifestFile = stem.file(Manifest.ENDING);
        try (AtomicFiles.Pending pending = AtomicFiles.begin(manifestFile)) {
            pending.write(ByteBuffer.wrap(manifest.getBytes(StandardCharsets.UTF_8)));
            remove(manifestFile, null);
            if (sync) {
                AtomicFiles.sync(manifestFile.toAbsolutePath().resolveSibling("."));
            }
            for (Feature feature : Feature.values()) {
                for (String name : feature.arrayNames()) {
                    NpyWriter writer = writers.get(name);
                    if (writer != null) {
                        writer.commit();
                    } else {
                        remove(stem.array(name), input);
                    }
                }
            }
            if (sync) {
                writers.keySet().forEach(name -> AtomicFiles.syncWithName(stem.array(name)));
            }
            pending.commit();
        }
        if (sync) {
            AtomicFiles.syncWithName(manifestFile);
        }
    }

    @Override
    public void close() {
        writers.values().forEach(NpyWriter::close);
    }

    private static void remove(Path file, @Nullable Path unless) {
        try {
            if (Files.exists(file) && (unless == null || !Outputs.isSameFile(file, unless))) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw FileErrors.writing(Stem.display(file), e);
        }
    }
}
