package io.sonant.internal.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sonant.data.CorpusListener;
import io.sonant.data.SonantException;
import io.sonant.internal.io.files.Outputs;
import io.sonant.internal.io.files.Stem;
import io.sonant.internal.io.npy.NpyWriter;
import io.sonant.internal.io.results.FailureList;
import io.sonant.internal.io.results.Manifest;
import io.sonant.testing.Commands;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs among other people's files, and among other runs. */
class NothingLostTest extends CorpusFixture {
    private static final String F0 = "0 200\n0.2 200\n";

    @ParameterizedTest
    @ValueSource(strings = {"[{\"word\": \"hello\"}]", "{\"text\": \"one\"}\n{\"text\": \"two\"}\n"})
    void listsAndJsonLinesAreKept(String json) throws IOException {
        voice("a.wav", 200);
        Path other = Files.writeString(Files.createDirectory(out).resolve("a.json"), json);

        assertThat(analyze().errors()).singleElement().asString().contains("a.json", "--force");
        assertThat(other).hasContent(json);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\0\0\0\0", "not json", "{\"format_version\": 1, \"sou", "{\"format_version\": \"x\"}"})
    void aDamagedManifestIsRedone(String json) throws IOException {
        voice("a.wav", 200);
        Files.writeString(Files.createDirectory(out).resolve("a.json"), json);

        assertThat(analyze().err()).contains("1 analysed");
    }

    @Test
    void inputsInTheOutputFolderAreKept() throws IOException {
        Path misnamed = voice(out.resolve("b.json"), 200);
        voice("a.wav", 200);
        NpyWriter.write(out.resolve("a.f0.npy"), new float[] {0, 200, 0.1f, 210, 0.2f, 200}, 3, 2);

        assertThat(analyze("--f0", out).errors()).singleElement().asString().contains("would replace", "a.f0.npy");
        assertThat(Commands.run("analyze", misnamed, "-o", out).errors())
                .singleElement()
                .asString()
                .contains("would replace");
        assertThat(misnamed).hasSameBinaryContentAs(in.resolve("a.wav"));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anOutputIsRefusedUnderAnyNameOfAnInput() throws IOException {
        Path input = voice("a.wav", 200);
        Path link = Files.createSymbolicLink(root.resolve("link.npy"), input);

        Outputs.refuseToReplace(link, null, root.resolve("missing.txt"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Outputs.refuseToReplace(link, null, input))
                .withMessageContaining("link.npy");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void f0IsFoundBesideATranscriptAndUnderALatin1Name() throws IOException {
        Stem stem = new Stem(Path.of(URI.create(in.toUri() + "caf%E9")));
        voice(stem.file(".wav"), 200);
        Files.writeString(stem.file(".f0"), F0);
        Files.writeString(stem.file(".txt"), "0 3200 She had 2 dark suits.\n");
        assertThat(analyze("--f0", in).err()).contains("1 analysed");

        Files.writeString(stem.file(".txt"), F0);
        assertThat(analyze("--f0", in).err()).contains("could both be the F0 file");
    }

    @Test
    void aWordInPlaceOfTheFirstFrameDoesNotShiftTheRest() throws IOException {
        voice("a.wav", 200);
        Path f0 = Files.writeString(root.resolve("f0.txt"), "unvoiced?\n" + "200\n".repeat(40));

        assertThat(analyze("--f0", f0).errors()).singleElement().asString().contains("f0.txt", "unvoiced?");
    }

    @Test
    void samplesWhosePowerWouldOverflowAreRefused() throws IOException {
        for (float sample : new float[] {0x1p31f, 1e20f}) {
            ByteBuffer au =
                    ByteBuffer.allocate(28).putInt(0x2E736E64).putInt(24).putInt(4);
            au.putInt(6).putInt(16_000).putInt(1).putFloat(sample);
            Files.write(in.resolve(sample + ".au"), au.array());
        }

        assertThat(analyze().errors()).singleElement().asString().contains("1.0E20.au: sample 0", "full scale");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void audioMayBePipedIn() throws Exception {
        Path voice = voice(root.resolve("a.wav"), 200);
        ProcessBuilder builder = analyzeInChild();
        builder.command().set(builder.command().indexOf(in.toString()), "/dev/stdin");
        Process process = builder.start();
        try (OutputStream pipe = process.getOutputStream()) {
            Files.copy(voice, pipe);
        }

        assertThat(process.waitFor()).isZero();
        assertThat(Manifest.read(out.resolve("stdin.json")).whole("frames")).isEqualTo(41);
    }

    @Test
    void runsSideBySideKeepEachOthersFailuresAndAStoppedRunAddsItsOwn() {
        try (OutputFolder output = OutputFolder.open(out, warning -> {})) {
            FailureList.write(out, Map.of("old.wav", "from an earlier run"));
            FailureRecord first = recordOf("a.wav", output);
            FailureRecord second = recordOf("b.wav", output);
            first.finished(List.of());
            second.finished(List.of());
            assertThat(FailureList.read(out)).containsOnlyKeys("a.wav", "b.wav");

            Thread.currentThread().interrupt();
            recordOf("c.wav", output).stopped();
            assertThat(Thread.interrupted()).isTrue();
            assertThat(FailureList.read(out)).containsOnlyKeys("a.wav", "b.wav", "c.wav");
        }
    }

    @Test
    void theSweepAfterAKilledRunSparesTheFolderOfAnotherRun() throws IOException {
        Path inner = Files.createDirectories(out.resolve("inner"));
        Files.writeString(inner.resolve(".sonant.lock"), "x");
        Files.writeString(out.resolve(".sonant.lock"), "x");
        Path live = Files.createFile(inner.resolve(".sonant-1.part"));
        Path dead = Files.createFile(out.resolve(".sonant-2.part"));

        OutputFolder.open(out, warning -> {}).close();
        assertThat(live).exists();
        assertThat(dead).doesNotExist();
    }

    private static FailureRecord recordOf(String failed, OutputFolder output) {
        Tally tally = new Tally(new CorpusListener() {});
        tally.failed(failed, new SonantException(failed + ": is empty"));
        return new FailureRecord(output, tally);
    }
}
