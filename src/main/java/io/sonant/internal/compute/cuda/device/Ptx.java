package io.sonant.internal.compute.cuda.device;

import static java.nio.charset.StandardCharsets.UTF_8;
import static jcuda.driver.CUjit_option.CU_JIT_ERROR_LOG_BUFFER;
import static jcuda.driver.CUjit_option.CU_JIT_ERROR_LOG_BUFFER_SIZE_BYTES;

import io.sonant.data.BackendException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import jcuda.CudaException;
import jcuda.Pointer;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;
import jcuda.driver.JITOptions;

/**
 * The PTX that {@code ci/make-ptx} has made of each file in {@code kernels/}. There is one for every GPU, which the driver
 * turns into that GPU's code. So what the tests run and assemble is what every card gets.
 */
public final class Ptx {
    /** The oldest compute capability that runs the PTX, times ten. */
    public static final int TARGET = 52;

    private static final int LOG_BYTES = 4096;

    private Ptx() {}

    /** Has the driver compile a file, named without its ending, into the current context. */
    static CUmodule load(String file) {
        // With an array, JCuda would hold up the garbage collector for as long as the driver compiles.
        byte[] text = read(file);
        ByteBuffer image = ByteBuffer.allocateDirect(text.length + 1).put(0, text);
        JITOptions options = new JITOptions();
        options.putBytes(CU_JIT_ERROR_LOG_BUFFER, new byte[LOG_BYTES]);
        options.putInt(CU_JIT_ERROR_LOG_BUFFER_SIZE_BYTES, LOG_BYTES);
        CUmodule module = new CUmodule();
        try {
            CudaFailure.driver(
                    "cuModuleLoadDataEx", JCudaDriver.cuModuleLoadDataJIT(module, Pointer.to(image), options));
            return module;
        } catch (CudaFailure | CudaException e) {
            throw explain(CudaFailure.of(e), new String(options.getBytes(CU_JIT_ERROR_LOG_BUFFER), UTF_8));
        }
    }

    /** Text that changes with any kernel. */
    public static String digest() {
        CRC32 sum = new CRC32();
        Stream.of(Kernel.values()).map(Kernel::file).distinct().forEach(file -> sum.update(read(file)));
        return Long.toHexString(sum.getValue());
    }

    static byte[] read(String file) {
        try (InputStream in = Ptx.class.getResourceAsStream("/io/sonant/kernels/ptx/" + file + ".ptx")) {
            return Objects.requireNonNull(in, file).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A failure of the driver's compiler leaves the context sound, and has a remedy of its own. */
    private static RuntimeException explain(CudaFailure failure, String log) {
        String status = String.valueOf(failure.getMessage());
        String remedy;
        if (status.endsWith("JIT_COMPILER_NOT_FOUND")) {
            remedy = "install libnvidia-ptxjitcompiler, which is part of the driver, or let the container see it";
        } else if (status.endsWith("JIT_COMPILATION_DISABLED")) {
            remedy = "unset CUDA_DISABLE_PTX_JIT and CUDA_DISABLE_JIT";
        } else if (status.contains("PTX")) {
            remedy = "update the driver";
        } else {
            return failure;
        }
        String detail = log.trim().lines().findFirst().map(line -> ": " + line).orElse("");
        return new BackendException(
                "the NVIDIA driver cannot compile the kernels (" + status + detail + "); " + remedy
                        + ", or use the CPU back end",
                failure);
    }
}
