package io.sonant.internal.compute.cuda.device;

import static io.sonant.internal.compute.cuda.device.CudaFailure.driver;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import jcuda.driver.CUcontext;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;

/**
 * A GPU's primary context, which cuFFT, cuBLAS and any other CUDA code in the process share, and the kernels loaded
 * into it. A caller's thread is left with the context that it had.
 */
public final class DeviceContext implements AutoCloseable {
    private final Gpu gpu;
    private final CUcontext context = new CUcontext();
    private final Map<String, CUmodule> modules = new HashMap<>();
    private final Map<Kernel, CUfunction> functions = new EnumMap<>(Kernel.class);

    public DeviceContext(Gpu gpu) {
        this.gpu = gpu;
        driver("cuDevicePrimaryCtxRetain", JCudaDriver.cuDevicePrimaryCtxRetain(context, gpu.handle()));
    }

    public Gpu gpu() {
        return gpu;
    }

    /** Makes the context current for good, on a thread that the back end owns. */
    void adoptThread() {
        driver("cuCtxSetCurrent", JCudaDriver.cuCtxSetCurrent(context));
    }

    public long freeBytes() {
        long[] free = new long[1];
        whileCurrent(() -> driver("cuMemGetInfo", JCudaDriver.cuMemGetInfo(free, new long[1])));
        return free[0];
    }

    /** A kernel, whose file is loaded at first use. The context must be current. */
    synchronized CUfunction function(Kernel kernel) {
        CUfunction function = functions.get(kernel);
        if (function == null) {
            function = new CUfunction();
            CUmodule module = modules.computeIfAbsent(kernel.file(), Ptx::load);
            driver("cuModuleGetFunction", JCudaDriver.cuModuleGetFunction(function, module, kernel.function()));
            functions.put(kernel, function);
        }
        return function;
    }

    @Override
    public synchronized void close() {
        Cleanup cleanup = new Cleanup();
        for (CUmodule module : modules.values()) {
            cleanup.attempt(() -> whileCurrent(() -> driver("cuModuleUnload", JCudaDriver.cuModuleUnload(module))));
        }
        modules.clear();
        functions.clear();
        cleanup.attempt(() -> driver("cuDevicePrimaryCtxRelease", JCudaDriver.cuDevicePrimaryCtxRelease(gpu.handle())));
        cleanup.finish();
    }

    private void whileCurrent(Runnable work) {
        driver("cuCtxPushCurrent", JCudaDriver.cuCtxPushCurrent(context));
        Cleanup cleanup = new Cleanup();
        cleanup.attempt(work);
        cleanup.attempt(() -> driver("cuCtxPopCurrent", JCudaDriver.cuCtxPopCurrent(new CUcontext())));
        cleanup.finish();
    }
}
