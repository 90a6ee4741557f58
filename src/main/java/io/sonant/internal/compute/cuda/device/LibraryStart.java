package io.sonant.internal.compute.cuda.device;

import static io.sonant.internal.compute.cuda.device.CudaFailure.driver;

import io.sonant.data.BackendException;
import io.sonant.internal.compute.cuda.setup.CudaSetup;
import io.sonant.internal.compute.cuda.setup.NativeLibrary;
import jcuda.CudaException;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;

/** Makes a cuFFT plan or a cuBLAS handle, which is when those libraries load their own kernels and tables. */
final class LibraryStart {
    /** With less free memory than this, a failure is put down to memory. The libraries' kernels take hundreds of MB. */
    private static final long SCARCE_BYTES = 512L << 20;

    private LibraryStart() {}

    /**
     * Runs the calls, and waits for what they left on the default stream: cuFFT uploads a plan's tables there, and our
     * streams do not wait for it.
     *
     * <p>The status of a failure does not tell its cause. cuBLAS says NOT_INITIALIZED, and cuFFT may say INTERNAL_ERROR,
     * both for a full card and for one that they cannot drive. Neither harms the context, so other work goes on.
     */
    static void run(NativeLibrary library, Runnable calls) {
        try {
            calls.run();
        } catch (CudaFailure | CudaException e) {
            CudaFailure failure = CudaFailure.of(e);
            long[] free = new long[1];
            driver("cuMemGetInfo", JCudaDriver.cuMemGetInfo(free, new long[1])); // A lost device fails here.
            if (failure.isOutOfMemory() || free[0] < SCARCE_BYTES) {
                throw new CudaFailure(String.valueOf(failure.getMessage()), true);
            }
            throw new BackendException(
                    library.locate() + " does not start on this GPU (" + failure.getMessage() + "); "
                            + CudaSetup.INSTALL_REMEDY + ", or use the CPU back end",
                    e);
        }
        driver("cuStreamSynchronize", JCudaDriver.cuStreamSynchronize(new CUstream()));
    }
}
