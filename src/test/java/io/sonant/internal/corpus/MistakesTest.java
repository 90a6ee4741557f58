package io.sonant.internal.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.Audio;
import io.sonant.data.SampleFormat;
import io.sonant.internal.cli.Main;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.testing.ChildJvm;
import io.sonant.testing.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Inputs and options that are valid, but are not what their user thinks. */
class MistakesTest extends CorpusFixture {
    @Test
    void theSoundTellsMidiNotesFromTheHertzOfABass() throws IOException {
        Path f0 = Files.writeString(root.resolve("f0.txt"), "0 57\n0.2 57\n");
        voice("a.wav", 220);
        assertThat(analyze("--f0", f0).errors()).singleElement().asString().contains("MIDI", "--f0-unit");
        analyze("--f0", f0, "--f0-unit", "midi");
        try (NpyReader saved = NpyReader.open(out.resolve("a.f0.npy"))) {
            assertThat(saved.readFloats()).containsOnly(220);
        }
        voice("a.wav", 300);
        assertThat(analyze("--f0", f0).warnings()).singleElement().asString().contains("--f0-unit");
        voice("a.wav", 57);
        assertThat(analyze("--f0", f0).err()).contains("1 analysed").doesNotContain("warning");
    }

    @Test
    void cancellingChannelsAndTruncationRankAboveOctaveJumps() throws IOException {
        float[] left = AudioInput.read(voice("cut.wav", 200), warning -> {}).mono();
        float[] right = new float[left.length];
        for (int i = 0; i < left.length; i++) {
            right[i] = -0.98f * left[i];
        }
        WavOutput.write(
                in.resolve("anti.wav"),
                Audio.of(new float[][] {left, right}, 16_000),
                SampleFormat.PCM_16,
                warning -> {});
        Files.write(in.resolve("cut.wav"), Arrays.copyOf(Files.readAllBytes(in.resolve("cut.wav")), 4000));

        assertThat(analyze("--sync").err()).contains("its channels cancel", "--channel", "2 analysed");
        Commands.run("report", out);

        assertThat(out.resolve("anti.json")).content().contains("40 dB", "--channel");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("[\"truncated\"]", "[\"channels cancel\"", "--channel", "Suspicious</dt><dd>2<")
                .containsSubsequence(
                        "data-finding='truncated'", "data-finding='warnings'", "data-finding='octave jumps'");
    }

    @Test
    void aHopInSecondsIsDoubtedFirstAndBlamedForTheMemory() throws IOException {
        voice("a.wav", 200);
        List<String> jvm = new ArrayList<>(ChildJvm.SHORT_RUN);
        jvm.add("-Xmx32m");

        ChildJvm.Result result = ChildJvm.run(
                jvm,
                Main.class,
                "analyze",
                in.toString(),
                "-o",
                out.toString(),
                "--hop-ms",
                "0.00002",
                "--features",
                "f0",
                "--threads",
                "10000",
                "--backend",
                "cpu");

        assertThat(result.status()).isOne();
        assertThat(result.output())
                .containsSubsequence(
                        "--threads is 10000",
                        "if you meant 0.00002 s, give --hop-ms 0.02",
                        "a.wav: out of memory",
                        "raise --hop-ms")
                .containsOnlyOnce("error")
                .doesNotContain("OutOfMemoryError");
        assertThat(outputs()).isEmpty();
    }
}
