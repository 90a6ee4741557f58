package io.sonant.internal.compute.select;

import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.data.DeviceStatus;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.compute.cuda.CudaBackend;
import io.sonant.internal.compute.cuda.setup.CudaSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens the back end that a user asked for. JCuda is not touched until {@link CudaSetup} has found all it needs. */
public final class Backends {
    /** Set to 1, this lets {@code AUTO} take the emulated device, so that the choice itself can be tested. */
    private static final String AUTO_TAKES_EMULATED = "SONANT_AUTO_TAKES_EMULATED";

    private Backends() {}

    /**
     * An open back end, which the caller closes.
     *
     * @param reason one line for the user: which back end it is, and for {@code AUTO} why
     */
    public record Selection(Backend backend, String reason) {}

    /** For comparing back ends: work that the CPU would do in a GPU's place throws {@link BackendException}. */
    public static Backend open(BackendChoice choice, int device) {
        return select(choice, device, warning -> {
                    throw new BackendException(warning);
                })
                .backend();
    }

    /**
     * Opens a back end.
     *
     * @param device the GPU's number, from 0
     * @param warnings hears once of each kind of work that a GPU leaves to the CPU, from any thread
     * @throws BackendException if CUDA was asked for and cannot be used
     */
    public static Selection select(BackendChoice choice, int device, Consumer<String> warnings) {

        if (choice == BackendChoice.CPU) {
            return cpu("");
        }
        if (choice == BackendChoice.CUDA) {
            String missing = missing();
            if (missing != null) {
                throw new BackendException("CUDA cannot be used: " + missing);
            }
            return cuda(device, CudaBackend.open(device, true, warnings));
        }
        if (CudaSetup.missingHardware() != null) {
            // Most machines print this on every run, and have nothing to mend.
            return cpu(
                    CudaSetup.unsupportedPlatform() != null
                            ? " (CUDA needs " + CudaSetup.PLATFORMS + ")"
                            : " (no NVIDIA driver; see sonant devices)");
        }
        String missing = CudaSetup.missingSoftware();
        if (missing != null) {
            return cpu("; not CUDA: " + missing);
        }
        try {
            return cuda(device, CudaBackend.open(device, "1".equals(System.getenv(AUTO_TAKES_EMULATED)), warnings));
        } catch (BackendException e) {
            return cpu("; not CUDA: " + e.getMessage());
        }
    }

    /** The CPU, then each GPU after a test of every operation, or the reason why there is no GPU. */
    public static List<DeviceStatus> devices() {
        List<DeviceStatus> devices = new ArrayList<>();
        try (Backend cpu = new CpuBackend()) {
            devices.add(DeviceStatus.usable(BackendChoice.CPU, OptionalInt.empty(), cpu.description()));
        }
        String missing = missing();
        try {
            int count = missing == null ? CudaBackend.deviceCount() : 0;
            for (int device = 0; device < count; device++) {
                devices.add(test(device));
            }
        } catch (BackendException e) {
            missing = e.getMessage();
        }
        if (missing != null) {
            devices.add(DeviceStatus.unusable(BackendChoice.CUDA, OptionalInt.empty(), missing));
        }
        return List.copyOf(devices);
    }

    private static DeviceStatus test(int device) {
        List<String> notes = new ArrayList<>();
        try (CudaBackend gpu = CudaBackend.open(device, true, notes::add)) {
            notes.add(gpu.description());
            gpu.testLibraries();
            return DeviceStatus.usable(BackendChoice.CUDA, OptionalInt.of(device), String.join("; ", notes));
        } catch (BackendException e) {
            return DeviceStatus.unusable(BackendChoice.CUDA, OptionalInt.of(device), String.valueOf(e.getMessage()));
        }
    }

    private static @Nullable String missing() {
        String hardware = CudaSetup.missingHardware();
        return hardware != null ? hardware : CudaSetup.missingSoftware();
    }

    private static Selection cpu(String why) {
        Backend cpu = new CpuBackend();
        return new Selection(cpu, cpu.description() + why);
    }

    private static Selection cuda(int device, Backend gpu) {
        return new Selection(gpu, "CUDA on GPU " + device + ", " + gpu.description());
    }
}
