package io.sonant.internal.compute.cuda;

import io.sonant.data.BackendException;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.compute.cuda.device.Budget;
import io.sonant.internal.compute.cuda.device.Cleanup;
import io.sonant.internal.compute.cuda.device.CudaFailure;
import io.sonant.internal.compute.cuda.device.DeviceContext;
import io.sonant.internal.compute.cuda.device.Gpu;
import io.sonant.internal.compute.cuda.device.Ptx;
import io.sonant.internal.compute.cuda.device.SharedFft;
import io.sonant.internal.compute.cuda.frames.CudaFrames;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import io.sonant.internal.compute.cuda.pitch.CudaPartials;
import io.sonant.internal.compute.cuda.pitch.CudaSalience;
import io.sonant.internal.compute.cuda.pitch.CudaSequence;
import io.sonant.internal.compute.cuda.setup.CudaSetup;
import io.sonant.internal.compute.cuda.setup.NativeLibrary;
import io.sonant.internal.compute.pitch.PartialsBatch;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.SequenceBatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import jcuda.CudaException;

/**
 * Computes batches on one NVIDIA GPU. A call checks its batch, queues it and sleeps until the streams' threads have
 * written the result. Ask {@link CudaSetup} before touching this class, which needs JCuda.
 */
public final class CudaBackend implements Backend {
    /** 8 MiB, a quarter of a launch: the rest is filled from other blocks and files. */
    private static final int MOST_BATCH_VALUES = 1 << 21;

    private static final int LEAST_BATCH_VALUES = 1 << 16;

    /** A thread may hold several batches' results, and all of them should take a small share of the heap. */
    private static final int HEAP_BYTES_PER_VALUE = 128;

    private final DeviceContext context;
    private final StreamThreads streams;
    private final Libraries libraries;
    private final AtomicBoolean closed = new AtomicBoolean();

    /** Computes the steps that have no kernel. */
    private final Backend host = new CpuBackend();

    private CudaBackend(Gpu gpu, Consumer<String> warnings) {
        context = new DeviceContext(gpu);
        try {
            streams = new StreamThreads(context, Budget.of(gpu.multiprocessors(), context.freeBytes()));
        } catch (RuntimeException e) {
            new Cleanup().attempt(context::close);
            throw e;
        }
        libraries = new Libraries(gpu, streams, warnings);
    }

    /**
     * The number of GPUs.
     *
     * @throws BackendException if there is none, or the driver is unusable
     */
    public static int deviceCount() {
        return Gpu.count();
    }

    /**
     * Opens a GPU that passes the known-answer test of the kernels, which needs only the driver.
     *
     * @param device its number, from 0
     * @param acceptEmulated whether the emulated device of the tests will do
     * @param warnings hears once of work that the CPU does because cuFFT or cuBLAS cannot
     * @throws BackendException with the cause and the remedy, if it cannot be used
     */
    public static CudaBackend open(int device, boolean acceptEmulated, Consumer<String> warnings) {
        try {
            Gpu gpu = Gpu.numbered(device);
            if (gpu.isEmulated() && !acceptEmulated) {
                throw new BackendException("GPU " + device + " is emulated; ask for the CUDA back end to use it");
            }
            if (gpu.capability() < Ptx.TARGET) {
                throw new BackendException("GPU " + device + " (" + gpu.description()
                        + ") is older than compute capability 5.2; use another GPU or the CPU back end");
            }
            CudaBackend backend = new CudaBackend(gpu, warnings);
            try {
                if (!KnownAnswers.ofKernels(backend.streams)) {
                    throw new BackendException(
                            "GPU " + device + " (" + gpu.name()
                                    + ") gives wrong results in the known-answer test; update the driver, or use the CPU back end");
                }
            } catch (RuntimeException | Error e) {
                new Cleanup().attempt(backend::release);
                throw e;
            }
            return backend;
        } catch (CudaFailure | CudaException e) {
            throw new BackendException(
                    "GPU " + device + " cannot be opened (" + e.getMessage()
                            + "); see with nvidia-smi whether another program holds it, or use the CPU back end",
                    e);
        }
    }

    /** Loads and tests cuFFT and cuBLAS now, even if they have failed in an earlier run, and warns of what fails. */
    public void testLibraries() {
        libraries.retest();
    }

    @Override
    public boolean isEmulated() {
        return context.gpu().isEmulated();
    }

    @Override
    public String name() {
        return "cuda";
    }

    @Override
    public String description() {
        return context.gpu().description() + CudaSetup.caveat();
    }

    /** Two sleep on the streams, and two on work that shares the next launch. */
    @Override
    public int spareThreads() {
        return 4;
    }

    @Override
    public int preferredBatchValues() {
        Runtime runtime = Runtime.getRuntime();
        long affordable = runtime.maxMemory() / runtime.availableProcessors() / HEAP_BYTES_PER_VALUE;
        return (int) Math.max(LEAST_BATCH_VALUES, Math.min(MOST_BATCH_VALUES, affordable));
    }

    @Override
    public GaussianBatch.Spectra gaussianSpectra(GaussianBatch batch, boolean withGroupDelay) {
        Supplier<GaussianBatch.Spectra> onDevice = () -> CudaGaussian.compute(streams, batch, withGroupDelay);
        return SharedFft.fits(batch.fftSize())
                ? onDevice.get()
                : libraries.compute(NativeLibrary.CUFFT, onDevice, () -> host.gaussianSpectra(batch, withGroupDelay));
    }

    @Override
    public FrameResult frames(FrameBatch batch) {
        return CudaFrames.needsCufft(batch)
                ? libraries.compute(
                        NativeLibrary.CUFFT, () -> CudaFrames.compute(streams, batch), () -> host.frames(batch))
                : CudaFrames.compute(streams, batch);
    }

    @Override
    public SalienceBatch.Peaks salience(SalienceBatch batch) {
        return CudaSalience.compute(streams, batch);
    }

    @Override
    public PartialsBatch.Partials partials(PartialsBatch batch) {
        return CudaPartials.compute(streams, batch);
    }

    @Override
    public float[][] sequence(SequenceBatch batch) {
        return CudaSequence.compute(streams, batch);
    }

    @Override
    public float[] solveCepstra(CepstrumBatch batch) {
        return CudaCepstra.fits(batch)
                ? CudaCepstra.compute(streams, batch)
                : libraries.compute(
                        NativeLibrary.CUBLAS,
                        () -> CudaDenseCepstra.compute(streams, batch),
                        () -> host.solveCepstra(batch));
    }

    @Override
    public float[][] filter(FilterBatch batch) {
        return libraries.compute(
                NativeLibrary.CUFFT, () -> CudaFilter.compute(streams, batch), () -> host.filter(batch));
    }

    @Override
    public void close() {
        try {
            release();
        } catch (CudaFailure e) {
            // A lost device refuses everything, and its callers have been told. Its memory goes with the context.
            if (!streams.isLost()) {
                throw new BackendException(
                        "GPU " + context.gpu().number() + " failed while it was released (" + e.getMessage()
                                + "); check it with nvidia-smi",
                        e);
            }
        }
    }

    StreamThreads streams() {
        return streams;
    }

    private void release() {
        if (closed.compareAndSet(false, true)) {
            Cleanup cleanup = new Cleanup();
            cleanup.attempt(host::close);
            cleanup.attempt(streams::close);
            cleanup.attempt(context::close);
            cleanup.finish();
        }
    }
}
