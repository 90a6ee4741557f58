package io.sonant.internal.compute.cuda.device;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;

/** A launch's small uploads, one after the other, so that they go to the device in one copy. */
final class PackedUploads {
    /** 2 MiB, which holds the tables of several minutes of sound. */
    static final int MOST_WORDS = 1 << 19;

    static final int LEAST_WORDS = 1 << 12;

    /** 256 bytes, as the driver aligns its allocations. */
    private static final int ALIGNMENT = 64;

    private final CUdeviceptr device;
    private final Pointer staging;
    private final ByteBuffer bytes;
    private int used;
    private int sent;

    /** Takes device memory and pinned memory of so many words. */
    PackedUploads(CUdeviceptr device, Pointer staging, int words) {
        this.device = device;
        this.staging = staging;
        bytes = staging.getByteBuffer(0, (long) Float.BYTES * words);
    }

    boolean holds(long words) {
        return Float.BYTES * (used + words) <= bytes.capacity();
    }

    /** Lets {@code writer} fill the next words, and gives the place that they will have. */
    CUdeviceptr add(int words, Consumer<ByteBuffer> writer) {
        writer.accept(bytes.slice(Float.BYTES * used, Float.BYTES * words).order(ByteOrder.nativeOrder()));
        CUdeviceptr place = DeviceStream.at(device, used);
        used = (used + words + ALIGNMENT - 1) & -ALIGNMENT;
        return place;
    }

    /** Queues the copy of what was added since the last one. */
    void send(CUstream stream) {
        if (used > sent) {
            Pointer from = staging.withByteOffset((long) Float.BYTES * sent);
            long size = (long) Float.BYTES * (used - sent);
            CudaFailure.driver(
                    "cuMemcpyHtoDAsync",
                    JCudaDriver.cuMemcpyHtoDAsync(DeviceStream.at(device, sent), from, size, stream));
            sent = used;
        }
    }
}
