package io.sonant.internal.compute.cuda.device;

/** cuFFT or cuBLAS has refused a call, although the device is sound and has room. The CPU can do that work instead. */
public final class LibraryFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    LibraryFailure(CudaFailure cause) {
        super(cause.getMessage(), cause);
    }
}
