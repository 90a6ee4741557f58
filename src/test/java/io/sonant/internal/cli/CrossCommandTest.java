package io.sonant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.Audio;
import io.sonant.data.CrossOptions;
import io.sonant.data.F0Track;
import io.sonant.data.SampleFormat;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.cross.CrossSynthesis;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.testing.Commands;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossCommandTest {
    private final Audio voice =
            Audio.of(Voices.harmonics(16_000, 0.4, time -> 120 + 99 * time, hz -> 5 / hz, 7000), 16_000);
    private final Audio carrier =
            Audio.of(new float[][] {Voices.noise(5000, 0.1, 1), Voices.noise(5000, 0.1, 2)}, 22_050);

    @TempDir
    Path folder;

    @BeforeEach
    void writeInputs() {
        WavOutput.write(folder.resolve("voice.wav"), voice, SampleFormat.FLOAT, warning -> {});
        WavOutput.write(folder.resolve("carrier.wav"), carrier, SampleFormat.FLOAT, warning -> {});
    }

    @Test
    void everyFlagReachesTheOptions() {
        check("--threads 1", CrossOptions.builder());
        check(
                "--condition c --erb-width 2",
                CrossOptions.builder().highpassHz(1).lowpassHz(8).erbWidth(2));
        check(
                "--highpass-hz 3 --lowpass-hz 9 --level -30",
                CrossOptions.builder().highpassHz(3).lowpassHz(9).levelDb(-30));
        check("--f0-min 200 --f0-max 400", CrossOptions.builder().f0Min(200).f0Max(400));
        CrossOptions.Builder words =
                CrossOptions.builder().highpassHz(CrossOptions.OFF).lowpassHz(CrossOptions.OFF);
        check("--preset words", words);
        check("--lowpass-hz 20 --preset vocoder", words.whitening(false).lowpassHz(20));
        check("--no-knee --no-floor", CrossOptions.builder().knee(false).floor(false));
        check(
                "--no-whitening --no-highpass --no-lowpass",
                CrossOptions.builder()
                        .whitening(false)
                        .highpassHz(CrossOptions.OFF)
                        .lowpassHz(CrossOptions.OFF));
    }

    @Test
    void takesTheVoicesF0FromAFileOrAFolderAndOneOfItsChannels() throws IOException {
        Path file = Files.writeString(folder.resolve("voice.csv"), "0,400\n0.4,400\n");
        check("--threads 1", CrossOptions.builder());
        float[] tracked = read("out.wav").channel(0);
        CrossOptions.Builder given = CrossOptions.builder().f0(F0Track.constant(400));
        check("--f0 " + file, given);
        assertThat(read("out.wav").channel(0)).isNotEqualTo(tracked);

        Audio stereo = Audio.of(new float[][] {Voices.noise(voice.length(), 0.1, 3), voice.mono()}, voice.rate());
        WavOutput.write(folder.resolve("voice.wav"), stereo, SampleFormat.FLOAT, warning -> {});
        check("--channel 1 --f0 " + folder, given);
    }

    @ParameterizedTest
    @CsvSource({
        "--condition j, letter from a to i",
        "--condition ab, letter from a to i",
        "--condition a --lowpass-hz 3, only one",
        "--no-highpass --highpass-hz 1, only one",
        "--highpass-hz 8 --lowpass-hz 2, nothing would pass",
        "--lowpass-hz NaN, --lowpass-hz is NaN",
        "--erb-width -1, --erb-width is -1",
        "--level 3, --level is 3",
        "--f0-min 500 --f0-max 100, must rise"
    })
    void aWrongOptionIsAWrongCall(String flags, String cause) {
        Commands.Result result = cross("out.wav", flags);

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.errors()).singleElement().asString().contains(cause);
        assertThat(folder.resolve("out.wav")).doesNotExist();
    }

    @Test
    void aSilentInputIsNamed() {
        WavOutput.write(folder.resolve("carrier.wav"), Audio.of(new float[99], 8000), SampleFormat.PCM_16, w -> {});

        Commands.Result result = cross("out.wav", "--threads 1");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.errors()).singleElement().asString().contains("carrier.wav: the carrier is silent");
        assertThat(folder.resolve("out.wav")).doesNotExist();
    }

    @Test
    void anInputIsNeverReplaced() {
        assertThat(cross("voice.wav", "--threads 1").status()).isEqualTo(2);
        assertThat(read("voice.wav").channel(0)).isEqualTo(voice.channel(0));
    }

    private void check(String flags, CrossOptions.Builder options) {
        assertThat(cross("out.wav", flags).status()).isZero();

        Audio expected = new CrossSynthesis(new Engine(new CpuBackend(), new Workers(1)))
                .cross(voice, carrier, options.build(), warning -> {});
        Audio written = read("out.wav");
        assertThat(written.rate()).isEqualTo(22_050);
        assertThat(written.channel(1)).hasSize(8820).containsExactly(expected.channel(1), within(2e-5f));
    }

    private Commands.Result cross(String output, String flags) {
        List<Object> words =
                new ArrayList<>(List.of("cross", folder.resolve("voice.wav"), folder.resolve("carrier.wav")));
        words.addAll(List.of("--backend", "cpu", "-o", folder.resolve(output)));
        words.addAll(List.of(flags.split(" ", -1)));
        return Commands.run(words.toArray());
    }

    private Audio read(String name) {
        return AudioInput.read(folder.resolve(name), warning -> {});
    }
}
