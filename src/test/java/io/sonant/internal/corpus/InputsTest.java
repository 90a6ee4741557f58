package io.sonant.internal.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.results.FailureList;
import io.sonant.internal.io.results.Manifest;
import io.sonant.testing.ChildJvm;
import io.sonant.testing.Commands;
import io.sonant.testing.SharedData;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class InputsTest extends CorpusFixture {
    @Test
    @Tag("posix")
    void aFolderKeepsItsLayoutAndNumpyOpensTheArrays() throws Exception {
        voice("a b/take.1.wav", 200);
        voice("no-ending", 300);
        Files.writeString(in.resolve("notes.txt"), "not audio");
        Files.writeString(in.resolve("._take.wav"), "attributes");
        Files.createSymbolicLink(in.resolve("a b/loop"), in);

        Commands.Result result = analyze();

        assertThat(result.status()).isZero();
        assertThat(result.warnings()).singleElement().asString().contains("loop");
        assertThat(outputs())
                .containsExactly(
                        "a b/take.1.envelope.npy",
                        "a b/take.1.f0.npy",
                        "a b/take.1.json",
                        "no-ending.envelope.npy",
                        "no-ending.f0.npy",
                        "no-ending.json");
        Manifest manifest = Manifest.read(out.resolve("no-ending.json"));
        assertThat(List.of(manifest.whole("frames"), manifest.whole("samples"), manifest.whole("fft_size")))
                .containsExactly(41L, 3200L, 1024L);
        assertThat(manifest.text("method")).isEqualTo("tandem-straight");
        String script =
                "import numpy, sys; e, f = map(numpy.load, sys.argv[1:]); print(e.shape, e.dtype, round(float(f[20])))";
        SharedData.require(
                Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/numpy")), "Debian's numpy is missing");
        assertThat(ChildJvm.run(
                                "/usr/bin/python3",
                                "-c",
                                script,
                                manifest.array("envelope").toString(),
                                manifest.array("f0").toString())
                        .output())
                .isEqualTo("(41, 513) float32 300\n");
    }

    @Test
    @Tag("posix")
    void eachBadFileGetsOneLineAndTheRestRun() throws IOException {
        byte[] good = Files.readAllBytes(voice("good.wav", 200));
        Files.write(in.resolve("cut.wav"), Arrays.copyOf(good, 44 + 2 * 1600));
        Files.write(in.resolve("empty.wav"), new byte[0]);
        Files.writeString(in.resolve("line\nbreak.flac"), "text");
        voice("twin.wav", 200);
        voice("twin.aiff", 200);

        Commands.Result result = analyze();

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.errors()).hasSize(4);
        assertThat(result.err())
                .contains("line\\x0abreak.flac", "2 analysed, 0 skipped, 4 failed")
                .doesNotContain("\tat ");
        assertThat(Manifest.read(out.resolve("cut.json")).whole("frames")).isEqualTo(21);
        assertThat(Manifest.read(out.resolve("cut.json")).texts("warnings")).hasSize(1);
        assertThat(FailureList.read(out).keySet())
                .map(name -> in.relativize(Path.of(name)).toString())
                .containsExactly("empty.wav", "line\nbreak.flac", "twin.aiff", "twin.wav");
    }

    @Test
    void aWrongCallExitsWithTwo() {
        voice("a.wav", 200);

        assertThat(analyze("--fft-size", 512)).satisfies(result -> {
            assertThat(result.status()).isEqualTo(2);
            assertThat(result.errors()).singleElement().asString().contains("a.wav", "1024");
        });
        for (String wrong :
                List.of("--method=best", "--hop-ms=0", "--threads=0", "--fft-size=1000", "--rate=4000", "--what")) {
            assertThat(analyze(wrong).status()).as(wrong).isEqualTo(2);
        }
    }

    @Test
    void resultsTooLargeForTheDiskAreRefusedBeforeTheWork() {
        assertThat(catchThrowable(() -> Outputs.requireSpace(out, 1L << 60, "ask for less")))
                .hasMessageContainingAll("MiB free", "ask for less");
    }

    @Test
    void aKaldiListNamesItsResultsAndNeverRunsOrEscapes() throws IOException {
        Path audio = voice("with space.wav", 200);
        Path list = Files.writeString(
                root.resolve("wav.scp"),
                String.join(
                        "\r\n",
                        "\uFEFFspk1-utt.1\t" + audio,
                        "",
                        "piped touch " + root.resolve("ran") + " |",
                        "../up " + audio,
                        root.resolve("rooted") + " " + audio,
                        "gone nowhere.wav"),
                StandardCharsets.UTF_16LE);

        Commands.Result result = Commands.run("analyze", list, "-o", out, "--features", "f0");

        assertThat(result.errors()).hasSize(4);
        assertThat(outputs()).containsExactly("failures.jsonl", "spk1-utt.1.f0.npy", "spk1-utt.1.json");
        assertThat(root.toFile().list()).containsExactlyInAnyOrder("in", "out", "wav.scp");
    }

    @Test
    void aPlainListKeepsWhatTellsItsFilesApart() throws IOException {
        voice("x/one/take 1.wav", 200);
        Path list = Files.writeString(
                root.resolve("files.txt"), "in/x/one/take 1.wav\n\"" + voice("x/two/take 1.wav", 200) + "\"\n");

        assertThat(Commands.run("analyze", "--list", list, "-o", out, "--features", "f0")
                        .status())
                .isZero();
        assertThat(outputs()).contains("one/take 1.json", "two/take 1.json");
    }

    @Test
    void anF0FileThatOutlastsItsSoundGetsOneWarning() throws IOException {
        voice("a.wav", 200);
        StringBuilder points = new StringBuilder();
        for (int i = 0; i < 60; i++) {
            points.append(i / 100.0).append(" 200\n");
        }

        assertThat(analyze("--f0", Files.writeString(root.resolve("f0.txt"), points))
                        .warnings())
                .hasSize(1);
    }

    @Test
    void anF0FolderHasAFileForEachStem() throws IOException {
        voice("x/a.wav", 200);
        voice("b.wav", 200);
        Files.writeString(Files.createDirectories(root.resolve("f0/x")).resolve("a.csv"), "0,100\n0.2,300\n");

        Commands.Result result = analyze("--f0", root.resolve("f0"));

        assertThat(result.errors()).singleElement().asString().contains("b.wav");
        try (NpyReader f0 = NpyReader.open(out.resolve("x/a.f0.npy"))) {
            assertThat(f0.readFloats()[10]).isEqualTo(150);
        }
    }

    @Test
    void namesOutsideAsciiKeepTheirBytesInTheCLocale() throws Exception {
        List<String> names = List.of("%E6%AD%8C/caf%C3%A9", "latin%E9");
        for (String name : names) {
            voice(Path.of(URI.create(in.toUri() + name + ".wav")), 200);
        }
        ProcessBuilder builder = analyzeInChild();
        builder.environment().put("LC_ALL", "C");

        assertThat(builder.start().waitFor()).isZero();
        for (String name : names) {
            assertThat(Files.exists(Path.of(URI.create(out.toUri() + name + ".envelope.npy"))))
                    .isTrue();
        }
        assertThat(Manifest.read(Stem.parse(out + "/歌/café.json")).text("source"))
                .endsWith("歌" + File.separator + "café.wav");
    }
}
