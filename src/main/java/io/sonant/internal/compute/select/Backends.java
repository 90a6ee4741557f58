package io.sonant.internal.compute.select;

import io.sonant.data.BackendException;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.GpuBackend;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.compute.cuda.CudaBackend;
import io.sonant.internal.compute.cuda.setup.CudaSetup;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes back ends. JCuda is not touched until {@link CudaSetup} has found all it needs. */
public final class Backends {
    private Backends() {}

    /** The CPU's, which the caller closes. */
    public static Backend cpu() {
        return new CpuBackend();
    }

    /**
     * A GPU's, which the caller closes. It is untested, and opens its device at its first work.
     *
     * @param device the GPU's number, from 0
     * @param warnings hears once of each kind of work that a GPU leaves to the CPU, from any thread
     * @throws BackendException if it cannot be used
     */
    public static GpuBackend gpu(int device, Consumer<String> warnings) {
        String missing = missing();
        if (missing != null) {
            throw new BackendException("CUDA cannot be used: " + missing);
        }
        return CudaBackend.of(device, warnings);
    }

    /**
     * The number of GPUs, at least one.
     *
     * @throws BackendException with the reason why there is none
     */
    public static int gpuCount() {
        String missing = missing();
        if (missing != null) {
            throw new BackendException(missing);
        }
        return CudaBackend.deviceCount();
    }

    /** What to say after the CPU's description if no GPU is worth trying, or null. This loads nothing. */
    public static @Nullable String whyOnlyCpu() {
        if (CudaSetup.missingHardware() != null) {
            // Most machines print this on every run, and have nothing to mend.
            return CudaSetup.unsupportedPlatform() != null
                    ? " (CUDA needs " + CudaSetup.PLATFORMS + ")"
                    : " (no NVIDIA driver; see sonant devices)";
        }
        String missing = CudaSetup.missingSoftware();
        return missing != null ? "; not CUDA: " + missing : null;
    }

    private static @Nullable String missing() {
        String hardware = CudaSetup.missingHardware();
        return hardware != null ? hardware : CudaSetup.missingSoftware();
    }
}
