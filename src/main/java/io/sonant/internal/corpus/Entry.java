package io.sonant.internal.corpus;

import io.sonant.internal.io.audio.Segment;
import io.sonant.internal.io.files.Stem;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One recording of a corpus.
 *
 * @param source the audio file
 * @param stem where its results go, relative to the output folder and without an ending
 * @param bytes its size when it was found
 * @param segment the part of the file, or null for all of it
 */
record Entry(Path source, Path stem, long bytes, @Nullable Segment segment) {
    Entry(Path source, Path stem, long bytes) {
        this(source, stem, bytes, null);
    }

    String name() {
        return Stem.display(source) + (segment != null ? " (" + Stem.display(stem) + ")" : "");
    }
}
