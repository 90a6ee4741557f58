package io.sonant.internal.compute.cuda.device;

import jcuda.driver.CUresult;
import jcuda.jcublas.cublasStatus;
import jcuda.jcufft.cufftResult;

/**
 * A CUDA call that did not succeed. Every status goes through one of the checks here: JCuda can throw by itself, but
 * that switch belongs to the whole process, and a library must not touch it.
 */
public final class CudaFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean outOfMemory;

    CudaFailure(String message, boolean outOfMemory) {
        super(message);
        this.outOfMemory = outOfMemory;
    }

    /** Ours, or JCuda's in a host program that has turned its exceptions on. Their message is the status. */
    public static CudaFailure of(RuntimeException thrown) {
        if (thrown instanceof CudaFailure failure) {
            return failure;
        }
        String status = String.valueOf(thrown.getMessage());
        return new CudaFailure(status, status.endsWith("OUT_OF_MEMORY") || status.endsWith("ALLOC_FAILED"));
    }

    public static void driver(String call, int status) {
        if (status != CUresult.CUDA_SUCCESS) {
            throw new CudaFailure(
                    call + " gave " + CUresult.stringFor(status), status == CUresult.CUDA_ERROR_OUT_OF_MEMORY);
        }
    }

    public static void fft(String call, int status) {
        if (status != cufftResult.CUFFT_SUCCESS) {
            throw new CudaFailure(
                    call + " gave " + cufftResult.stringFor(status), status == cufftResult.CUFFT_ALLOC_FAILED);
        }
    }

    public static void blas(String call, int status) {
        if (status != cublasStatus.CUBLAS_STATUS_SUCCESS) {
            throw new CudaFailure(
                    call + " gave " + cublasStatus.stringFor(status),
                    status == cublasStatus.CUBLAS_STATUS_ALLOC_FAILED);
        }
    }

    /** Whether a smaller launch may work. After any other failure the context is of no further use. */
    public boolean isOutOfMemory() {
        return outOfMemory;
    }
}
