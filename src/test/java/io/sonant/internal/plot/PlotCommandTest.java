package io.sonant.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.Audio;
import io.sonant.data.PlotOptions;
import io.sonant.data.SampleFormat;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.testing.Commands;
import io.sonant.testing.Voices;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotCommandTest {
    private static final int RATE = 8000;

    @TempDir
    Path folder;

    private Path wav;
    private Path png;

    /** Half a second of silence, then half a second of a voice whose fifth harmonic, at 1000 Hz, is the loudest. */
    @BeforeEach
    void record() {
        float[] samples = new float[RATE];
        for (int n = RATE / 2; n < RATE; n++) {
            for (int k = 1; k < 20; k++) {
                samples[n] += (float) ((k == 5 ? 0.2 : 0.02) * Math.sin(2 * Math.PI * k * 200 * n / RATE));
            }
        }
        wav = write("voice.wav", samples);
        png = folder.resolve("picture.png");
    }

    @Test
    void drawsAFormantWhereItsAxesSay() throws IOException {
        BufferedImage image = plot(wav);
        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(1200, 720);
        int black = ColourMap.ofLevels(0, PlotOptions.defaults()).rgb(-1000);
        List<Integer> rows = new ArrayList<>();
        for (int y = 0; y < 720; y++) {
            if ((image.getRGB(300, y) & 0xFFFFFF) == black && (image.getRGB(400, y) & 0xFFFFFF) == black) {
                rows.add(y);
            }
        }
        assertThat(rows).as("the silent half of the spectrogram").hasSizeGreaterThan(250);
        int lightest = rows.stream()
                .max((a, b) -> (image.getRGB(850, a) >> 8 & 0xFF) - (image.getRGB(850, b) >> 8 & 0xFF))
                .orElseThrow();
        assertThat(4000.0 * (rows.get(rows.size() - 1) - lightest) / rows.size())
                .isBetween(920.0, 1080.0);
    }

    @Test
    void aStemLooksLikeItsAudioWhateverTheirNames() throws IOException {
        int[] ofAudio = underHeadings(plot(Files.copy(wav, folder.resolve("audio.json"))));
        Path stem = analyze("f0,envelope");
        assertThat(underHeadings(plot(Files.move(stem, stem.resolveSibling("voice.txt")))))
                .isEqualTo(ofAudio);
    }

    @Test
    void aStemIsDrawnFromTheChannelThatWasAnalysed() throws IOException {
        Audio stereo = Audio.of(new float[][] {Voices.noise(RATE, 0.1, 1), Voices.noise(RATE, 0.01, 2)}, RATE);
        WavOutput.write(wav, stereo, SampleFormat.PCM_16, warning -> {});
        Commands.run("analyze", wav, "-o", folder, "--channel", 1);
        assertThat(underHeadings(plot(folder.resolve("voice.json"))))
                .isEqualTo(underHeadings(plot(wav, "--channel", "1")));
    }

    @ParameterizedTest
    @CsvSource({"f0, 1", "mcep, 0", "'f0,envelope,range', 0"})
    void aStemIsDrawnWithoutItsSource(String features, int sliceStatus) throws IOException {
        Path stem = analyze(features);
        write("voice.wav", Voices.noise(RATE, 0.1, 1));
        Commands.Result changed = run(stem);
        assertThat(changed.status()).isZero();
        assertThat(changed.warnings()).singleElement().asString().contains("has changed");
        Files.delete(wav);
        Commands.Result gone = run(stem, "--at", "0.7");
        assertThat(gone.status()).isEqualTo(sliceStatus);
        assertThat(gone.warnings()).singleElement().asString().contains("is gone");
        assertThat(run(stem, "--method", "dap").errors())
                .singleElement()
                .asString()
                .contains("no dap envelope");
    }

    @Test
    void aSliceHasACurveForEachMethod() throws IOException {
        int third = 0xFF009E73;
        assertThat(underHeadings(plot(wav, "--at", "0.7", "--method", "dce,dap")))
                .doesNotContain(third);
        assertThat(underHeadings(plot(wav, "--at", "0.7"))).contains(third);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.5", "800, 0", "800, 0.25"})
    void drawsOneSampleSilenceAndDc(int length, float value) throws IOException {
        float[] samples = new float[length];
        Arrays.fill(samples, value);
        Path odd = write("odd.wav", samples);
        assertThat(plot(odd, "--width", "300", "--height", "300").getWidth()).isEqualTo(300);
        assertThat(plot(odd, "--at", "0", "--height", "300").getHeight()).isEqualTo(300);
    }

    @ParameterizedTest
    @CsvSource({
        "--at 1.5, lasts 1 s",
        "--at NaN, at least 0",
        "--start 1, lasts 1 s",
        "--start 0.5 --end 0.2, before the end",
        "--at 0.5 --end 0.7, no start or end",
        "--method dce --method dap, one method",
        "--width 20, from 300",
        "--max-hz 0, at least 100"
    })
    void refusesAWrongCall(String options, String cause) {
        Commands.Result result = run(wav, options.split(" "));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.errors()).singleElement().asString().contains(cause);
        assertThat(png).doesNotExist();
    }

    @Test
    void namesADamagedArrayAndSparesItsInput() throws IOException {
        Path stem = analyze("f0,envelope");
        Files.writeString(stem.resolveSibling("voice.envelope.npy"), "cut short");
        assertThat(run(stem).errors()).singleElement().asString().contains("voice.envelope.npy");
        Files.copy(wav, png);
        assertThat(run(png).status()).isEqualTo(2);
        assertThat(png).hasSameBinaryContentAs(wav);
        Files.writeString(png, "0 200\n1 200\n");
        assertThat(run(wav, "--f0", png.toString()).status()).isEqualTo(2);
        assertThat(png).hasContent("0 200\n1 200\n");
    }

    @Test
    void warnsOfSavedPowerThatIsNotANumber() throws IOException {
        Path stem = analyze("f0,envelope");
        byte[] envelope = Files.readAllBytes(stem.resolveSibling("voice.envelope.npy"));
        Arrays.fill(envelope, envelope.length - 400, envelope.length, (byte) 0xFF);
        Files.write(stem.resolveSibling("voice.envelope.npy"), envelope);
        Commands.Result result = run(stem);
        assertThat(result.status()).isZero();
        assertThat(result.warnings()).singleElement().asString().contains("voice.envelope.npy", "NaN");
    }

    private Path write(String name, float[] samples) {
        WavOutput.write(folder.resolve(name), Audio.of(samples, RATE), SampleFormat.PCM_16, warning -> {});
        return folder.resolve(name);
    }

    private Path analyze(String features) {
        assertThat(Commands.run("analyze", wav, "-o", folder.resolve("out"), "--features", features)
                        .status())
                .isZero();
        return folder.resolve("out/voice.json");
    }

    private Commands.Result run(Path input, String... options) {
        List<Object> words = new ArrayList<>(List.of("plot", input, "-o", png));
        words.addAll(List.of(options));
        return Commands.run(words.toArray());
    }

    private BufferedImage plot(Path input, String... options) throws IOException {
        Commands.Result result = run(input, options);
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(result.warnings()).isEmpty();
        return ImageIO.read(png.toFile());
    }

    private static int[] underHeadings(BufferedImage image) {
        return image.getRGB(0, 60, image.getWidth(), image.getHeight() - 60, null, 0, image.getWidth());
    }
}
