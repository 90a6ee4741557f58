package io.sonant.internal.compute.cuda.device;

import static io.sonant.internal.compute.cuda.device.CudaFailure.driver;
import static jcuda.driver.CUevent_flags.CU_EVENT_BLOCKING_SYNC;
import static jcuda.driver.CUevent_flags.CU_EVENT_DISABLE_TIMING;
import static jcuda.driver.CUstream_flags.CU_STREAM_NON_BLOCKING;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUevent;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/**
 * A CUDA stream with the memory, plans and solver that its launches use. It belongs to one thread. Everything is queued
 * in order, and only {@link #download} waits. Kernels are held back until then, so that their tables go up together.
 * Memory is counted in 4-byte words, and is valid until the launch ends.
 */
public final class DeviceStream {
    /** Enough blocks to fill every multiprocessor twice; the kernels loop over what is left. */
    private static final int BLOCKS_PER_MULTIPROCESSOR = 32;

    private static final int SHARES_PER_MULTIPROCESSOR = 3;

    private static final int MOST_TABLES = 32;
    private static final int WORD = 4;
    private static final int MOST_ARGUMENTS = 16;

    private record FftShape(int size, int rows) {}

    private final DeviceContext context;
    private final CUstream stream = new CUstream();
    private final CUevent finished = new CUevent();
    private final Deque<Runnable> releases = new ArrayDeque<>();
    private final MemoryPool<CUdeviceptr> device = MemoryPool.onDevice();
    private final MemoryPool<Pointer> pinned = MemoryPool.pinned();
    private final MemoryPool<CUdeviceptr> tableMemory = MemoryPool.onDevice();
    private final Map<Object, CUdeviceptr> tables = new HashMap<>();
    private final Map<FftShape, BatchedFft> transforms = new HashMap<>();

    /** JCuda would lock heap arrays against the garbage collector for as long as a launch call blocks. */
    private final ByteBuffer scalars =
            ByteBuffer.allocateDirect(MOST_ARGUMENTS * WORD).order(ByteOrder.nativeOrder());

    private final List<Runnable> heldBack = new ArrayList<>();
    private @Nullable PackedUploads packed;
    private int packedRoom = PackedUploads.LEAST_WORDS;
    private @Nullable BatchedSolver solver;
    private Budget budget = new Budget(0, 0);

    /** Whether this launch has downloaded its results, which is the last thing that it queues. */
    private boolean downloaded;

    public DeviceStream(DeviceContext context) {
        this.context = context;
    }

    /** Makes the stream, on its thread. {@link #close} frees as much as was made. */
    public void open() {
        context.adoptThread();
        driver("cuStreamCreate", JCudaDriver.cuStreamCreate(stream, CU_STREAM_NON_BLOCKING));
        releases.push(() -> driver("cuStreamDestroy", JCudaDriver.cuStreamDestroy(stream)));
        // A blocking event lets the thread sleep. Waiting on the stream would spin on a core that F0 tracking needs.
        driver("cuEventCreate", JCudaDriver.cuEventCreate(finished, CU_EVENT_BLOCKING_SYNC | CU_EVENT_DISABLE_TIMING));
        releases.push(() -> driver("cuEventDestroy", JCudaDriver.cuEventDestroy(finished)));
        releases.push(this::releaseMemory);
    }

    /** Starts a launch. Under a new budget, what was sized for the old one goes. */
    public void begin(Budget next) {
        downloaded = false;
        if (!next.equals(budget)) {
            releaseMemory();
            budget = next;
        }
    }

    /** Ends a launch, and takes its memory back. */
    public void end() {
        forgetUnsent();
        if (!downloaded) {
            await();
        }
        device.recycle();
        pinned.recycle();
        if (tables.size() > MOST_TABLES) {
            tables.clear();
            tableMemory.recycle();
        }
    }

    /** Whether earlier launches have left blocks in the pool. */
    public boolean holdsMemory() {
        return !device.isEmpty() || !tableMemory.isEmpty();
    }

    /** A place so many words further on. */
    public static CUdeviceptr at(CUdeviceptr base, long words) {
        return base.withByteOffset(words * WORD);
    }

    /** The most blocks that a kernel gets. */
    public int mostBlocks() {
        return BLOCKS_PER_MULTIPROCESSOR * context.gpu().multiprocessors();
    }

    /** How many of some items a block should take, so that each multiprocessor gets several blocks. */
    public int share(int items, int least, int most) {
        return Math.max(
                least,
                Math.min(
                        most, items / (SHARES_PER_MULTIPROCESSOR * context.gpu().multiprocessors())));
    }

    /** Device memory of any content. */
    public CUdeviceptr allocate(long words) {
        return device.take(words * WORD);
    }

    public CUdeviceptr allocateZeros(long words) {
        CUdeviceptr memory = allocate(words);
        zero(memory, words);
        return memory;
    }

    void zero(CUdeviceptr memory, long words) {
        heldBack.add(() -> driver("cuMemsetD32Async", JCudaDriver.cuMemsetD32Async(memory, 0, words, stream)));
    }

    /** Lets {@code writer} fill pinned memory, and queues its copy to the device. */
    public CUdeviceptr upload(long words, Consumer<ByteBuffer> writer) {
        long most = Math.min(PackedUploads.MOST_WORDS, Long.highestOneBit(budget.launchBytes() / WORD / 16));
        if (words > most / 2 || MemoryPool.EXACT) {
            return copyUp(allocate(words), words, writer);
        }
        if (packed == null || !packed.holds(words)) {
            flush();
            // The room grows to what launches need, and stays.
            packedRoom = (int) Math.min(
                    most, Math.max(Long.highestOneBit(words) * 2, packed == null ? packedRoom : 4L * packedRoom));
            packed = new PackedUploads(allocate(packedRoom), pinned.take((long) packedRoom * WORD), packedRoom);
        }
        return packed.add((int) words, writer);
    }

