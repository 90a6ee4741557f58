package io.sonant.internal.compute.cuda;

import io.sonant.internal.compute.Note;
import io.sonant.internal.compute.cuda.device.Gpu;
import io.sonant.internal.compute.cuda.device.Ptx;
import io.sonant.internal.compute.cuda.setup.NativeLibrary;
import io.sonant.internal.compute.cuda.setup.Sha256;
import io.sonant.internal.compute.cuda.setup.UserCache;
import io.sonant.internal.io.results.Version;
import java.nio.charset.StandardCharsets;

/** Names the {@link Note}s of one GPU. They lapse when the card, the driver, Sonant's version or a kernel changes. */
final class DeviceNotes {
    private final String setup;

    DeviceNotes(Gpu gpu) {
        // The version that a driver reports is CUDA's, which most of its updates leave alone. So its file counts too.
        setup = String.join(
                "\n",
                gpu.description(),
                gpu.number() + " " + Gpu.driverVersion(),
                NativeLibrary.DRIVER.identity(),
                Version.TEXT,
                Ptx.digest());
    }

    Note on(String subject) {
        String name = Sha256.of((setup + "\n" + subject).getBytes(StandardCharsets.UTF_8));
        return new Note(UserCache.folder(System.getenv()).resolve("notes").resolve(name));
    }
}
