package io.sonant.internal.compute.cuda.device;

import static io.sonant.internal.compute.cuda.device.CudaFailure.driver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;

/**
 * Blocks of memory for one stream's launches. Allocating and freeing stall the whole device, so blocks are kept, in
 * sizes that are powers of two. A new block replaces one that was too small, so there are never more blocks than one
 * launch has used.
 *
 * <p>With {@code SONANT_CUDA_EXACT_MEMORY} set, every block is new and has the size asked for, so that a memory checker
 * sees each overrun and each read of what was never written.
 */
final class MemoryPool<P extends Pointer> {
    static final boolean EXACT = System.getenv("SONANT_CUDA_EXACT_MEMORY") != null;
    private static final long SMALLEST_BLOCK = 4096;

    private record Block<P>(P pointer, long bytes) {}

    private final LongFunction<P> allocate;
    private final Consumer<P> free;
    private final List<Block<P>> idle = new ArrayList<>();
    private final List<Block<P>> taken = new ArrayList<>();

    MemoryPool(LongFunction<P> allocate, Consumer<P> free) {
        this.allocate = allocate;
        this.free = free;
    }

    static MemoryPool<CUdeviceptr> onDevice() {
        return new MemoryPool<>(
                bytes -> {
                    CUdeviceptr pointer = new CUdeviceptr();
                    driver("cuMemAlloc", JCudaDriver.cuMemAlloc(pointer, bytes));
                    return pointer;
                },
                pointer -> driver("cuMemFree", JCudaDriver.cuMemFree(pointer)));
    }

    /** Page-locked host memory: the only kind that a copy may use while the stream runs on. */
    static MemoryPool<Pointer> pinned() {
        return new MemoryPool<>(
                bytes -> {
                    if (bytes > Integer.MAX_VALUE) {
                        throw new CudaFailure("a transfer of " + bytes + " bytes does not fit a Java buffer", true);
                    }
                    Pointer pointer = new Pointer();
                    driver("cuMemAllocHost", JCudaDriver.cuMemAllocHost(pointer, bytes));
                    return pointer;
                },
                pointer -> driver("cuMemFreeHost", JCudaDriver.cuMemFreeHost(pointer)));
    }

    /** At least so many bytes, of any content, until {@link #recycle}. */
    P take(long bytes) {
        int fit = 0;
        while (fit < idle.size() && idle.get(fit).bytes() < bytes) {
            fit++;
        }
        Block<P> block;
        if (fit < idle.size()) {
            block = idle.remove(fit);
        } else {
            if (!idle.isEmpty()) {
                free.accept(idle.remove(0).pointer());
            }
            long size = EXACT ? bytes : Long.highestOneBit(Math.max(bytes, SMALLEST_BLOCK) - 1) * 2;
            block = new Block<>(allocate.apply(size), size);
        }
        taken.add(block);
        return block.pointer();
    }

    boolean isEmpty() {
        return idle.isEmpty() && taken.isEmpty();
    }

    /** Takes every block back. The stream must be idle. */
    void recycle() {
        if (EXACT) {
            clear();
        }
        idle.addAll(taken);
        taken.clear();
        idle.sort(Comparator.comparingLong(Block::bytes));
    }

    /** Frees every block. The stream must be idle. */
    void clear() {
        idle.addAll(taken);
        taken.clear();
        Cleanup cleanup = new Cleanup();
        for (Block<P> block : idle) {
            cleanup.attempt(() -> free.accept(block.pointer()));
        }
        idle.clear();
        cleanup.finish();
    }
}
