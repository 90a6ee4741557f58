package io.sonant.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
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
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;

/** One device, driven through JCuda alone so that nothing here depends on the back end that the emulator tests. */
final class Probe implements AutoCloseable {
    private static final Map<String, String> IMAGES = new HashMap<>();

    private final CUdevice device = new CUdevice();
    private final Deque<IntSupplier> cleanup = new ArrayDeque<>();
    private String source = readSource();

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

    /** Edits the kernels' source. */
    Probe mutate(String from, String to) {
        assertThat(source).containsOnlyOnce(from);
        source = source.replace(from, to);
        return this;
    }

    private static String compile(String source) {
        nvrtcProgram program = new nvrtcProgram();
        String[] image = new String[1];
        check(JNvrtc.nvrtcCreateProgram(program, source, "probes.cu", 0, null, null));
        int status = JNvrtc.nvrtcCompileProgram(program, 0, null);
        check(JNvrtc.nvrtcGetProgramLog(program, image));
        System.err.print(image[0]);
        check(status);
        check(JNvrtc.nvrtcGetPTX(program, image));
        check(JNvrtc.nvrtcDestroyProgram(program));
        return image[0];
    }

    CUfunction kernel(String name) {
        CUmodule module = new CUmodule();
        check(JCudaDriver.cuModuleLoadData(module, IMAGES.computeIfAbsent(source, Probe::compile)));
        later(() -> JCudaDriver.cuModuleUnload(module));
        CUfunction function = new CUfunction();
        check(JCudaDriver.cuModuleGetFunction(function, module, name));
        return function;
    }

    /** Launches on the default stream, with 32 floats of dynamic shared memory. */
    void launch(String name, int blocks, int threads, Pointer data, int number) {
        launch(name, blocks, threads, data, number, new CUstream());
    }

    void launch(String name, int blocks, int threads, Pointer data, int number, CUstream stream) {
        Pointer arguments = Pointer.to(Pointer.to(data), Pointer.to(new int[] {number}));
        check(JCudaDriver.cuLaunchKernel(
                kernel(name), blocks, 1, 1, threads, 1, 1, 32 * Sizeof.FLOAT, stream, arguments, null));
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

    private static String readSource() {
        try (InputStream in = Probe.class.getResourceAsStream("probes.cu")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
