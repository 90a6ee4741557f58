package io.sonant.internal.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.sonant.Sonant;
import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.internal.cli.Main;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.GpuBackend;
import io.sonant.internal.compute.cuda.device.Kernel;
import io.sonant.internal.compute.cuda.setup.CudaSetup;
import io.sonant.internal.compute.cuda.setup.NativeLibrary;
import io.sonant.internal.compute.select.Backends;
import io.sonant.testing.ChildJvm;
import io.sonant.testing.EmulatedGpu;
import io.sonant.testing.SharedData;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnginesTest {
    private static final String OPT_IN = "SONANT_AUTO_TAKES_EMULATED";

    /** Prints what AUTO and CUDA give a large job on a device, then the list of devices. */
    static final class Probe {
        public static void main(String[] arguments) {
            for (BackendChoice choice : List.of(BackendChoice.AUTO, BackendChoice.CUDA)) {
                int device = Integer.parseInt(arguments[0]);
                try (Engines engines = new Engines(choice, device, 1, System.out::println, line -> {})) {
                    if (choice == BackendChoice.AUTO) {
                        rememberAWin(device, engines.usual());
                    }
                    Backend backend =
                            engines.forJob(Workload.MAIN_JOB, () -> 1e9).backend();
                    backend.solveCepstra(new CepstrumBatch(0, new int[1], new float[] {1}, new float[] {1}, 0));
                    System.out.println(choice + " is " + backend.name() + ": "
                            + engines.latest().reason());
                } catch (BackendException e) {
                    System.out.println(choice + " is refused: " + e.getMessage());
                }
            }
            DeviceSurvey.devices().forEach(System.out::println);
        }

        /** The emulated device would lose its trial. */
        private static void rememberAWin(int device, Engine cpu) {
            try (GpuBackend gpu = Backends.gpu(device, line -> {})) {
                Engines.trial(gpu, Workload.MAIN_JOB, cpu).keep("cuda");
            } catch (BackendException e) {
                System.out.println("there is no GPU to win");
            }
        }
    }

    /** Prints whether a check passes. */
    static final class OneCheck {
        public static void main(String[] arguments) {
            try (GpuBackend gpu = Backends.gpu(0, System.out::println);
                    Backend cpu = Backends.cpu()) {
                Check check = new Check(Check.Subject.valueOf(arguments[0]), Integer.parseInt(arguments[1]));
                System.out.println(check.passes(gpu, cpu) ? "passes" : "fails");
            }
        }
    }

    @Test
    void aSmallJobOpensNoGpu(@TempDir Path folder) {
        EmulatedGpu.Run run = EmulatedGpu.require()
                .env(OPT_IN, 1)
                .runJava(
                        Main.class,
                        "analyze",
                        SharedData.path("audio/speech/LJ002-0020.wav").toString(),
                        "-o",
                        folder.toString());

        assertThat(run.assertClean().err()).contains("a large job may take GPU 0");
        assertThat(run.counters()).isEmpty();
    }

    /** The dense solver's kernel is covered by its library's known answer. */
    @TestFactory
    Stream<DynamicTest> aFaultInAnyKernelIsCaught() {
        return Stream.of(Kernel.values())
                .map(kernel -> kernel.name().toLowerCase(Locale.ROOT))
                .map(kernel -> dynamicTest(kernel, () -> {
                    EmulatedGpu gpu = EmulatedGpu.require().with("WRONG_KERNEL", kernel);
                    if (kernel.equals("cepstrum_systems")) {
                        assertThat(gpu.runShared(LibraryProbe.class).out()).contains("wrong results");
                    } else {
                        assertThat(gpu.runShared(OneCheck.class, checkOf(kernel))
                                        .out())
                                .contains("fails");
                    }
                }));
    }

    /** Prints the warnings about the libraries. */
    static final class LibraryProbe {
        public static void main(String[] arguments) {
            try (GpuBackend gpu = Backends.gpu(0, System.out::println)) {
                gpu.testLibraries();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian_power", "tandem_smooth", "multiframe_join"})
    void theChecksOfLongTransformsPass(String kernel) {
        assertThat(EmulatedGpu.require()
                        .runShared(OneCheck.class, checkOf(kernel))
                        .out())
                .contains("passes");
    }

    private static String[] checkOf(String kernel) {
        String size = kernel.matches(".*_(windows|power|smooth|widen|join)")
                ? "16384"
                : kernel.matches(".*\\d") ? kernel.replaceAll("\\D", "") : "512";
        return switch (kernel.substring(0, kernel.indexOf('_'))) {
            case "gaussian" -> new String[] {"SPECTROGRAM", size};
            case "tandem" -> new String[] {"TANDEM_STRAIGHT", size};
            case "multiframe" -> new String[] {"MULTI_FRAME", size};
            case "coding" -> new String[] {"MCEP", "0"};
            case "aperiodicity" -> new String[] {"APERIODICITY", "0"};
            case "filter" -> new String[] {"FILTER", "0"};
            case "cepstrum" -> new String[] {"CEPSTRAL_FIT", "0"};
            default -> new String[] {"F0", "0"};
        };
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
        "WRONG_RESULTS, 1, 0, self-test",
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
    void anotherUsersBindingIsIgnoredAndADriverWithoutAGpuIsRefused(@TempDir Path temporary) throws IOException {
        Files.writeString(temporary.resolve("libJCudaDriver-11.8.0-linux-x86_64.so"), "\177ELF");
        assertRefused(
                probe(EmulatedGpu.require().with("DEVICES", 0), 0, "-Djava.io.tmpdir=" + temporary), "sees no GPU");
    }

    @ParameterizedTest
    @CsvSource({"os.name, Mac OS X", "os.arch, aarch64"})
    void otherPlatformsGetTheCpu(String property, String value) {
        String real = System.setProperty(property, value);
        try {
            try (Engines engines = new Engines(BackendChoice.AUTO, 0, 1, line -> {}, line -> {})) {
                assertThat(engines.forJob(Workload.MAIN_JOB, () -> 1e9)
                                .backend()
                                .name())
                        .isEqualTo("cpu");
                assertThat(engines.latest().reason()).contains("needs Linux or Windows on x86-64");
            }
            assertThat(DeviceSurvey.devices().get(1).toString()).contains("unusable", value);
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

    private static String probe(EmulatedGpu card, int device, String... options) {
        String number = String.valueOf(device);
        EmulatedGpu gpu = card.with(
                "MEMORY",
                (1L << 30) + ((long) Math.floorMod(System.nanoTime(), 100_000) << 20)); // Another card has no notes.
        EmulatedGpu.Run run = options.length == 0
                ? gpu.runShared(Probe.class, number)
                : gpu.runJava(List.of(options), Probe.class, number);
        return run.assertClean().out();
    }

    private static void assertRefused(String output, String cause) {
        assertThat(output).containsPattern("AUTO is cpu: .*" + cause).containsPattern("CUDA is refused: .*" + cause);
    }
}
