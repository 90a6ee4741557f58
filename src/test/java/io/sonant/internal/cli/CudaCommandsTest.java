package io.sonant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.internal.compute.parity.Measure;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.testing.Commands;
import io.sonant.testing.EmulatedGpu;
import io.sonant.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on the emulated GPU. */
class CudaCommandsTest {
    /** What the known-answer test may add to the traffic. */
    private static final int SELF_TEST_BYTES = 100_000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"tandem-straight", "multi-frame"})
    void theMainJobNeedsOnlyADriverAndLittleTraffic(String method) throws IOException {
        String job = "--features=f0,envelope,aperiodicity,mcep";
        EmulatedGpu.Run run = sonant(
                EmulatedGpu.require().with("DRIVER_ONLY", 1),
                "analyze",
                speech(),
                "-o",
                folder,
                job,
                "--method",
                method,
                "--backend",
                "cuda");
        Commands.run("analyze", speech(), "-o", folder.resolve("cpu"), job, "--method", method, "--backend", "cpu");

        assertThat(run.assertClean().err()).contains("Emulated").doesNotContain("real time", "warning");
        assertThat(folder.resolve("LJ002-0020.json")).content().containsPattern("\"backend\": *\"cuda\"");
        // Aperiodicity is an amplitude, so as a power it is held to 0.1 dB.
        long output = agreeingBytes("f0", Measure.F0)
                + agreeingBytes("envelope", Measure.ENVELOPE)
                + agreeingBytes("aperiodicity", Measure.ENVELOPE)
                + Files.size(folder.resolve("LJ002-0020.mcep.npy"));
        assertThat(run.counter("bytes_down")).isLessThan(output * 13 / 10);
        assertThat(run.counter("global_bytes")).isLessThan(12 * output);
    }

    @Test
    void onlyTheCodesComeDownWhenOnlyTheyAreWanted() throws IOException {
        Path f0 = Files.writeString(folder.resolve("f0.txt"), "0 200\n1.5 200\n");
        EmulatedGpu.Run run = sonant(
                        EmulatedGpu.require(),
                        "analyze",
                        speech(),
                        "-o",
                        folder,
                        "--backend",
                        "cuda",
                        "--f0",
                        f0,
                        "--features",
                        "f0,mcep,bap")
                .assertClean();

        long values =
                read(folder.resolve("LJ002-0020.mcep.npy")).length + read(folder.resolve("LJ002-0020.bap.npy")).length;
        assertThat(run.counter("bytes_down")).isBetween(Float.BYTES * values, Float.BYTES * values + SELF_TEST_BYTES);
    }

    @Test
    void theSoundGoesUpOnceForAllFeatures() throws IOException {
        Path f0 = Files.writeString(folder.resolve("f0.txt"), "0 200\n1.5 200\n");
        EmulatedGpu.Run run = sonant(
                        EmulatedGpu.require(),
                        "analyze",
                        speech(),
                        "-o",
                        folder,
                        "--backend=cuda",
                        "--f0",
                        f0,
                        "--features=envelope,aperiodicity,bap")
                .assertClean();

        // The 16-bit samples go up as floats.
        assertThat(run.counter("bytes_up")).isLessThan(2 * Files.size(speech()) + SELF_TEST_BYTES);
    }

    @Test
    void aLostDeviceStopsTheRunAndKeepsFinishedFiles() throws IOException {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (int copy = 0; copy < 5; copy++) {
            Files.copy(speech(), corpus.resolve(copy + ".wav"));
        }
        Path out = folder.resolve("out");
        EmulatedGpu gpu = EmulatedGpu.require()
                .env("SONANT_AUTO_TAKES_EMULATED", 1)
                .with("LOST_AT", 4); // One launch for the known answer, and one for each file.
        Path f0 = Files.writeString(folder.resolve("f0.txt"), "0 200\n1.5 200\n");
        EmulatedGpu.Run run = sonant(gpu, "analyze", corpus, "-o", out, "--f0", f0, "--threads", 1);

        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err().lines().filter(line -> line.startsWith("error: ")))
                .singleElement()
                .asString()
                .contains("GPU 0 failed");
        long finished = Stream.of(out.toFile().list())
                .filter(name -> name.matches("\\d\\.json"))
                .count();
        assertThat(finished).isBetween(1L, 4L);
        assertThat(Commands.run("analyze", corpus, "-o", out, "--f0", f0, "--backend", "cpu")
                        .err())
                .contains((5 - finished) + " analysed, " + finished + " skipped, 0 failed");
    }

    @Test
    void cudaNeverFallsBack() {
        EmulatedGpu.Run run = sonant(
                EmulatedGpu.require().with("DEVICES", 0), "analyze", speech(), "-o", folder, "--backend", "cuda");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("error: the NVIDIA driver sees no GPU");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void devicesListsBothBackEnds() {
        Commands.Result result = Commands.run("devices");
        assertThat(result.status()).isZero();
        assertThat(result.out()).startsWith("cpu: CPU").containsPattern("(?m)^cuda");
        assertThat(Commands.run("devices", "--from", "cuda.jar").status()).isEqualTo(2);
    }

    private long agreeingBytes(String array, Measure measure) {
        float[] values = read(folder.resolve("LJ002-0020." + array + ".npy"));
        int columns = values.length / read(folder.resolve("LJ002-0020.f0.npy")).length;
        Measure.Verdict verdict =
                measure.compare(values, read(folder.resolve("cpu/LJ002-0020." + array + ".npy")), columns);
        assertThat(verdict.agrees()).as("%s: %s", array, verdict.figures()).isTrue();
        return (long) Float.BYTES * values.length;
    }

    private static Path speech() {
        return SharedData.path("audio/speech/LJ002-0020.wav");
    }

    private static float[] read(Path file) {
        try (NpyReader reader = NpyReader.open(file)) {
            return reader.readFloats();
        }
    }

    private static EmulatedGpu.Run sonant(EmulatedGpu gpu, Object... arguments) {
        return gpu.runJava(Main.class, Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    }
}
