package io.sonant.internal.io.results;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Stem;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** A folder that {@code analyze} filled, read one recording at a time. */
public final class ResultFolder {
    private final Path root;

    /** Refuses a path that is no folder. */
    public ResultFolder(Path root) {
        if (!Files.isDirectory(root)) {
            throw new SonantException(
                    Stem.display(root) + (FileErrors.exists(root) ? ": is a file" : ": no such folder")
                            + "; give the folder that analyze wrote to");
        }
        this.root = root;
    }

    /**
     * Reads every recording in the order of the names. Stems are relative to the folder.
     *
     * @param reader makes something of a stem and its JSON, or refuses them with a {@link SonantException}
     * @param sink takes what was made; its own failure ends the walk
     * @param damaged takes what was refused or could not be read
     */
    public <T> void forEach(
            BiFunction<Path, Manifest, T> reader, Consumer<T> sink, BiConsumer<Path, SonantException> damaged) {
        walk(root, json -> read(json, reader, damaged).ifPresent(sink), damaged);
    }

    /** The error for a folder in which nothing was found. */
    public SonantException empty() {
        return new SonantException(Stem.display(root) + ": holds no results; give the folder that analyze wrote to");
    }

    private void walk(Path directory, Consumer<Path> visitor, BiConsumer<Path, SonantException> damaged) {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(directory, ResultFolder::isStemOrFolder)) {
            listing.forEach(entries::add);
        } catch (IOException | DirectoryIteratorException e) {
            IOException cause = e instanceof IOException direct ? direct : new IOException(e.getCause());
            damaged.accept(root.relativize(directory), FileErrors.reading(Stem.display(directory), cause));
        }
        Collections.sort(entries);
        for (Path entry : entries) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("cancelled");
            }
            if (Files.isRegularFile(entry)) {
                visitor.accept(entry);
            } else {
                walk(entry, visitor, damaged);
            }
        }
    }

    private <T> Optional<T> read(
            Path json, BiFunction<Path, Manifest, T> reader, BiConsumer<Path, SonantException> damaged) {
        Path stem = root.relativize(Stem.of(json).path());
        try {
            Manifest manifest = Manifest.read(json);
            // Without any of these it is another program's JSON.
            if (manifest.has("format_version") || manifest.has("hop_seconds") || Files.exists(manifest.array("f0"))) {
                return Optional.of(reader.apply(stem, manifest));
            }
        } catch (SonantException e) {
            damaged.accept(stem, e);
        }
        return Optional.empty();
    }

    /** Links to folders are not followed, so no loop is possible. */
    private static boolean isStemOrFolder(Path entry) {
        return (entry.toString().endsWith(Manifest.ENDING) && Files.isRegularFile(entry))
                || Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
    }
}
