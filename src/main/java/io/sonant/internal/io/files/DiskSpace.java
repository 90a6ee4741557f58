package io.sonant.internal.io.files;

import io.sonant.data.SonantException;
import java.io.File;
import java.nio.file.Path;

/** Refuses results that cannot fit, before they are computed. */
public final class DiskSpace {
    private DiskSpace() {}

    /** Checks the disk that holds, or will hold, {@code target}. One that reports no size passes. */
    public static void require(Path target, long bytes, String remedy) {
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
}
