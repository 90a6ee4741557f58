package io.sonant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.Audio;
import io.sonant.data.SampleFormat;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.testing.Commands;
import io.sonant.testing.ShiftScores;
import io.sonant.testing.SungNotes;
import io.sonant.testing.Tract;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShiftCommandTest {
    private static final int RATE = 22_050;
    private static final SungNotes.Note NOTE = SungNotes.of(2, RATE, 0.5, Tract.WIDE, 160, 40);

    @TempDir
    Path folder;

    private Path input;
    private Path output;

    @BeforeEach
    void writeInput() {
        input = folder.resolve("in.wav");
        output = folder.resolve("out.wav");
        WavOutput.write(input, Audio.of(NOTE.samples(), RATE), SampleFormat.PCM_16, warning -> {});
    }

    @Test
    void theThreeWaysToSetThePitchAgree() throws IOException {
        Path curve = Files.writeString(folder.resolve("curve.csv"), "seconds,ratio\n0,2\n1,2\n");

        assertThat(run("--pitch", 2).status()).isZero();
        assertThat(ShiftScores.tractErrorDb(NOTE, 2, result().channel(0))).isLessThan(1);
        byte[] expected = Files.readAllBytes(output);
        assertThat(run("--semitones", 12).status()).isZero();
        assertThat(output).hasBinaryContent(expected);
        assertThat(run("--pitch-curve", curve).status()).isZero();
        assertThat(output).hasBinaryContent(expected);
    }

    @Test
    void aMelodyAndATimeMapComeFromFilesThatAreNeverReplaced() throws IOException {
        Path melody = Files.writeString(folder.resolve("melody.csv"), "seconds,hz\n0,320\n1,320\n");
        Path map = Files.writeString(folder.resolve("map.csv"), "output;input\r\n0,5;0,25\r\n");

        assertThat(run("--melody", melody, "--time-map", map).status()).isZero();
        assertThat(result().length()).isEqualTo(16_538);
        for (Path file : List.of(melody, map)) {
            assertThat(Commands.run("shift", input, "-o", file, "--melody", melody, "--time-map", map)
                            .status())
                    .isNotZero();
            assertThat(Files.size(file)).isLessThan(100);
        }
    }

    @Test
    void theLengthIsExactAndTheRateIsKept() {
        assertThat(run("--time", 1.337, "--semitones", -3, "--formant", 0.9, "--envelope", "dap")
                        .status())
                .isZero();

        assertThat(result().length()).isEqualTo(14_740);
        assertThat(result().rate()).isEqualTo(RATE);
    }

    /** An octave up, every new harmonic falls on an old one, and a smooth envelope misses the notch in the fourth. */
    @Test
    void withoutTheCorrectionHarmonicsFollowTheEnvelope() {
        DoubleUnaryOperator notched = hz -> hz == 600 ? 0.002 : 0.02;
        float[] vowel = Voices.harmonics(RATE, 0.5, time -> 150, notched, 9000);
        WavOutput.write(input, Audio.of(vowel, RATE), SampleFormat.PCM_16, warning -> {});

        assertThat(run("--pitch", 2, "--envelope", "dap").status()).isZero();
        assertThat(ShiftScores.tractErrorDb(result().channel(0), RATE, time -> 300, notched))
                .isLessThan(0.5);
        assertThat(run("--pitch", 2, "--envelope", "dap", "--no-envelope-correction")
                        .status())
                .isZero();
        // With the notch, this would be 4.8 dB.
        assertThat(ShiftScores.tractErrorDb(result().channel(0), RATE, time -> 300, hz -> 0.02))
                .isLessThan(2);
    }

    @Test
    void channelsAreKeptOnRequest() {
        float[][] stereo = {NOTE.samples(), new float[NOTE.samples().length]};
        WavOutput.write(input, Audio.of(stereo, RATE), SampleFormat.PCM_16, warning -> {});

        assertThat(run("--pitch", 2, "--keep-channels").status()).isZero();

        assertThat(ShiftScores.tractErrorDb(NOTE, 2, result().channel(0))).isLessThan(1);
        assertThat(result().channel(1)).containsOnly(0);
        assertThat(run("--channel", 0, "--keep-channels").status()).isEqualTo(2);
    }

    @Test
    void aGivenF0DecidesWhatIsVoiced() throws IOException {
        Path unvoiced = Files.writeString(folder.resolve("f0.txt"), "0 0\n0.5 0\n");

        assertThat(run("--pitch", 2, "--f0", unvoiced).status()).isZero();

        assertThat(ShiftScores.srerDb(NOTE.samples(), result().channel(0))).isGreaterThan(10);
    }

    @Test
    void stereoIsMixedWithAWarningUnlessAChannelIsChosen() {
        float[][] channels = {new float[NOTE.samples().length], NOTE.samples()};
        WavOutput.write(input, Audio.of(channels, RATE), SampleFormat.PCM_16, warning -> {});

        assertThat(run().warnings()).singleElement().asString().contains("in.wav", "2 channels");
        assertThat(result().channels()).isEqualTo(1);
        assertThat(run("--channel", 1).warnings()).isEmpty();
        assertThat(ShiftScores.srerDb(NOTE.samples(), result().channel(0))).isGreaterThan(20);
    }

    @ParameterizedTest
    @CsvSource({
        "--pitch 4.01, 0.25 to 4",
        "--pitch NaN, 0.25 to 4",
        "--time 0, 0.25 to 4",
        "--formant -1, 0.25 to 4",
        "--semitones 25, -24 to 24",
        "--phase-noise 2, 0 to 1",
        "--pitch 2 --semitones 1, only one"
    })
    void aWrongCallNamesTheLimit(String options, String limit) {
        Commands.Result result = run((Object[]) options.split(" ", -1));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.errors()).singleElement().asString().contains(limit);
        assertThat(output).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"0 1/1 220, 0.25 to 4", "1.1/1.2, two columns", "1 1/0.5 2, in order", "0 1/1 NaN/2 1, line 2"})
    void aBadCurveIsNamed(String lines, String cause) throws IOException {
        Path curve = Files.writeString(folder.resolve("curve.txt"), lines.replace('/', '\n'));

        Commands.Result result = run("--pitch-curve", curve);

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.errors()).singleElement().asString().contains("curve.txt", cause);
    }

    @Test
    void theInputIsNeverReplaced() throws IOException {
        byte[] before = Files.readAllBytes(input);

        assertThat(Commands.run("shift", input, "-o", input, "--pitch", 2).status())
                .isEqualTo(2);

        assertThat(input).hasBinaryContent(before);
    }

    private Commands.Result run(Object... options) {
        List<Object> arguments = new ArrayList<>(List.of("shift", input, "-o", output, "--backend", "cpu"));
        arguments.addAll(List.of(options));
        return Commands.run(arguments.toArray());
    }

    private Audio result() {
        return AudioInput.read(output, warning -> {});
    }
}
