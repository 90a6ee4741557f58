package io.sonant.internal.compute.cuda;

import io.sonant.data.BackendException;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.Company;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.GpuBackend;
import io.sonant.internal.compute.Note;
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
import io.sonant.internal.compute.cuda.pitch.CudaBand;
import io.sonant.internal.compute.cuda.pitch.CudaTrack;
import io.sonant.internal.compute.cuda.setup.CudaSetup;
import io.sonant.internal.compute.cuda.setup.NativeLibrary;
import io.sonant.internal.compute.pitch.Band;
import io.sonant.internal.compute.pitch.BandBatch;
import io.sonant.internal.compute.pitch.SequenceBatch;
import io.sonant.internal.compute.pitch.StepTrack;
import io.sonant.internal.compute.pitch.TrackBatch;
import java.util.function.Consumer;
import java.util.function.Supplier;
import jcuda.CudaException;
import org.jspecify.annotations.Nullable;

/**
 * Computes batches on one NVIDIA GPU. A call checks its batch, queues it and sleeps until the streams' threads have
 * written the result. Ask {@link CudaSetup} before touching this class, which needs JCuda.
 */
public final class CudaBackend implements GpuBackend {
    /** 8 MiB. The rest of a launch is filled from other blocks and files. */
    private static final int MOST_BATCH_VALUES = 1 << 21;

    private static final int LEAST_BATCH_VALUES = 1 << 16;

    /** Every member of the company may hold several batches' results, and all of them should take a small share of the heap. */
    private static final int HEAP_BYTES_PER_VALUE = 48 * Company.SIZE;

    private final Gpu gpu;
    private final Consumer<String> warnings;
    private final Company company = new Company();

    /** Computes the steps that have no kernel. */
    private final Backend host = new CpuBackend();

    private @Nullable DeviceNotes notes;
    private volatile @Nullable Opened opened;
    private boolean closed;

    /** What takes the card's memory. */
    private record Opened(DeviceContext context, StreamThreads streams, Libraries libraries) {}

    private CudaBackend(Gpu gpu, Consumer<String> warnings) {
        this.gpu = gpu;
        this.warnings = warnings;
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
     * A GPU that the driver lists and that is new enough. It is opened at its first work.
     *
     * @param device its number, from 0
     * @param warnings hears once of work that the CPU does because cuFFT or cuBLAS cannot
     * @throws BackendException with the cause and the remedy, if it cannot be used
     */
    public static CudaBackend of(int device, Consumer<String> warnings) {
        try {
            Gpu gpu = Gpu.numbered(device);
            if (gpu.capability() < Ptx.TARGET) {
                throw new BackendException("GPU " + device + " (" + gpu.description()
                        + ") is older than compute capability 5.2; use another GPU or the CPU back end");
            }
            return new CudaBackend(gpu, warnings);
        } catch (CudaFailure | CudaException e) {
            throw unopened(device, e);
        }
    }

    @Override
    public int number() {
        return gpu.number();
    }

    @Override
    public void open() {
        device();
    }

    @Override
    public Note note(String subject) {
        return notes().on(subject);
    }

    @Override
    public String libraries() {
        return NativeLibrary.CUFFT.identity();
    }

    @Override
    public void testLibraries() {
        device().libraries.retest();
    }

    @Override
    public boolean isEmulated() {
        return gpu.isEmulated();
    }

    @Override
    public String name() {
        return "cuda";
    }

    @Override
    public String description() {
        return gpu.description() + CudaSetup.caveat();
    }

    @Override
    public Company company() {
        return company;
    }

    @Override
    public int preferredBatchValues() {
        long affordable = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_VALUE;
        return (int) Math.max(LEAST_BATCH_VALUES, Math.min(MOST_BATCH_VALUES, affordable));
    }

    @Override
    public GaussianBatch.Spectra gaussianSpectra(GaussianBatch batch, boolean withGroupDelay) {
        Supplier<GaussianBatch.Spectra> onDevice = () -> CudaGaussian.compute(streams(), batch, withGroupDelay);
        return SharedFft.fits(batch.fftSize())
                ? onDevice.get()
                : device().libraries
                        .compute(NativeLibrary.CUFFT, onDevice, () -> host.gaussianSpectra(batch, withGroupDelay));
    }

    @Override
    public FrameResult frames(FrameBatch batch) {
        return CudaFrames.needsCufft(batch)
                ? device().libraries
                        .compute(
                                NativeLibrary.CUFFT,
                                () -> CudaFrames.compute(streams(), batch),
                                () -> host.frames(batch))
                : CudaFrames.compute(streams(), batch);
    }

    @Override
    public Band band(BandBatch batch) {
        return CudaBand.compute(streams(), batch);
    }

    @Override
    public StepTrack track(TrackBatch batch) {
        return CudaTrack.compute(streams(), batch);
    }

    @Override
    public float[][] sequence(SequenceBatch batch) {
        return host.sequence(batch);
    }

    @Override
    public float[] solveCepstra(CepstrumBatch batch) {
        return CudaCepstra.fits(batch)
                ? CudaCepstra.compute(streams(), batch)
                : device().libraries
                        .compute(
                                NativeLibrary.CUBLAS,
                                () -> CudaDenseCepstra.compute(streams(), batch),
                                () -> host.solveCepstra(batch));
    }

    @Override
    public float[][] filter(FilterBatch batch) {
        return device().libraries
                .compute(NativeLibrary.CUFFT, () -> CudaFilter.compute(streams(), batch), () -> host.filter(batch));
    }

    @Override
    public void close() {
        Opened device;
        synchronized (this) {
            device = closed ? null : opened;
            closed = true;
        }
        host.close();
        if (device != null) {
            release(device);
        }
    }

    StreamThreads streams() {
        return device().streams;
    }

    private synchronized DeviceNotes notes() {
        if (notes == null) {
            notes = new DeviceNotes(gpu);
        }
        return notes;
    }

    private Opened device() {
        Opened device = opened;
        return device != null ? device : openOnce();
    }

    private synchronized Opened openOnce() {
        if (closed) {
            throw new IllegalStateException("the CUDA back end is closed");
        }
        Opened device = opened;
        if (device == null) {
            try {
                device = start(new DeviceContext(gpu));
            } catch (CudaFailure | CudaException e) {
                throw unopened(gpu.number(), e);
            }
            opened = device;
        }
        return device;
    }

    private Opened start(DeviceContext context) {
        try {
            Budget budget = Budget.of(gpu.multiprocessors(), context.freeBytes());
            StreamThreads streams = new StreamThreads(context, budget, company);
            return new Opened(context, streams, new Libraries(notes(), streams, warnings));
        } catch (RuntimeException e) {
            new Cleanup().attempt(context::close);
            throw e;
        }
    }

    private void release(Opened device) {
        try {
            Cleanup cleanup = new Cleanup();
            cleanup.attempt(device.streams::close);
            cleanup.attempt(device.context::close);
            cleanup.finish();
        } catch (CudaFailure e) {
            // A lost device refuses everything, and its callers have been told. Its memory goes with the context.
            if (!device.streams.isLost()) {
                throw new BackendException(
                        "GPU " + gpu.number() + " failed while it was released (" + e.getMessage()
                                + "); check it with nvidia-smi",
                        e);
            }
        }
    }

    private static BackendException unopened(int device, RuntimeException cause) {
        return new BackendException(
                "GPU " + device + " cannot be opened (" + cause.getMessage()
                        + "); see with nvidia-smi whether another program holds it, or use the CPU back end",
                cause);
    }
}
