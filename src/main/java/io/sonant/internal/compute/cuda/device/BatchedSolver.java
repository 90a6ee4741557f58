package io.sonant.internal.compute.cuda.device;

import static io.sonant.internal.compute.cuda.device.CudaFailure.blas;
import static io.sonant.internal.compute.cuda.device.CudaFailure.driver;
import static jcuda.jcublas.cublasOperation.CUBLAS_OP_N;

import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.runtime.cudaStream_t;

/** Square systems of one size, solved by cuBLAS with pivoted LU factors: it has no batched Cholesky. */
public final class BatchedSolver {
    private final cublasHandle handle = new cublasHandle();
    private final Deque<Runnable> releases = new ArrayDeque<>();

    /** A status on the host. JCublas would pass a pointer to a Java array as NULL. */
    private final Pointer badParameter = new Pointer();

    private final Runnable flush;

    /** {@code flush} queues the kernels that must come first. */
    BatchedSolver(Runnable flush) {
        this.flush = flush;
    }

    /** {@link #close} frees as much as this made. */
    void open(CUstream stream) {
        driver("cuMemAllocHost", JCudaDriver.cuMemAllocHost(badParameter, Integer.BYTES));
        releases.push(() -> driver("cuMemFreeHost", JCudaDriver.cuMemFreeHost(badParameter)));
        LibraryCalls.create(() -> {
            blas("cublasCreate", JCublas2.cublasCreate(handle));
            releases.push(() -> blas("cublasDestroy", JCublas2.cublasDestroy(handle)));
            blas("cublasSetStream", JCublas2.cublasSetStream(handle, new cudaStream_t(stream)));
        });
    }

    /**
     * Queues the solution, which replaces each vector.
     *
     * @param matrices [systems]: pointers to column-major matrices, which are destroyed
     * @param vectors [systems]: pointers to right-hand sides
     * @param pivots room for [systems][size] ints
     * @param statuses [systems] ints: 0, or the number of the first pivot that is zero
     */
    public void solve(
            int size,
            int systems,
            CUdeviceptr matrices,
            CUdeviceptr vectors,
            CUdeviceptr pivots,
            CUdeviceptr statuses) {
        flush.run();
        LibraryCalls.run(() -> {
            blas(
                    "cublasSgetrfBatched",
                    JCublas2.cublasSgetrfBatched(handle, size, matrices, size, pivots, statuses, systems));
            blas(
                    "cublasSgetrsBatched",
                    JCublas2.cublasSgetrsBatched(
                            handle,
                            CUBLAS_OP_N,
                            size,
                            1,
                            matrices,
                            size,
                            pivots,
                            vectors,
                            size,
                            badParameter,
                            systems));
        });
        int status = badParameter
                .getByteBuffer(0, Integer.BYTES)
                .order(ByteOrder.nativeOrder())
                .getInt(0);
        if (status != 0) {
            throw new CudaFailure("cublasSgetrsBatched refused parameter " + -status, false);
        }
    }

    void close() {
        Cleanup cleanup = new Cleanup();
        releases.forEach(cleanup::attempt);
        releases.clear();
        cleanup.finish();
    }
}
