package io.sonant.internal.io.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Keeps a command from writing over what it reads. */
public final class Outputs {
    private Outputs() {}

    /** Refuses, as a wrong call, an output that is one of the inputs under any name or link. Nulls are ignored. */
    public static void refuseToReplace(@Nullable Path output, @Nullable Path... inputs) {
        for (Path input : inputs) {
            if (output != null && input != null && wouldReplace(output, input)) {
                throw new IllegalArgumentException(
                        Stem.display(output) + ": the output would replace an input; give it another name");
            }
        }
    }

    /** Whether both are one regular file. A missing or unreadable input is left for its reader to report. */
    public static boolean wouldReplace(Path output, Path input) {
        try {
            return Files.isRegularFile(output) && Files.isSameFile(input, output);
        } catch (IOException e) {
            return false;
        }
    }
}
