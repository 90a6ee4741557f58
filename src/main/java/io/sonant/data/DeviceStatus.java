package io.sonant.data;

import java.util.Objects;
import java.util.OptionalInt;

/** One place where the batched work could run, and whether it can: a line of {@code sonant devices}. Immutable. */
public final class DeviceStatus {
    private final BackendChoice backend;
    private final OptionalInt device;
    private final boolean usable;
    private final String description;

    private DeviceStatus(BackendChoice backend, OptionalInt device, boolean usable, String description) {
        if (backend == BackendChoice.AUTO) {
            throw new IllegalArgumentException("a device belongs to the CPU or the CUDA back end, not to AUTO");
        }
        this.backend = Objects.requireNonNull(backend);
        this.device = Objects.requireNonNull(device);
        this.usable = usable;
        this.description = Objects.requireNonNull(description);
    }

    /** A device that works, with a line on what it is. */
    public static DeviceStatus usable(BackendChoice backend, OptionalInt device, String description) {
        return new DeviceStatus(backend, device, true, description);
    }

    /** A device or a whole back end that does not work, with a line on the cause and the remedy. */
    public static DeviceStatus unusable(BackendChoice backend, OptionalInt device, String causeAndRemedy) {
        return new DeviceStatus(backend, device, false, causeAndRemedy);
    }

    /** {@link BackendChoice#CPU} or {@link BackendChoice#CUDA}. */
    public BackendChoice backend() {
        return backend;
    }

    /** The GPU's number, from 0. Empty for the CPU, and for CUDA when no GPU could be listed. */
    public OptionalInt device() {
        return device;
    }

    /** Whether it works. A GPU works if it has just passed the known-answer test. */
    public boolean isUsable() {
        return usable;
    }

    /** One line: what the device is, or why it is unusable and the remedy. */
    public String description() {
        return description;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof DeviceStatus that
                && backend == that.backend
                && device.equals(that.device)
                && usable == that.usable
                && description.equals(that.description);
    }

    @Override
    public int hashCode() {
        return Objects.hash(backend, device, usable, description);
    }

    /** The line that {@code sonant devices} prints. */
    @Override
    public String toString() {
        String name = backend == BackendChoice.CPU ? "cpu" : "cuda";
        return name
                + (device.isPresent() ? " " + device.getAsInt() : "")
                + (usable ? ": " : ": unusable: ")
                + description;
    }
}
