package io.sonant.internal.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.results.Manifest;
import io.sonant.testing.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest extends CorpusFixture {
    @Test
    void onlyWhatChangedIsRedone() throws IOException {
        Path replaced = voice("replaced.wav", 200);
        Path touched = voice("touched.wav", 200);
        voice("damaged.wav", 200);
        voice("same.wav", 200);
        analyze();
        FileTime date = Files.getLastModifiedTime(replaced);
        Files.setLastModifiedTime(voice(replaced, 300), date);
        Files.setLastModifiedTime(touched, FileTime.fromMillis(0));
        Path array = out.resolve("damaged.envelope.npy");
        Files.write(array, Arrays.copyOf(Files.readAllBytes(array), 999));

        assertThat(analyze().err()).contains("2 analysed, 2 skipped");
        assertThat(analyze().err()).contains("0 analysed, 4 skipped");
        assertThat(analyze("--force").err()).contains("4 analysed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--hop-ms=4",
                "--hop-samples=5",
                "--fft-size=2048",
                "--f0-max=900",
                "--rate=8000",
                "--method=dce",
                "--channel=0"
            })
    void anotherSettingIsRedone(String option) {
        voice("a.wav", 200);
        analyze();

        assertThat(analyze(option).err()).contains("1 analysed");
        assertThat(analyze(option).err()).contains("1 skipped");
    }

    @Test
    void anEditedF0FileIsRedoneAndNeverRemoved() throws IOException {
        voice("a.wav", 200);
        analyze("--features", "f0,range");

        assertThat(analyze("--f0", out, "--features", "envelope").status()).isZero();
        assertThat(outputs()).containsExactly("a.envelope.npy", "a.f0.npy", "a.json");

        Path f0 = Files.writeString(root.resolve("f0.txt"), "0 200\n0.2 200\n");
        analyze("--f0", f0);
        Files.writeString(f0, "0 200\n0.2 201\n");
        assertThat(analyze("--f0", f0).err()).contains("1 analysed");
    }

    @Test
    void somebodyElsesJsonIsKept() throws IOException {
        voice("a.wav", 200);
        Path transcript = Files.writeString(Files.createDirectory(out).resolve("a.json"), "{\"text\": \"hello\"}");

        assertThat(analyze().errors()).singleElement().asString().contains("a.json", "--force");
        assertThat(transcript).hasContent("{\"text\": \"hello\"}");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRunThatIsStoppedLeavesOnlyWholeResultsAndResumes(boolean killed) throws Exception {
        int files = 60;
        fill(files);
        Process process = analyzeInChild("--hop-ms", "0.5").start();
        while (process.isAlive() && !Files.exists(out.resolve("102.json"))) {
            Thread.sleep(2);
        }
        if (killed) {
            process.destroyForcibly();
        } else {
            process.destroy();
        }
        process.waitFor();

        int finished = assertFinishedFilesAreWhole();
        assertThat(finished).isPositive();
        // On Windows both ways kill.
        assertThat(killed
                        || !process.supportsNormalTermination()
                        || outputs().stream().noneMatch(name -> AtomicFiles.isTemporary(Path.of(name))))
                .isTrue();
        assertThat(analyze("--hop-ms", 0.5).err()).contains((files - finished) + " analysed, " + finished + " skipped");
        assertThat(outputs()).hasSize(3 * files);
    }

    @Test
    void runsWithDifferentSettingsOnOneFolderNeverMix() throws Exception {
        fill(40);
        Process other = analyzeInChild("--hop-ms", "2").start();
        do {
            CompletableFuture<Commands.Result> beside =
                    CompletableFuture.supplyAsync(() -> analyze("--hop-ms", 10, "--force"));
            assertThat(analyze("--force").errors()).isEmpty();
            assertThat(beside.get().errors()).isEmpty();
        } while (other.isAlive());

        assertThat(other.exitValue()).isZero();
        assertThat(assertFinishedFilesAreWhole()).isEqualTo(40);
        assertThat(outputs()).hasSize(120);
    }

    @Test
    @Tag("posix")
    void aWriteThatFailsKeepsTheEarlierResults() throws Exception {
        voice("a.wav", 200);
        analyze("--hop-ms", 20);
        ProcessBuilder limited = analyzeInChild();
        // A limit on the size of files fails a write midway, as a full disk does.
        limited.command().addAll(0, List.of("sh", "-c", "ulimit -f 64; exec \"$@\"", "sh"));

        assertThat(limited.start().waitFor()).isEqualTo(1);
        assertThat(root.resolve("child.log")).content().contains("a.envelope.npy");
        assertThat(outputs()).containsExactly("a.envelope.npy", "a.f0.npy", "a.json", "failures.jsonl");
        assertThat(analyze("--hop-ms", 20).err()).contains("1 skipped");
    }

    private void fill(int files) {
        for (int i = 100; i < 100 + files; i++) {
            voice(i + ".wav", i);
        }
    }

    private int assertFinishedFilesAreWhole() throws IOException {
        List<String> manifests =
                outputs().stream().filter(name -> name.endsWith(".json")).toList();
        for (String name : manifests) {
            Manifest manifest = Manifest.read(out.resolve(name));
            for (String feature : manifest.texts("features")) {
                try (NpyReader array = NpyReader.open(manifest.array(feature))) {
                    assertThat(array.rows()).isEqualTo(manifest.whole("frames"));
                }
            }
        }
        return manifests.size();
    }
}
