package io.sonant.internal.compute.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sonant.data.SonantException;
import io.sonant.internal.compute.cuda.device.Gpu;
import io.sonant.internal.compute.cuda.setup.NativeLibrary;
import io.sonant.internal.compute.cuda.setup.Sha256;
import io.sonant.internal.compute.cuda.setup.UserCache;
import io.sonant.internal.io.files.AtomicFiles;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Remembers in the user's cache that a GPU has passed the test of every operation, with this driver and these copies of
 * the libraries. That test loads 670 MB of cuBLAS, which most runs never call.
 */
final class PassRecord {
    private final String setup;
    private final Path file;

    PassRecord(Gpu gpu) {
        setup = String.join(
                "\n",
                gpu.description(),
                "driver " + Gpu.driverVersion(),
                NativeLibrary.CUFFT.identity(),
                NativeLibrary.CUBLAS.identity());
        file = UserCache.folder(System.getenv()).resolve("passed").resolve(Sha256.of(setup.getBytes(UTF_8)));
    }

    boolean exists() {
        return Files.exists(file);
    }

    /** Says whether it could be kept. If not, the next process tests again. */
    boolean keep() {
        try {
            AtomicFiles.writeString(file, setup + "\n");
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
