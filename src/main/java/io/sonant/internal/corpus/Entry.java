package io.sonant.internal.corpus;

import io.sonant.internal.io.files.Stem;
import java.nio.file.Path;

/**
 * One recording of a corpus.
 *
 * @param source the audio file
 * @param stem where its results go, relative to the output folder and without an ending
 * @param bytes its size when it was found
 */
record Entry(Path source, Path stem, long bytes) {
    String name() {
        return Stem.display(source);
    }
}
