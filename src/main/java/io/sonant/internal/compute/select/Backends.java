package io.sonant.internal.compute.select;

import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.data.DeviceStatus;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.cpu.CpuBackend;
import java.util.List;
import java.util.OptionalInt;

/** Opens the back end that a user asked for. */
public final class Backends {
    private static final String NO_CUDA = "this build has no CUDA back end";

    private Backends() {}

    /**
     * An open back end, which the caller closes.
     *
     * @param reason one line for the user: which back end it is, and for {@code AUTO} why
     */
    public record Selection(Backend backend, String reason) {}

    /** As {@link #select}, without the reason. */
    public static Backend open(BackendChoice choice, int device) {
        return select(choice, device).backend();
    }

    /**
     * Opens a back end.
     *
     * @param device the GPU's number, from 0
     * @throws BackendException if CUDA was asked for and cannot be used
     */
    public static Selection select(BackendChoice choice, int device) {
        if (choice == BackendChoice.CUDA) {
            throw new BackendException(NO_CUDA);
        }
        Backend cpu = new CpuBackend();
        return new Selection(cpu, cpu.description());
    }

    /** The CPU, then each GPU or the reason why there is none. */
    public static List<DeviceStatus> devices() {
        try (Backend cpu = new CpuBackend()) {
            return List.of(
                    DeviceStatus.usable(BackendChoice.CPU, OptionalInt.empty(), cpu.description()),
                    DeviceStatus.unusable(BackendChoice.CUDA, OptionalInt.empty(), NO_CUDA));
        }
    }
}
