package io.sonant.internal.compute.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.testing.EmulatedGpu;
import io.sonant.testing.Voices;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Without a working cuFFT or cuBLAS, the results are still right, and the user hears of it once. */
class LibrariesTest {
    /** Takes steps, each "filter" or "retest", and prints the warnings. */
    static final class Steps {
        public static void main(String[] steps) {
            FilterBatch batch =
                    new FilterBatch(new float[][] {Voices.noise(400, 1, 1)}, 200, 40, Voices.noise(129, 1, 2), 256);
            try (CudaBackend gpu = CudaBackend.of(0, System.out::println);
                    Backend cpu = new CpuBackend()) {
                for (String step : steps) {
                    if (step.equals("retest")) {
                        gpu.testLibraries();
                    } else if (step.equals("filter")) {
                        assertThat(gpu.filter(batch)[0]).containsExactly(cpu.filter(batch)[0], within(1e-4f));
                    }
                }
            }
        }
    }

    @Test
    void aLibraryIsTestedOnlyWhenItIsNeeded() {
        assertThat(run(EmulatedGpu.require()).counter("plans")).isZero();
        EmulatedGpu.Run run = run(EmulatedGpu.require(), "filter");
        assertThat(run.out()).isEmpty();
        assertThat(run.counter("fft_executions")).isPositive();
        assertThat(run.counter("solver_handles")).isZero();
    }

    @Test
    void missingLibrariesShareOneWarning() {
        EmulatedGpu gpu =
                EmulatedGpu.require().env("SONANT_AUTO_TAKES_EMULATED", 1).with("DRIVER_ONLY", 1);
        assertThat(run(gpu, "filter", "filter").out())
                .hasLineCount(1)
                .contains("the CPU does cuFFT's work", "cuBLAS's work", "missing; run 'sonant devices --install'");
    }

    @Test
    void theJarsOfTheLibrariesAreOptional() {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.contains("jcufft") && !entry.contains("jcublas"))
                .collect(Collectors.joining(File.pathSeparator));
        EmulatedGpu.Run run = EmulatedGpu.require().runJava(List.of("-cp", classPath), Steps.class, "filter");
        assertThat(run.assertClean().out()).hasLineCount(1).contains("add org.jcuda:jcufft, ");
    }

    @ParameterizedTest
    @CsvSource({
        "FAILED_PLANS, 99, libcufft.so.10 fails on this GPU (cufftMakePlanMany gave CUFFT_INTERNAL_ERROR)",
        "FAILED_TRANSFORMS, 99, libcufft.so.10 fails on this GPU (cufftExec",
        "WRONG_TRANSFORMS, 1, libcufft.so.10 fails on this GPU (wrong results in the known-answer test)",
        "FAILED_SOLVERS, 99, libcublas.so.11 fails on this GPU (cublasCreate",
        "FAILED_SOLVES, 99, libcublas.so.11 fails on this GPU (cublasSgetrfBatched"
    })
    void aFailingLibraryIsNamedAndNotOfferedAgain(String fault, int value, String cause) {
        assertThat(run(EmulatedGpu.require().with(fault, value), "retest", "filter", "filter")
                        .out())
                .hasLineCount(1)
                .contains(cause, "update the driver")
                .doesNotContain("--install");
    }

    @Test
    void aFailureIsRememberedUntilTheDriverChangesOrATestPasses() {
        EmulatedGpu gpu = EmulatedGpu.require().with("FAILED_PLANS", 1);
        run(gpu, "retest");

        EmulatedGpu.Run next = run(gpu, "filter");
        assertThat(next.out()).contains("in an earlier run; 'sonant devices' tests it again");
        assertThat(next.counter("plans")).isZero();

        assertThat(run(gpu.with("DRIVER_VERSION", 12080), "retest", "retest").out())
                .hasLineCount(1);
        assertThat(run(gpu.with("DRIVER_VERSION", 12080), "filter").counter("plans"))
                .isPositive();
        assertThat(run(gpu, "filter").counter("plans")).isZero();

        // The first test uses up the fault.
        run(gpu, "retest", "retest");
        assertThat(run(gpu, "filter").counter("plans")).isPositive();
    }

    @Test
    void theCpuTakesOverInMidRunAndThatIsNotRemembered() {
        long ofTheTest = run(EmulatedGpu.require(), "retest").counter("fft_executions");
        EmulatedGpu gpu = EmulatedGpu.require().with("FAILED_TRANSFORM_AT", ofTheTest + 2);
        for (int turn = 0; turn < 2; turn++) {
            EmulatedGpu.Run run = run(gpu, "filter", "filter");
            assertThat(run.out()).hasLineCount(1).contains("CUFFT_EXEC_FAILED");
            assertThat(run.counter("fft_executions")).isEqualTo(ofTheTest + 2);
        }
    }

    @Test
    void aLibraryThatTakesTheDeviceDownIsLeftAloneInTheNextRun(@TempDir Path cache) {
        long atOpening = run(EmulatedGpu.require()).counter("launches");
        EmulatedGpu gpu = EmulatedGpu.require().with("CACHE_DIR", cache).with("LOST_AT", atOpening + 1);
        assertThat(gpu.runJava(Steps.class, "filter").err()).contains("GPU 0 failed");
        assertThat(gpu.runJava(Steps.class, "filter").assertClean().out()).contains("lost during its test");
    }

    /** A library loads each of its kernels at the first call that needs it. */
    @Test
    void aCallThatFailsOnAFullCardIsTriedAgain() {
        EmulatedGpu gpu = EmulatedGpu.require().with("FAILED_SOLVES", 1).with("FAILED_TRANSFORMS", 1);
        assertThat(run(gpu.with("MEMORY", 64 << 20), "retest", "filter").out()).isEmpty();
    }

    private static EmulatedGpu.Run run(EmulatedGpu gpu, String... steps) {
        return gpu.runShared(Steps.class, steps).assertClean();
    }
}
