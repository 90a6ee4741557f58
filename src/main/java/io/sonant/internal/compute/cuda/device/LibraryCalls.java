package io.sonant.internal.compute.cuda.device;

import static io.sonant.internal.compute.cuda.device.CudaFailure.driver;

import jcuda.CudaException;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;

/**
 * Finds out why a call of cuFFT or cuBLAS failed, which its status does not tell. cuBLAS says NOT_INITIALIZED or
 * EXECUTION_FAILED, and cuFFT may say INTERNAL_ERROR, both for a full card and for one that they cannot drive. They load
 * each kernel at its first use, so any call may be the one that needs the memory.
 */
final class LibraryCalls {
    /** With less free memory than this, a failure is put down to memory. The libraries' kernels take hundreds of MB. */
    private static final long SCARCE_BYTES = 512L << 20;

    private LibraryCalls() {}

    /**
     * Makes the calls.
     *
     * @throws CudaFailure if the device is lost, or a smaller launch may work
     * @throws LibraryFailure for any other failure
     */
    static void run(Runnable calls) {
        try {
            calls.run();
        } catch (CudaFailure | CudaException e) {
            CudaFailure failure = CudaFailure.of(e);
            long[] free = new long[1];
            driver("cuMemGetInfo", JCudaDriver.cuMemGetInfo(free, new long[1])); // A lost device fails here.
            if (failure.isOutOfMemory() || free[0] < SCARCE_BYTES) {
                throw new CudaFailure(String.valueOf(failure.getMessage()), true);
            }
            throw new LibraryFailure(failure);
        }
    }

    /** The same for a new plan or handle, whose tables go up on the default stream. Our streams do not wait for that. */
    static void create(Runnable calls) {
        run(calls);
        driver("cuStreamSynchronize", JCudaDriver.cuStreamSynchronize(new CUstream()));
    }
}
