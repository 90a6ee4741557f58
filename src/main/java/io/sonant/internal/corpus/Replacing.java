package io.sonant.internal.corpus;

import io.sonant.data.SonantException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.results.Manifest;
import io.sonant.internal.options.RunKeys;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The one rule for files whose names Sonant chooses. Unless it is forced, a run replaces only what an earlier run wrote
 * from the same source, and what nobody has changed since.
 */
final class Replacing {
    private Replacing() {}

    /** Refuses a record of results that another recording gave. One that moved or was recorded again is the same. */
    static void requireSameSource(Manifest record, SourceSound source) {
        String earlier = record.text("source", source.name());
        if (!earlier.equals(source.name())
                && !source.isIn(record)
                && !Outputs.isSameFile(Stem.parse(earlier), source.file())) {
            throw refusal(record.path(), "holds the results of another recording, " + earlier + ",");
        }
    }

    /** Whether a file was written after the record that lists it. Releases that noted no contents leave only this. */
    static boolean isNewer(Path file, Manifest record) {
        try {
            return Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(record.path())) > 0;
        } catch (IOException e) {
            throw FileErrors.reading(Stem.display(file), e);
        }
    }

    /** Whether a file is missing, or is empty or all zeros, as a power cut may leave it. */
    static boolean holdsNothing(Path file) {
        if (!Files.exists(file)) {
            return true;
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            int next = in.read();
            while (next == 0) {
                next = in.read();
            }
            return next < 0;
        } catch (IOException e) {
            throw FileErrors.reading(Stem.display(file), e);
        }
    }

    static SonantException changed(Path file) {
        return refusal(file, "was changed after Sonant wrote it,");
    }

    static SonantException foreign(Path file) {
        return refusal(file, "is not from an earlier run");
    }

    static SonantException refusal(Path file, String why) {
        return new SonantException(Stem.display(file) + " " + why
                + " and would be lost; choose another output folder, or overwrite it with " + RunKeys.FORCE);
    }

    static void remove(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw FileErrors.writing(Stem.display(file), e);
        }
    }
}
