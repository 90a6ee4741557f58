package io.sonant.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.F0Track;
import io.sonant.data.SampleFormat;
import io.sonant.data.Spectrogram;
import io.sonant.data.SpectrogramOptions;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.testing.Commands;
import io.sonant.testing.DirectSpectra;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaussianSpectrogramTest {
    private final Sonant sonant = Sonant.open();

    @AfterEach
    void close() {
        sonant.close();
    }

    @ParameterizedTest
    @CsvSource({"8000, 900, 1100, 37", "16000, 55, 130, 1", "44100, 180, 420, 101", "96000, 100, 101, 997"})
    void matchesADirectComputation(int rate, double fromHz, double toHz, int stride) {
        float[] sound = Voices.noise(40 * stride + 3, 0.1, rate);
        double seconds = (double) sound.length / rate;
        AnalysisOptions analysis = AnalysisOptions.builder()
                .f0(F0Track.of(new double[] {0, seconds}, new double[] {fromHz, toHz}))
                .build();
        SpectrogramOptions options = SpectrogramOptions.builder()
                .analysis(analysis)
                .startSeconds(2.0 / rate)
                .stride(stride)
                .build();

        Spectrogram spectrogram = sonant.spectrogram(Audio.of(sound, rate), options);

        assertThat(spectrogram.power().frames()).isEqualTo(41);
        for (int row = 0; row < 41; row++) {
            long center = 2 + (long) row * stride;
            double period = rate / (fromHz + (toHz - fromHz) * center / sound.length);
            double[] expected =
                    DirectSpectra.power(sound, center, DirectSpectra.gaussian(period), analysis.fftSize(rate));
            double peak = Arrays.stream(expected).max().orElseThrow();
            double worst = 0;
            for (int k = 0; k < expected.length; k++) {
                worst = Math.max(
                        worst, Math.abs(spectrogram.power().get(row, k) - expected[k]) / (expected[k] + 1e-3 * peak));
            }
            assertThat(worst).isLessThan(1e-4);
        }
    }

    @Test
    void takesF0FromAFolderAndNeverReplacesAnInput(@TempDir Path folder) throws IOException {
        Path wav = folder.resolve("a.wav");
        sonant.write(wav, Audio.of(Voices.noise(80, 0.1, 1), 8000), SampleFormat.FLOAT);
        Path f0 = Files.writeString(folder.resolve("a.csv"), "0,200\n0.01,200\n");

        assertThat(Commands.run("spectrogram", wav, "-o", wav).status()).isEqualTo(2);
        assertThat(Commands.run("spectrogram", wav, "-o", f0, "--f0", folder).status())
                .isEqualTo(2);
        assertThat(Commands.run("spectrogram", wav, "-o", folder.resolve("p.npy"), "--f0", folder)
                        .status())
                .isZero();
        assertThat(Commands.run("spectrogram", wav, "-o", folder.resolve("p.npy"), "--start", 1)
                        .errors())
                .singleElement()
                .asString()
                .contains("a.wav");
    }

    @ParameterizedTest
    @CsvSource({"p.png, d.npy, 2", "p.CSV, d.npy, 2", "p.npy, d.wav, 2", "p.NPY, delay, 0", "p.dat, d.1, 0"})
    void aNameThatPromisesAnotherFormatIsRefused(String power, String delay, int status, @TempDir Path folder) {
        Path wav = folder.resolve("a.wav");
        sonant.write(wav, Audio.of(Voices.noise(80, 0.1, 1), 8000), SampleFormat.FLOAT);

        Commands.Result result =
                Commands.run("spectrogram", wav, "-o", folder.resolve(power), "--group-delay", folder.resolve(delay));

        assertThat(result.status()).isEqualTo(status);
        assertThat(result.errors()).allMatch(error -> error.endsWith("end its name with .npy"));
        assertThat(Files.exists(folder.resolve(power))).isEqualTo(status == 0);
    }

    @Test
    void groupDelayIsTheTimeFromTheCentreToAClick(@TempDir Path folder) throws IOException {
        float[] click = new float[1600];
        click[800] = 0.5f;
        sonant.write(folder.resolve("click.wav"), Audio.of(click, 16_000), SampleFormat.FLOAT);
        Files.writeString(folder.resolve("f0.txt"), "0 200\n0.1 200\n");

        Commands.Result result = Commands.run(
                "spectrogram",
                folder.resolve("click.wav"),
                "-o",
                folder.resolve("p.npy"),
                "--f0",
                folder.resolve("f0.txt"),
                "--start",
                0.04,
                "--end",
                0.0525,
                "--stride",
                40,
                "--group-delay",
                folder.resolve("d.npy"));

        assertThat(result.status()).isZero();
        try (NpyReader reader = NpyReader.open(folder.resolve("d.npy"))) {
            assertThat(reader.shape()).containsExactly(5, 513);
            float[] delay = reader.readFloats();
            assertThat(delay[100]).isZero();
            assertThat(delay[3 * 513 + 100]).isCloseTo(0.0025f, within(1e-7f));
            assertThat(delay[4 * 513 + 300]).isCloseTo(0, within(1e-7f));
        }
    }
}
