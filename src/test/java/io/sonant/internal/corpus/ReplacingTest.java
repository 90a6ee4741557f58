package io.sonant.internal.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.Feature;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.npy.NpyWriter;
import io.sonant.internal.io.results.Json;
import io.sonant.internal.io.results.Manifest;
import io.sonant.testing.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Without force, a run replaces only what an earlier run wrote from the same source, and nobody has changed since. */
class ReplacingTest extends CorpusFixture {
    @Test
    void newFeaturesJoinTheOthersAndFollowAnEditedF0() throws IOException {
        voice("a.wav", 200);
        analyze("--method=sdce-mfa");
        float[] corrected = new float[41];
        Arrays.fill(corrected, 10, 30, 100);
        NpyWriter.write(out.resolve("a.f0.npy"), corrected, 41);
        byte[] envelope = Files.readAllBytes(out.resolve("a.envelope.npy"));

        assertThat(analyze("--features=f0,vuv,formants", "--formant-ceiling=5000")
                        .status())
                .isZero();

        assertThat(out.resolve("a.envelope.npy")).hasBinaryContent(envelope);
        assertThat(read("a.f0.npy")).isEqualTo(corrected);
        assertThat(IntStream.range(0, 41).filter(i -> read("a.vuv.npy")[i] == 1))
                .hasSize(20);
        Manifest manifest = Manifest.read(out.resolve("a.json"));
        assertThat(manifest.texts("features")).containsExactly("f0", "envelope", "formants", "vuv");
        assertThat(manifest.text("method")).isEqualTo("sdce-mfa");
        assertThat(analyze("--method=sdce-mfa").err()).contains("1 skipped").doesNotContain("warning");
        assertThat(analyze("--hop-ms=10").errors())
                .singleElement()
                .asString()
                .contains("a.f0.npy was changed", "--force");
        assertThat(read("a.f0.npy")).isEqualTo(corrected);
        assertThat(analyze("--hop-ms=10", "--force").status()).isZero();
        assertThat(outputs()).containsExactly("a.envelope.npy", "a.f0.npy", "a.json");
    }

    @Test
    void featuresThatAreAddedOneByOneAreThoseOfOneRun() throws IOException {
        voice("a.wav", 170);
        String all = Stream.of(Feature.values()).map(Feature::toString).collect(Collectors.joining(","));
        for (Feature feature : Feature.values()) {
            assertThat(analyze("--features", feature).err())
                    .contains("1 analysed")
                    .doesNotContain("warning");
        }
        Commands.run("analyze", in, "-o", root.resolve("once"), "--features", all);

        assertThat(analyze("--features", all).err()).contains("1 skipped").doesNotContain("warning");
        assertThat(outputs())
                .filteredOn(name -> name.endsWith(".npy"))
                .hasSizeGreaterThan(Feature.values().length)
                .allSatisfy(name -> assertThat(out.resolve(name))
                        .hasSameBinaryContentAs(root.resolve("once").resolve(name)));
    }

    @Test
    void anArrayOfSomebodyElsesIsKeptAndOneOfADeadRunIsNot() throws IOException {
        voice("a.wav", 200);
        analyze();
        Files.delete(out.resolve("a.json"));
        assertThat(analyze().status()).isZero();

        Files.delete(out.resolve("a.json"));
        NpyWriter.write(out.resolve("a.f0.npy"), new float[] {1, 2}, 2);
        assertThat(analyze().errors()).singleElement().asString().contains("a.f0.npy is not from an earlier run");
        assertThat(read("a.f0.npy")).containsExactly(1, 2);
    }

    @ParameterizedTest
    @CsvSource({"analyze, 001.f0.npy", "shift, 001.wav"})
    void theResultsOfAnotherFoldersRecordingAreKept(String verb, String result) throws IOException {
        voice("001.wav", 200);
        Path other = voice(root.resolve("other/001.wav"), 300).getParent();
        Commands.run(verb, in, "-o", out);
        byte[] first = Files.readAllBytes(out.resolve(result));

        assertThat(Commands.run(verb, other, "-o", out).errors())
                .singleElement()
                .asString()
                .contains("another recording", "--force");
        assertThat(out.resolve(result)).hasBinaryContent(first);
        assertThat(Commands.run(verb, Files.move(in, root.resolve("moved")), "-o", out, "--f0-min=60")
                        .err())
                .contains("0 skipped, 0 failed");
    }

    @Test
    void aRecordingThatWasPutOverACopyIsKept() throws IOException {
        voice("a.wav", 200);
        Commands.run("shift", in, "-o", out, "--pitch=1.2");
        byte[] own = Files.readAllBytes(voice(out.resolve("a.wav"), 333));
        Files.setLastModifiedTime(out.resolve("a.wav"), FileTime.fromMillis(0));

        Commands.run("shift", in, "-o", out, "--pitch=1.2");
        assertThat(Commands.run("shift", in, "-o", out, "--pitch=1.3").errors())
                .singleElement()
                .asString()
                .contains("was changed");
        Commands.run("shift", in, "-o", out, "--copies=2", "--pitch-range=1,2", "--force");
        assertThat(out.resolve("a.wav")).hasBinaryContent(own);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void noNewCopyIsTakenForAnOldOne(int threads) throws IOException {
        voice("take.wav", 200);
        voice("take-1.wav", 250);
        Commands.run("shift", in, "-o", out);

        assertThat(Commands.run(
                                "shift",
                                in,
                                "-o",
                                out,
                                "--copies=2",
                                "--pitch-range=1,2",
                                "--force",
                                "--threads",
                                threads)
                        .status())
                .isZero();
        assertThat(outputs())
                .filteredOn(name -> name.endsWith(".wav"))
                .containsExactly("take-1-1.wav", "take-1-2.wav", "take-1.wav", "take-2.wav");
    }

    @Test
    void aPageOfSomebodyElsesIsNotReplacedByAReport() throws IOException {
        voice("a.wav", 200);
        analyze();
        Files.writeString(out.resolve("report.html"), "<title>My thesis</title>");

        assertThat(Commands.run("report", out).errors())
                .singleElement()
                .asString()
                .contains("would be lost");
        assertThat(out.resolve("report.html")).hasContent("<title>My thesis</title>");
    }

    @Test
    void resultsOfAnOlderVersionAreSkippedAndCounted() throws IOException {
        voice("a.wav", 200);
        voice("b.wav", 200);
        analyze();
        Map<String, Object> older = Manifest.read(out.resolve("a.json")).toMap();
        assertThat(older.remove("revisions")).isNotNull();
        older.keySet().removeAll(List.of("sonant_version", "array_contents"));
        Files.writeString(out.resolve("a.json"), Json.pretty(older));

        assertThat(analyze().err()).contains("2 skipped");
        assertThat(analyze("--features=vuv").status()).isZero();
        for (Commands.Result result : List.of(
                analyze(), Commands.run("report", out), Commands.run("table", out, "-o", root.resolve("t.csv")))) {
            assertThat(result.warnings())
                    .singleElement()
                    .asString()
                    .contains("1 recording has", "older version", "--force");
        }
        analyze("--force");
        assertThat(analyze().warnings()).isEmpty();
    }

    private float[] read(String name) {
        try (NpyReader file = NpyReader.open(out.resolve(name))) {
            return file.readFloats();
        }
    }
}
