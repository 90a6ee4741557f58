package io.sonant.internal.compute.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sonant.Sonant;
import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.internal.compute.cuda.setup.CudaSetup;
import io.sonant.internal.compute.cuda.setup.NativeLibrary;
import io.sonant.testing.ChildJvm;
import io.sonant.testing.EmulatedGpu;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackendsTest {
    private static final String OPT_IN = "SONANT_AUTO_TAKES_EMULATED";

    /** Prints what AUTO and CUDA give for a device, then the list of devices. */
    static final class Probe {
        public static void main(String[] arguments) {
            for (BackendChoice choice : List.of(BackendChoice.AUTO, BackendChoice.CUDA)) {
                try {
                    Backends.Selection selection =
                            Backends.select(choice, Integer.parseInt(arguments[0]), System.out::println);
                    selection.backend().close();
                    System.out.println(choice + " is " + selection.backend().name() + ": " + selection.reason());
                } catch (BackendException e) {
                    System.out.println(choice + " is refused: " + e.getMessage());
                }
            }
            Backends.devices().forEach(System.out::println);
        }
    }

    @Test
    void autoLeavesTheEmulatedDeviceAlone() {
        assertThat(probe(EmulatedGpu.require(), 0))
                .containsPattern("AUTO is cpu: .*emulated")
                .contains("CUDA is cuda", "cuda 0: Sonant Emulated GPU");
    }

    @Test
    void autoTakesTheGpuThatWasNamed() {
        assertThat(probe(EmulatedGpu.require().env(OPT_IN, 1).with("DEVICES", 2), 1))
                .contains("AUTO is cuda: CUDA on GPU 1", "cuda 0: Sonant", "cuda 1: Sonant");
    }

    @ParameterizedTest
    @CsvSource({
        "WRONG_RESULTS, 1, 0, known-answer test",
        "DEVICES, 1, 3, there is no GPU 3",
        "DRIVER_VERSION, 11040, 0, only CUDA 11.4.*release 520",
        "LOAD_STATUS, 218, 0, INVALID_PTX: the emulator was told to refuse modules.; update the driver",
        "LOAD_STATUS, 221, 0, install libnvidia-ptxjitcompiler",
        "LOAD_STATUS, 223, 0, unset CUDA_DISABLE_PTX_JIT",
        "LOST_AT, 1, 0, nvidia-smi"
    })
    void aGpuThatDoesNotWorkIsNeverUsed(String fault, int value, int device, String cause) {
        assertRefused(probe(EmulatedGpu.require().env(OPT_IN, 1).with(fault, value), device), cause);
    }

    @Test
    void autoNeedsOnlyTheDriver() {
        assertThat(probe(EmulatedGpu.require().env(OPT_IN, 1).with("DRIVER_ONLY", 1), 0))
                .contains("AUTO is cuda")
                .containsPattern("cuda 0: Sonant Emulated GPU.*; the CPU does .*--install");
    }

    @Test
    void aMachineWithADriverNeedsNoJcudaJar() {
        String withoutJcuda = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.contains("jcuda"))
                .collect(Collectors.joining(File.pathSeparator));
        assertRefused(probe(EmulatedGpu.require(), 0, "-cp", withoutJcuda), "add org.jcuda:jcuda, ");
    }

    @Test
    void aHalfWrittenBindingIsReplacedAndADriverWithoutAGpuIsRefused(@TempDir Path temporary) throws IOException {
        Files.writeString(temporary.resolve("libJCudaDriver-11.8.0-linux-x86_64.so"), "\177ELF");
        assertRefused(
                probe(EmulatedGpu.require().with("DEVICES", 0), 0, "-Djava.io.tmpdir=" + temporary), "sees no GPU");
    }

    @ParameterizedTest
    @CsvSource({"os.name, Mac OS X", "os.arch, aarch64"})
    void otherPlatformsGetTheCpu(String property, String value) {
        String real = System.setProperty(property, value);
        try {
            Backends.Selection selection = Backends.select(BackendChoice.AUTO, 0, System.out::println);
            selection.backend().close();
            assertThat(selection.backend().name()).isEqualTo("cpu");
            assertThat(selection.reason()).contains("needs Linux or Windows on x86-64");
            assertThat(Backends.devices().get(1).toString()).contains("unusable", value);
        } finally {
            System.setProperty(property, real);
        }
    }

    @Test
    void windowsLooksForItsOwnDriverAndHasItsOwnBindings() {
        String real = System.setProperty("os.name", "Windows 11");
        try {
            assumeTrue(real.equals("Linux") && CudaSetup.unsupportedPlatform() == null, "this is not Linux on x86-64");
            assertThat(CudaSetup.missingHardware()).contains("no NVIDIA driver (nvcuda.dll)");
            assertThat(CudaSetup.missingSoftware()).isNull();
            assertThat(CudaSetup.caveat()).contains("untested");
            for (NativeLibrary library : List.of(NativeLibrary.CUFFT, NativeLibrary.CUBLAS)) {
                assertThat(library.missing()).contains("CUDA Toolkit 11.8").doesNotContain("--install", "class path");
            }
        } finally {
            System.setProperty("os.name", real);
        }
    }

    @Test
    void withoutADriverNoJcudaClassIsLoaded() {
        assumeTrue(CudaSetup.unsupportedPlatform() == null && CudaSetup.missingHardware() != null, "there is a driver");
        String output =
                ChildJvm.run(List.of("-verbose:class"), Probe.class, "0").output();
        assertRefused(output, "no NVIDIA driver");
        assertThat(output).contains("cuda: unusable: no NVIDIA driver").doesNotContain("jcuda");
    }

    @Test
    void aNegativeDeviceIsAWrongCall() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Sonant.builder().device(-1).build());
    }

    private static String probe(EmulatedGpu gpu, int device, String... options) {
        String number = String.valueOf(device);
        EmulatedGpu.Run run = options.length == 0
                ? gpu.runShared(Probe.class, number)
                : gpu.runJava(List.of(options), Probe.class, number);
        return run.assertClean().out();
    }

    private static void assertRefused(String output, String cause) {
        assertThat(output).containsPattern("AUTO is cpu: .*" + cause).containsPattern("CUDA is refused: .*" + cause);
    }
}
