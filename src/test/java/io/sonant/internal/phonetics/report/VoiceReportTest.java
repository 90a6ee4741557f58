package io.sonant.internal.phonetics.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sonant.data.SampleFormat;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.testing.Commands;
import io.sonant.testing.PerturbedVowel;
import io.sonant.testing.PraatScript;
import io.sonant.testing.SharedData;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The voice report through the command, against known values and against Praat. */
class VoiceReportTest {
    private static final int RATE = 16_000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"85, 0.004, 0.03", "140, 0.001, 0.06", "115, 0.006, 0.05"})
    void knownJitterAndShimmerAreFound(double hz, double periodDeviation, double sizeDeviation) throws IOException {
        PerturbedVowel vowel = PerturbedVowel.of(1, RATE, 2, hz, periodDeviation, sizeDeviation, 50);

        Map<String, String> row = report(vowel.samples());

        assertThat(number(row, "jitter_local")).isCloseTo(vowel.jitter(), withinPercentage(12));
        assertThat(number(row, "shimmer_local")).isCloseTo(vowel.shimmer(), withinPercentage(20));
        assertThat(row).containsEntry("voice_breaks", "0").containsEntry("vibrato_rate", "");
    }

    @Test
    void periodsAreFoundBetweenTheSamples() throws IOException {
        Map<String, String> row = report(Voices.harmonics(RATE, 1, time -> 333.3, hz -> 30 / hz, 4000));
        assertThat(number(row, "jitter_local")).isLessThan(0.01);
    }

    @Test
    void theHopChangesNoMeasureOfThePeriods() throws IOException {
        float[] samples = PerturbedVowel.of(2, RATE, 1, 200, 0.01, 0.05, 40).samples();
        Map<String, String> coarse = report(samples, "--hop-ms", "25");
        Map<String, String> fine = report(samples);
        for (String name : List.of("jitter_ppq5", "shimmer_apq11")) {
            assertThat(number(coarse, name)).isCloseTo(number(fine, name), withinPercentage(3));
        }
    }

    @Test
    void aGapIsABreakAndNoiseHasNoPeriods() throws IOException {
        float[] samples = PerturbedVowel.of(3, RATE, 2, 150, 0.003, 0.02, 50).samples();
        Arrays.fill(samples, RATE, RATE + RATE / 5, 0);

        Map<String, String> broken = report(samples);
        Map<String, String> noise = report(Voices.noise(RATE, 0.1, 1));

        assertThat(broken).containsEntry("voice_breaks", "1");
        assertThat(number(broken, "voice_breaks_percent")).isCloseTo(10, within(1.5));
        assertThat(noise).containsEntry("jitter_local", "").containsEntry("shimmer_apq11", "");
        assertThat(number(noise, "cpps")).isLessThan(number(broken, "cpps") - 5);
    }

    @ParameterizedTest
    @CsvSource({"4.5, 100", "6.8, 30"})
    void vibratoHasItsRateAndExtent(double rate, double cents) throws IOException {
        Map<String, String> row =
                report(Voices.harmonics(RATE, 2, Voices.vibrato(300, cents, rate), hz -> 30 / hz, 4000));
        assertThat(number(row, "vibrato_rate")).isCloseTo(rate, withinPercentage(2));
        assertThat(number(row, "vibrato_extent")).isCloseTo(cents, withinPercentage(4));
    }

    @Test
    void aRealVowelHasPraatsValues() throws IOException {
        Path file = SharedData.path("voices/held/healthy-002.wav");
        List<String> praat = PraatScript.run(folder, """
                sound = Read from file: "%s"
                To PointProcess (periodic, cc): 60, 600
                jitter = Get jitter (local): 0, 0, 0.0001, 0.02, 1.3
                plusObject: sound
                shimmer = Get shimmer (local): 0, 0, 0.0001, 0.02, 1.3, 1.6
                selectObject: sound
                To PowerCepstrogram: 60, 0.002, 5000, 50
                cpps = Get CPPS: "no", 0.01, 0.001, 60, 330, 0.05, "parabolic", 0.001, 0, "Straight", "Robust"
                appendInfoLine: 100 * jitter, newline$, 100 * shimmer, newline$, cpps
                """.formatted(file.toAbsolutePath()));

        Map<String, String> row = report(Files.copy(file, folder.resolve("voice.wav")));

        assertThat(number(row, "jitter_local")).isCloseTo(Double.parseDouble(praat.get(0)), withinPercentage(10));
        assertThat(number(row, "shimmer_local")).isCloseTo(Double.parseDouble(praat.get(1)), withinPercentage(10));
        assertThat(number(row, "cpps")).isCloseTo(Double.parseDouble(praat.get(2)), within(0.5));
    }

    private Map<String, String> report(float[] samples, String... options) throws IOException {
        Path wav = folder.resolve("voice.wav");
        WavOutput.write(wav, Signal.of(samples, RATE), SampleFormat.FLOAT, warning -> {});
        return report(wav, options);
    }

    private Map<String, String> report(Path wav, String... options) throws IOException {
        Path out = folder.resolve("out");
        Commands.run(Stream.concat(
                        Stream.of("analyze", wav, "-o", out, "--force", "--features=voice-report"), Stream.of(options))
                .toArray());
        Commands.run("table", out, "-o", folder.resolve("table.csv"));
        List<String[]> lines = Files.readAllLines(folder.resolve("table.csv")).stream()
                .map(line -> line.split(",", -1))
                .toList();
        return IntStream.range(0, lines.get(0).length)
                .boxed()
                .collect(Collectors.toMap(i -> lines.get(0)[i], i -> lines.get(1)[i]));
    }

    private static double number(Map<String, String> row, String name) {
        return Double.parseDouble(row.get(name));
    }
}