    /** The same into memory that is already there. */
    public CUdeviceptr upload(CUdeviceptr memory, long words, Consumer<ByteBuffer> writer) {
        flush();
        return copyUp(memory, words, writer);
    }

    private CUdeviceptr copyUp(CUdeviceptr memory, long words, Consumer<ByteBuffer> writer) {
        Pointer staging = pinned.take(words * WORD);
        writer.accept(view(staging, words));
        driver("cuMemcpyHtoDAsync", JCudaDriver.cuMemcpyHtoDAsync(memory, staging, words * WORD, stream));
        return memory;
    }

    /**
     * Uploads a table that many launches need, such as a network's weights, only if this stream has none under an equal
     * key. The table must not be written to.
     */
    public CUdeviceptr uploadOnce(Object key, long words, Consumer<ByteBuffer> writer) {
        CUdeviceptr memory = tables.get(key);
        if (memory == null) {
            memory = copyUp(tableMemory.take(words * WORD), words, writer);
            tables.put(key, memory);
        }
        return memory;
    }

    /** Waits for everything queued so far, and gives a copy of device memory. A launch queues nothing after this. */
    public ByteBuffer download(CUdeviceptr memory, long words) {
        flush();
        Pointer staging = pinned.take(words * WORD);
        driver("cuMemcpyDtoHAsync", JCudaDriver.cuMemcpyDtoHAsync(staging, memory, words * WORD, stream));
        await();
        downloaded = true;
        return view(staging, words);
    }

    /** Queues a kernel with work for so many blocks of the usual size. */
    public void run(Kernel kernel, int blocks, Object... arguments) {
        run(kernel, Grid.of(blocks), arguments);
    }

    /** Queues a kernel. Each argument is an Integer, a Boolean for an int, a Float or a device pointer. */
    public void run(Kernel kernel, Grid grid, Object... arguments) {
        heldBack.add(() -> start(kernel, grid, arguments));
    }

    /** Queues all that was held back. A library's work comes after this. */
    void flush() {
        if (packed != null) {
            packed.send(stream);
        }
        heldBack.forEach(Runnable::run);
        heldBack.clear();
    }

    private void forgetUnsent() {
        heldBack.clear();
        packed = null;
    }

    private void start(Kernel kernel, Grid grid, Object... arguments) {
        Pointer[] addresses = new Pointer[arguments.length];
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i] instanceof CUdeviceptr pointer) {
                addresses[i] = Pointer.to(pointer);
            } else {
                scalars.putInt(i * WORD, bits(arguments[i]));
                addresses[i] = Pointer.to(scalars).withByteOffset((long) i * WORD);
            }
        }
        int blocks = Math.min(grid.blocks(), mostBlocks());
        driver(
                kernel.function(),
                JCudaDriver.cuLaunchKernel(
                        context.function(kernel),
                        blocks,
                        1,
                        1,
                        grid.threads(),
                        1,
                        1,
                        grid.sharedWords() * WORD,
                        stream,
                        Pointer.to(addresses),
                        null));
    }

    /**
     * cuFFT's transforms of {@code size} samples, ready for this launch. A chunk has the rows that are wanted, rounded up
     * to a power of two so that plans are few, or as many as the budget allows.
     */
    public BatchedFft fft(int size, int wantedRows) {
        int rows = Integer.highestOneBit(Math.min(2 * wantedRows - 1, budget.chunkRows(size)));
        BatchedFft fft =
                transforms.computeIfAbsent(new FftShape(size, rows), shape -> new BatchedFft(this, stream, size, rows));
        fft.takeWorkArea();
        return fft;
    }

    public BatchedSolver solver() {
        if (solver == null) {
            BatchedSolver created = new BatchedSolver(this::flush);
            try {
                created.open(stream);
            } catch (RuntimeException e) {
                new Cleanup().attempt(created::close);
                throw e;
            }
            releases.push(created::close);
            solver = created;
        }
        return solver;
    }

    /** Waits for the stream, then frees its plans and memory. */
    public void releaseMemory() {
        forgetUnsent();
        packedRoom = PackedUploads.LEAST_WORDS;
        Cleanup cleanup = new Cleanup();
        cleanup.attempt(this::await);
        transforms.values().forEach(fft -> cleanup.attempt(fft::close));
        transforms.clear();
        tables.clear();
        cleanup.attempt(tableMemory::clear);
        cleanup.attempt(device::clear);
        cleanup.attempt(pinned::clear);
        cleanup.finish();
    }

    public void close() {
        Cleanup cleanup = new Cleanup();
        releases.forEach(cleanup::attempt);
        releases.clear();
        cleanup.finish();
    }

    private void await() {
        driver("cuEventRecord", JCudaDriver.cuEventRecord(finished, stream));
        driver("cuEventSynchronize", JCudaDriver.cuEventSynchronize(finished));
    }

    private static int bits(Object scalar) {
        if (scalar instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        return scalar instanceof Float real ? Float.floatToRawIntBits(real) : (Integer) scalar;
    }

    private static ByteBuffer view(Pointer staging, long words) {
        return staging.getByteBuffer(0, words * WORD).order(ByteOrder.nativeOrder());
    }
}
