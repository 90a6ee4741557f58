package io.sonant.internal.compute;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A line that the user's cache keeps about a GPU from one run to the next. */
public record Note(Path file) {
    /** The line, or null if there is none. */
    public @Nullable String read() {
        try {
            return Files.readString(file).lines().findFirst().orElse(null);
        } catch (IOException none) {
            return null;
        }
    }

    /** Says whether it could be kept. If not, the next process finds out again. */
    public boolean keep(String line) {
        try {
            AtomicFiles.writeString(file, line + "\n");
            return true;
        } catch (SonantException readOnly) {
            return false;
        }
    }

    /** Says whether there was one. */
    public boolean forget() {
        return file.toFile().delete();
    }
}
