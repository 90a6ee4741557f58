package io.sonant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.SampleFormat;
import io.sonant.internal.compute.parity.Measure;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.testing.Commands;
import io.sonant.testing.EmulatedGpu;
import io.sonant.testing.SharedData;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        Commands.run("analyze", speech(), "-o", folder.resolve("cpu"), "--features=f0", "--backend", "cpu");
        long f0Bytes = agreeingBytes("f0", Measure.F0);
        // The marks of multi-frame lie on whole samples, so the last bit of F0 can move one.
        Commands.run(
                "analyze",
                speech(),
                "-o",
                folder.resolve("cpu"),
                job,
                "--method",
                method,
                "--backend",
                "cpu",
                "--force",
                "--f0",
                folder.resolve("LJ002-0020.f0.npy"));

        assertThat(run.assertClean().err()).contains("Emulated").doesNotContain("real time", "warning");
        assertThat(folder.resolve("LJ002-0020.json")).content().containsPattern("\"backend\": *\"cuda\"");
        // Aperiodicity is an amplitude, so as a power it is held to 0.1 dB.
        long output = f0Bytes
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
    void recordingsShareLaunchesOnOneThreadAndEachKeepsItsResult() throws IOException {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (int i = 0; i < 12; i++) {
            float[] note =
                    Voices.harmonics(8000, 0.2 + 0.01 * i, Voices.vibrato(120 + 9 * i, 50, 5), hz -> 20 / hz, 3000);
            WavOutput.write(corpus.resolve(i + ".wav"), Signal.of(note, 8000), SampleFormat.PCM_16, warning -> {});
        }
        Files.writeString(corpus.resolve("broken.wav"), "RIFF");
        String job = "--features=f0,mcep,bap";
        sonant(
                        EmulatedGpu.require(),
                        "analyze",
                        corpus.resolve("7.wav"),
                        "-o",
                        folder.resolve("alone"),
                        job,
                        "--backend=cuda")
                .assertClean();

        EmulatedGpu.Run run =
                sonant(EmulatedGpu.require(), "analyze", corpus, "-o", folder, job, "--backend=cuda", "--threads=1");

        assertThat(run.err()).contains("12 analysed, 0 skipped, 1 failed");
        assertThat(List.of("band_filter", "verdict_decide", "tandem_envelopes"))
                .allMatch(kernel -> run.counter("launches." + kernel) == 1);
        for (String array : List.of("7.f0.npy", "7.mcep.npy", "7.bap.npy")) {
            assertThat(folder.resolve(array))
                    .hasSameBinaryContentAs(folder.resolve("alone").resolve(array));
        }
    }

    @Test
    void aLostDeviceStopsTheRunAndKeepsFinishedFiles() throws IOException {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (int copy = 0; copy < 100; copy++) {
            WavOutput.write(
                    corpus.resolve(copy + ".wav"),
                    Signal.of(Voices.noise(400, 0.1, copy), 8000),
                    SampleFormat.PCM_16,
                    warning -> {});
        }
        Path out = folder.resolve("out");
        // The self-test takes a launch, or none if it is remembered, and the files take three or more.
        EmulatedGpu gpu = EmulatedGpu.require().with("LOST_AT", 3).env("JAVA_TOOL_OPTIONS", "-Xmx1g");
        Path f0 = Files.writeString(folder.resolve("f0.txt"), "0 200\n1.5 200\n");
        EmulatedGpu.Run run =
                sonant(gpu, "analyze", corpus, "-o", out, "--f0", f0, "--threads", 1, "--backend", "cuda");

        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err().lines().filter(line -> line.startsWith("error: ")))
                .singleElement()
                .asString()
                .contains("GPU 0 failed");
        long finished = Stream.of(out.toFile().list())
                .filter(name -> name.matches("\\d+\\.json"))
                .count();
        assertThat(finished).isBetween(1L, 99L);
        assertThat(Commands.run("analyze", corpus, "-o", out, "--f0", f0, "--backend", "cpu")
                        .err())
                .contains((100 - finished) + " analysed, " + finished + " skipped, 0 failed");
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
