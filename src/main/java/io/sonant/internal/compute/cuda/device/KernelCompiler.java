package io.sonant.internal.compute.cuda.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sonant.data.BackendException;
import io.sonant.data.SonantException;
import io.sonant.internal.compute.cuda.setup.CudaSetup;
import io.sonant.internal.compute.cuda.setup.NativeLibrary;
import io.sonant.internal.compute.cuda.setup.Sha256;
import io.sonant.internal.compute.cuda.setup.UserCache;
import io.sonant.internal.io.files.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;
import jcuda.nvrtc.nvrtcResult;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a file of {@code kernels/} to PTX with NVRTC, and keeps the result on disk. There is one PTX for every GPU,
 * which the driver turns into that GPU's code. The kernels use nothing that a later target would add, so what the tests
 * assemble is what every card gets, including cards newer than this NVRTC.
 */
public final class KernelCompiler {
    /** The oldest compute capability that runs the PTX, times ten. */
    public static final int TARGET = 52;

    private static final String HEADER = "common.cuh";
    private static final String[] OPTIONS = {
        "--gpu-architecture=compute_" + TARGET, "--std=c++17", "-DBLOCK=" + Kernel.BLOCK
    };

    private final Path folder;

    /** Keeps PTX in a folder, which need not exist or be writable. */
    KernelCompiler(Path folder) {
        this.folder = folder;
    }

    static KernelCompiler inUserCache() {
        return new KernelCompiler(UserCache.folder(System.getenv()).resolve("kernels"));
    }

    /** The PTX of a file. NVRTC is not even loaded if the cache has it. */
    String ptx(String file) {
        String source = source(file);
        String header = source(HEADER);
        String compiler = NativeLibrary.NVRTC.identity();
        String key = digest(String.join("\0", source, header, String.join(" ", OPTIONS), compiler));
        Path cached = folder.resolve(file + "-" + key + ".ptx");

        String ptx = read(cached);
        if (ptx == null) {
            ptx = compile(file, source, header);
            try {
                AtomicFiles.writeString(cached, seal(ptx) + ptx);
            } catch (SonantException readOnly) {
                return ptx; // The next process compiles again.
            }
        }
        return ptx;
    }

    /** A cached PTX, or null if it is missing or damaged. */
    private static @Nullable String read(Path cached) {
        try {
            String text = Files.readString(cached);
            String ptx = text.substring(text.indexOf('\n') + 1);
            return text.startsWith(seal(ptx)) ? ptx : null;
        } catch (IOException missing) {
            return null;
        }
    }

    private static String seal(String ptx) {
        return "// " + digest(ptx) + "\n";
    }

    private static String compile(String file, String source, String header) {
        NativeLibrary.NVRTC.load();
        nvrtcProgram program = new nvrtcProgram();
        check(file, JNvrtc.nvrtcCreateProgram(program, source, file, 1, new String[] {header}, new String[] {HEADER}));
        try {
            String[] text = new String[1];
            int status = JNvrtc.nvrtcCompileProgram(program, OPTIONS.length, OPTIONS);
            if (status != nvrtcResult.NVRTC_SUCCESS) {
                check(file, JNvrtc.nvrtcGetProgramLog(program, text));
                throw failure(file, nvrtcResult.stringFor(status) + ": " + text[0].strip());
            }
            check(file, JNvrtc.nvrtcGetPTX(program, text));
            return text[0];
        } finally {
            check(file, JNvrtc.nvrtcDestroyProgram(program));
        }
    }

    private static void check(String file, int status) {
        if (status != nvrtcResult.NVRTC_SUCCESS) {
            throw failure(file, nvrtcResult.stringFor(status));
        }
    }

    private static BackendException failure(String file, String log) {
        String cause =
                log.lines().filter(line -> line.contains("error")).findFirst().orElse(log.replace('\n', ' '));
        return new BackendException(
                "NVRTC cannot compile " + file + " (" + cause + "); " + CudaSetup.INSTALL_REMEDY,
                new CudaFailure(log, false));
    }

    private static String source(String file) {
        try (InputStream in = KernelCompiler.class.getResourceAsStream("/io/sonant/kernels/" + file)) {
            return new String(Objects.requireNonNull(in, file).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String digest(String text) {
        return Sha256.of(text.getBytes(UTF_8));
    }
}
