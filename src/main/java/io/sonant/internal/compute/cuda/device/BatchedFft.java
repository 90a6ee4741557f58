package io.sonant.internal.compute.cuda.device;

import static io.sonant.internal.compute.cuda.device.CudaFailure.fft;
import static io.sonant.internal.compute.cuda.device.DeviceStream.at;

import java.util.ArrayList;
import java.util.List;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;
import jcuda.jcufft.JCufft;
import jcuda.jcufft.cufftHandle;
import jcuda.jcufft.cufftType;
import jcuda.runtime.cudaStream_t;

/**
 * Real transforms of a chunk of rows, through cuFFT: out of place and not normalised.
 *
 * <p>A chunk that is not full is padded with zeros and transformed whole, which costs less than a new plan would.
 */
public final class BatchedFft {
    private final DeviceStream stream;
    private final int size;
    private final int rows;
    private final List<cufftHandle> plans = new ArrayList<>();
    private final cufftHandle forward = new cufftHandle();
    private final cufftHandle inverse = new cufftHandle();
    private long workBytes;

    BatchedFft(DeviceStream stream, CUstream handle, int size, int rows) {
        this.stream = stream;
        this.size = size;
        this.rows = rows;
        try {
            LibraryCalls.create(() -> {
                make(forward, cufftType.CUFFT_R2C, handle);
                make(inverse, cufftType.CUFFT_C2R, handle);
            });
        } catch (RuntimeException e) {
            new Cleanup().attempt(this::close);
            throw e;
        }
    }

    /** Gives both plans one work area from the pool, for this launch. */
    void takeWorkArea() {
        CUdeviceptr area = stream.allocate(workBytes / Float.BYTES + 1);
        for (cufftHandle plan : plans) {
            LibraryCalls.run(() -> fft("cufftSetWorkArea", JCufft.cufftSetWorkArea(plan, area)));
        }
    }

    /** The rows of a full chunk. */
    public int rows() {
        return rows;
    }

    /** Memory for [rows][size] samples. */
    public CUdeviceptr newSignals() {
        return stream.allocate((long) rows * size);
    }

    /** Memory for [rows][size / 2 + 1] complex values. */
    public CUdeviceptr newSpectra() {
        return stream.allocate(rows * (size + 2L));
    }

    /** Transforms the first {@code used} rows. */
    public void forward(CUdeviceptr signals, int used, CUdeviceptr spectra) {
        pad(signals, used, size);
        stream.flush();
        LibraryCalls.run(() -> fft("cufftExecR2C", JCufft.cufftExecR2C(forward, signals, spectra)));
    }

    /** Transforms the first {@code used} rows back, and destroys the spectra. */
    public void inverse(CUdeviceptr spectra, int used, CUdeviceptr signals) {
        pad(spectra, used, size + 2L);
        stream.flush();
        LibraryCalls.run(() -> fft("cufftExecC2R", JCufft.cufftExecC2R(inverse, spectra, signals)));
    }

    void close() {
        Cleanup cleanup = new Cleanup();
        plans.forEach(plan -> cleanup.attempt(() -> fft("cufftDestroy", JCufft.cufftDestroy(plan))));
        plans.clear();
        cleanup.finish();
    }

    private void pad(CUdeviceptr chunk, int used, long rowWords) {
        if (used < rows) {
            stream.zero(at(chunk, used * rowWords), (rows - used) * rowWords);
        }
    }

    private void make(cufftHandle plan, int type, CUstream handle) {
        fft("cufftCreate", JCufft.cufftCreate(plan));
        plans.add(plan);
        fft("cufftSetAutoAllocation", JCufft.cufftSetAutoAllocation(plan, 0));
        long[] bytes = new long[1];
        fft(
                "cufftMakePlanMany",
                JCufft.cufftMakePlanMany(plan, 1, new int[] {size}, null, 1, 0, null, 1, 0, type, rows, bytes));
        workBytes = Math.max(workBytes, bytes[0]);
        fft("cufftSetStream", JCufft.cufftSetStream(plan, new cudaStream_t(handle)));
    }
}
