package io.sonant.internal.compute.cuda.device;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.internal.cli.Main;
import io.sonant.internal.compute.cuda.setup.CudaSetup;
import io.sonant.internal.compute.cuda.setup.NativeLibrary;
import io.sonant.internal.compute.cuda.setup.UserCache;
import io.sonant.testing.ChildJvm;
import io.sonant.testing.EmulatedGpu;
import io.sonant.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jcuda.jcublas.JCublas2;
import jcuda.jcufft.JCufft;
import jcuda.libraryPropertyType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** NVIDIA's own compiler, assembler and libraries, which {@code ci/cuda-tools} gets. None of this needs a GPU. */
class ToolChainTest {
    /** With no more than this, a multiprocessor holds 16 warps, which is the largest transform's block. */
    private static final int MOST_REGISTERS = 128;

    @BeforeEach
    void requireTheLibraries() {
        SharedData.require(
                CudaSetup.unsupportedPlatform() == null
                        && NativeLibrary.CUFFT.missing() == null
                        && NativeLibrary.CUBLAS.missing() == null,
                "the CUDA 11.8 libraries are missing; run ci/cuda-tools");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sm_75", "sm_80", "sm_90", "sm_120"})
    void everyKernelAssemblesWithoutSpills(String architecture, @TempDir Path folder) throws IOException {
        String ptxas = ptxas();
        StringBuilder report = new StringBuilder();
        for (String file :
                Arrays.stream(Kernel.values()).map(Kernel::file).distinct().toList()) {
            Path ptx = Files.write(folder.resolve(file + ".ptx"), Ptx.read(file));
            ChildJvm.Result run =
                    ChildJvm.run(ptxas, "-v", "-Werror", "-arch=" + architecture, ptx.toString(), "-o", ptx + ".cubin");
            assertThat(run.status()).as(run.output()).isZero();
            report.append(run.output());
        }

        List<String> entries = List.of(report.toString().split("Compiling entry function ", -1));
        assertThat(entries).hasSize(Kernel.values().length + 1);
        for (Kernel kernel : Kernel.values()) {
            String entry = entries.stream()
                    .filter(text -> text.startsWith("'" + kernel.function() + "'"))
                    .findFirst()
                    .orElseThrow();
            int registers = Integer.parseInt(Pattern.compile("Used (\\d+) registers")
                    .matcher(entry)
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1));
            System.out.println(architecture + " " + kernel.function() + ": " + registers + " registers");
            assertThat(entry).contains(" 0 bytes stack frame, 0 bytes spill stores, 0 bytes spill loads");
            assertThat(registers).isLessThanOrEqualTo(MOST_REGISTERS);
        }
    }

    @Test
    void theBindingsLinkToTheRealLibraries() {
        int[] major = new int[1];
        NativeLibrary.CUFFT.load();
        assertThat(JCufft.cufftGetProperty(libraryPropertyType.MAJOR_VERSION, major))
                .isZero();
        assertThat(major).containsExactly(10);

        NativeLibrary.CUBLAS.load();
        assertThat(JCublas2.cublasGetProperty(libraryPropertyType.MAJOR_VERSION, major))
                .isZero();
        assertThat(major).containsExactly(11);
    }

    @Test
    void aCopyOfTheInstalledLibraryIsNotOfferedAsItsOwnRemedy(@TempDir Path toolkit) throws IOException {
        Path installed = UserCache.libraries(System.getenv());
        SharedData.require(Files.isDirectory(installed), "the CUDA 11.8 libraries are missing; run ci/cuda-tools");
        Path link = Files.createSymbolicLink(toolkit.resolve("lib64"), installed);
        // NVIDIA's libraries cannot start on the emulated driver.
        EmulatedGpu.Run run = EmulatedGpu.require()
                .with("DRIVER_ONLY", 1)
                .with("CACHE_DIR", toolkit.resolve("cache"))
                .env("CUDA_HOME", toolkit)
                .runJava(Main.class, "devices");
        Files.delete(link);
        assertThat(run.assertClean().out())
                .contains("lib64/libcufft.so.10 fails on this GPU", "lib64/libcublas.so.11 fails on this GPU")
                .doesNotContain("--install", "unusable");
    }

    @Test
    void thePtxIsWhatNvrtcMakesOfTheSources() {
        SharedData.require(
                Files.exists(UserCache.libraries(System.getenv()).resolve("libnvrtc.so.11.2")),
                "NVRTC 11.8 is missing; run ci/cuda-tools");
        ChildJvm.Result run = ChildJvm.run("ci/make-ptx", "--check");
        assertThat(run.status()).as(run.output()).isZero();
    }

    private static String ptxas() {
        String toolkit = System.getenv().getOrDefault("CUDA_HOME", "/usr/local/cuda");
        List<String> found = Stream.concat(Stream.of(System.getenv("PATH").split(":", -1)), Stream.of(toolkit + "/bin"))
                .map(folder -> Path.of(folder, "ptxas"))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .filter(ptxas -> ChildJvm.run(ptxas, "--help").output().contains("sm_120"))
                .limit(1)
                .toList();
        SharedData.require(!found.isEmpty(), "no ptxas knows sm_120; see ci/cuda-tools");
        return found.get(0);
    }
}
