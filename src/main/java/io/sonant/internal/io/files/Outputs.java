package io.sonant.internal.io.files;

import io.sonant.data.SonantException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks an output before it is computed. */
public final class Outputs {
    private Outputs() {}

    /** Refuses, as a wrong call, an output that is one of the inputs under any name or link. Nulls are ignored. */
    public static void refuseToReplace(@Nullable Path output, @Nullable Path... inputs) {
        for (Path input : inputs) {
            if (output != null && input != null && isSameFile(output, input)) {
                throw new IllegalArgumentException(
                        Stem.display(output) + ": the output would replace an input; give it another name");
            }
        }
    }

    /** Refuses, as a wrong call, a name that promises another format than that of {@code ending}. */
    public static void refuseOtherFormat(Path output, String ending, String whatItIs) {
        String name = Stem.display(output);
        if (Endings.namesAFormat(name) && !Endings.of(name).equals(ending)) {
            throw new IllegalArgumentException(name + ": " + whatItIs + "; end its name with ." + ending);
        }
    }

    /** Refuses results that cannot fit on the disk of {@code target}. A disk that reports no size passes. */
    public static void requireSpace(Path target, long bytes, String remedy) {
        if (StandardStreams.isNamedBy(target)) {
            return;
        }
        File place = target.toAbsolutePath().toFile();
        while (!place.exists() && place.getParentFile() != null) {
            place = place.getParentFile();
        }
        long free = place.getUsableSpace();
        if (bytes > free && place.getTotalSpace() > 0) {
            throw new SonantException("the results need " + ((bytes >> 20) + 1) + " MiB and the disk of "
                    + Stem.display(target) + " has " + (free >> 20) + " MiB free; free some space, or " + remedy);
        }
    }

    /** Whether the disk of a folder, which need not exist yet, ignores the case of names. The nearest name with letters tells. */
    public static boolean foldsCase(Path folder) {
        for (Path place = folder.toAbsolutePath().normalize();
                place != null && place.getFileName() != null;
                place = place.getParent()) {
            String name = place.getFileName().toString();
            String other = name.equals(name.toUpperCase(Locale.ROOT))
                    ? name.toLowerCase(Locale.ROOT)
                    : name.toUpperCase(Locale.ROOT);
            if (!other.equals(name) && name.chars().allMatch(c -> c < 128) && Files.exists(place)) {
                try {
                    return Files.isSameFile(place, place.resolveSibling(other));
                } catch (IOException e) {
                    return false;
                }
            }
        }
        return WindowsFiles.HERE;
    }

    /** Whether both are one regular file. A missing or unreadable input is left for its reader to report. */
    public static boolean isSameFile(Path output, Path input) {
        try {
            return !StandardStreams.isNamedBy(output)
                    && !StandardStreams.isNamedBy(input)
                    && Files.isRegularFile(output)
                    && Files.isSameFile(input, output);
        } catch (IOException e) {
            return false;
        }
    }
}
