package io.sonant.emulator;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntSupplier;
import jcuda.Pointer;
import jcuda.Sizeof;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUevent;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;

/** One device, driven through JCuda alone so that nothing here depends on the back end that the emulator tests. */
final class Probe implements AutoCloseable {
    private final CUdevice device = new CUdevice();
    private final Deque<IntSupplier> cleanup = new ArrayDeque<>();
    private CUmodule module;
    private int sharedFloats = 32;

    /** A call that did not succeed. */
    static final class Failed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failed(int status) {
            super("status " + status);
        }
    }

    Probe(int ordinal) {
        CUcontext context = new CUcontext();
        check(JCudaDriver.cuInit(0));
        check(JCudaDriver.cuDeviceGet(device, ordinal));
        check(JCudaDriver.cuDevicePrimaryCtxRetain(context, device));
        check(JCudaDriver.cuCtxSetCurrent(context));
        later(() -> JCudaDriver.cuDevicePrimaryCtxRelease(device));
    }

    static void check(int status) {
        if (status != 0) {
            throw new Failed(status);
        }
    }

    void later(IntSupplier release) {
        cleanup.push(release);
    }

    CUmodule load(String ptx) {
        CUmodule module = new CUmodule();
        check(JCudaDriver.cuModuleLoadData(module, ptx));
        later(() -> JCudaDriver.cuModuleUnload(module));
        return module;
    }

    /** Takes the kernels from another file than {@code probes.cu}. */
    Probe using(String name) {
        module = load(resource("ptx/" + name + ".ptx"));
        return this;
    }

    CUmodule module() {
        return module == null ? using("probes").module : module;
    }

    CUfunction kernel(String name) {
        CUfunction function = new CUfunction();
        check(JCudaDriver.cuModuleGetFunction(function, module(), name));
        return function;
    }

    /** The dynamic shared memory of the launches that follow. */
    Probe sharing(int floats) {
        sharedFloats = floats;
        return this;
    }

    /** Launches on the default stream. */
    void launch(String name, int blocks, int threads, Pointer data, int number) {
        launch(name, blocks, threads, data, number, new CUstream());
    }

    void launch(String name, int blocks, int threads, Pointer data, int number, CUstream stream) {
        Pointer arguments = Pointer.to(Pointer.to(data), Pointer.to(new int[] {number}));
        check(JCudaDriver.cuLaunchKernel(
                kernel(name), blocks, 1, 1, threads, 1, 1, sharedFloats * Sizeof.FLOAT, stream, arguments, null));
    }

    CUdeviceptr allocate(int floats) {
        CUdeviceptr memory = new CUdeviceptr();
        check(JCudaDriver.cuMemAlloc(memory, (long) floats * Sizeof.FLOAT));
        later(() -> JCudaDriver.cuMemFree(memory));
        return memory;
    }

    Pointer pinned(int floats) {
        Pointer memory = new Pointer();
        check(JCudaDriver.cuMemAllocHost(memory, (long) floats * Sizeof.FLOAT));
        later(() -> JCudaDriver.cuMemFreeHost(memory));
        return memory;
    }

    CUdeviceptr upload(float... values) {
        return upload(Pointer.to(values), values.length);
    }

    CUdeviceptr upload(Pointer host, int floats) {
        CUdeviceptr memory = allocate(floats);
        check(JCudaDriver.cuMemcpyHtoD(memory, host, (long) floats * Sizeof.FLOAT));
        return memory;
    }

    float[] download(CUdeviceptr memory, int floats) {
        float[] values = new float[floats];
        check(JCudaDriver.cuMemcpyDtoH(Pointer.to(values), memory, (long) floats * Sizeof.FLOAT));
        return values;
    }

    CUstream stream() {
        CUstream stream = new CUstream();
        check(JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING));
        later(() -> JCudaDriver.cuStreamDestroy(stream));
        return stream;
    }

    CUevent record(CUstream stream) {
        CUevent event = new CUevent();
        check(JCudaDriver.cuEventCreate(event, 0));
        later(() -> JCudaDriver.cuEventDestroy(event));
        check(JCudaDriver.cuEventRecord(event, stream));
        return event;
    }

    /** Ignores statuses, because a failed context refuses every call but the last. */
    @Override
    public void close() {
        cleanup.forEach(IntSupplier::getAsInt);
    }

    static String resource(String name) {
        try (InputStream in = Probe.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
