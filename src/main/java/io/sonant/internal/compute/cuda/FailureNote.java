package io.sonant.internal.compute.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sonant.data.SonantException;
import io.sonant.internal.compute.cuda.device.Gpu;
import io.sonant.internal.compute.cuda.setup.NativeLibrary;
import io.sonant.internal.compute.cuda.setup.Sha256;
import io.sonant.internal.compute.cuda.setup.UserCache;
import io.sonant.internal.io.files.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Remembers in the user's cache that a library has failed its test, with this GPU, this release of the driver and this
 * copy of the library. On a card newer than the library, the driver may compile for minutes before the test fails.
 */
final class FailureNote {
    private final Path file;

    FailureNote(Gpu gpu, NativeLibrary library) {
        // The version that a driver reports is CUDA's, which most of its updates leave alone. So its file counts too.
        String setup = String.join(
                "\n",
                gpu.description(),
                String.valueOf(Gpu.driverVersion()),
                NativeLibrary.DRIVER.identity(),
                library.identity());
        file = UserCache.folder(System.getenv()).resolve("failed").resolve(Sha256.of(setup.getBytes(UTF_8)));
    }

    /** The cause and the remedy, or null if there is no note. */
    @Nullable
    String read() {
        try {
            return Files.readString(file).lines().findFirst().orElse(null);
        } catch (IOException none) {
            return null;
        }
    }

    /** Says whether it could be kept. If not, the next process tests again. */
    boolean keep(String problem) {
        try {
            AtomicFiles.writeString(file, problem + "\n");
            return true;
        } catch (SonantException readOnly) {
            return false;
        }
    }

    /** Says whether there was one. */
    boolean forget() {
        return file.toFile().delete();
    }
}
