package io.sonant.internal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.internal.io.npy.NpyWriter;
import io.sonant.testing.Commands;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
    private static final String LONG_FORM = """
            File type = "ooTextFile"
            Object class = "TextGrid"

            xmin = 0
            xmax = 1
            tiers? <exists>
            size = 2
            item []:
                item [1]:
                    class = "TextTier"
                    name = "tones"
                    xmin = 0
                    xmax = 1
                    points: size = 1
                    points [1]:
                        number = 0.5 ! 7 "remarks"
                        mark = "H*"
                item [2]:
                    class = "IntervalTier"
                    name = "phones"
                    xmin = 0
                    xmax = 1
                    intervals: size = 4
                    intervals [1]:
                        xmin = 0
                        xmax = 0.2
                        text = "=1+1"
                    intervals [2]:
                        xmin = 0.2
                        xmax = 0.6
                        text = "\u0259, ""b"" [2] ! 3"
                    intervals [3]:
                        xmin = 0.6
                        xmax = 0.97
                        text = " "
                    intervals [4]:
                        xmin = 0.97
                        xmax = 9.9e-1
                        text = "@"
            """;

    @TempDir
    Path root;

    private Path out;
    private Path grids;
    private Path csv;

    @BeforeEach
    void save() throws IOException {
        out = Files.createDirectories(root.resolve("out"));
        grids = Files.createDirectories(root.resolve("grids"));
        csv = root.resolve("table.csv");
        save("a");
    }

    @Test
    void aRecordingGetsItsMediansAndMidpoints() throws IOException {
        Files.writeString(out.resolve("-b.json"), json("\"f0\"", "/x/-b.flac"));
        NpyWriter.write(out.resolve("-b.f0.npy"), new float[11], 11);

        assertThat(table().status()).isZero();

        List<String> lines = Files.readAllLines(csv);
        assertThat(lines.get(0))
                .startsWith(
                        "\uFEFFfile,duration,voiced_share,f0_median,f0_mid,f0_sd,f0_iqr_semitones,f1_median,f1_mid,")
                .endsWith("b4_mid,hnr_median,hnr_mid");
        assertThat(lines.get(1)).isEqualTo("\"'-b.flac\",1,0" + ",".repeat(22));
        // The voiced frames run from 120 to 200 Hz, with quartiles at 140 and 180.
        assertThat(lines.get(2))
                .startsWith("\"a.wav\",1,0.8182,160,150,27.39,4.351,506,505,1506,1505,")
                .endsWith(",1,0");
    }

    @ParameterizedTest
    @CsvSource({"false, UTF-8", "true, UTF-8", "false, UTF-16", "true, x-UTF-16LE-BOM", "true, UTF-16LE"})
    void everyFormOfTextGridGivesTheSameRows(boolean isShort, String encoding) throws IOException {
        String text = isShort
                ? LONG_FORM
                        .replaceAll("(?m)^ +((item|points|intervals) \\[.*\n|[\\w: ]+= )|^(xm..|size) = ", "")
                        .replace("\n", "\r\n")
                : LONG_FORM;
        Files.writeString(grids.resolve("a.TextGrid"), text, Charset.forName(encoding));

        assertThat(table("--textgrids", grids, "--tier", "phones").status()).isZero();

        List<String> lines = Files.readAllLines(csv);
        assertThat(lines).hasSize(4);
        assertThat(lines.get(1)).isEqualTo("\"a.wav\",\"'=1+1\",0,0.2,0.2,0" + ",".repeat(22));
        assertThat(lines.get(2)).startsWith("\"a.wav\",\"\u0259, \"\"b\"\" [2] ! 3\",0.2,0.6,0.4,1,135,140,12.91,");
        assertThat(lines.get(3)).startsWith("\"a.wav\",\"'@\",0.97,0.99,0.02,1,200,200,,0,510,510,");
    }

    @Test
    void whatDoesNotFitIsNamedAndTheRestAreDone() throws IOException {
        for (String name : List.of("cut", "latin", "long", "missing", "nof0", "tier")) {
            save(name);
        }
        Files.writeString(grids.resolve("a.textgrid"), LONG_FORM);
        Files.writeString(grids.resolve("cut.TextGrid"), LONG_FORM.substring(0, LONG_FORM.indexOf("intervals [3]")));
        Files.writeString(grids.resolve("latin.TextGrid"), LONG_FORM.replace('\u0259', '\u00E9'), ISO_8859_1);
        Files.writeString(grids.resolve("long.TextGrid"), LONG_FORM.replace("xmax = 1\n", "xmax = 3\n"));
        Files.writeString(grids.resolve("nof0.TextGrid"), LONG_FORM);
        Files.delete(out.resolve("nof0.f0.npy"));
        Files.writeString(grids.resolve("tier.TextGrid"), LONG_FORM.replace("phones", "words"));

        Commands.Result result = table("--textgrids", grids, "--tier", "phones");

        assertThat(result.status()).isEqualTo(1);
        assertThat(String.join("\n", result.errors()))
                .hasLineCount(5)
                .containsSubsequence(
                        "cut.TextGrid: is cut short",
                        "long.TextGrid: ends at 3.000 s",
                        "missing.TextGrid: is missing",
                        "nof0.f0.npy: is missing",
                        "tier.TextGrid: has no tier",
                        "words");
        assertThat(Files.readAllLines(csv, UTF_8)).hasSize(7);
    }

    @Test
    void aWrongCallLosesNothing() throws IOException {
        Files.writeString(csv, "earlier");

        assertThat(table("--tier", "phones").status()).isEqualTo(2);
        assertThat(table("--textgrids", grids).status()).isEqualTo(1);
        assertThat(Commands.run("table", out, "-o", out.resolve("a.json")).status())
                .isEqualTo(2);
        assertThat(Commands.run("table", grids, "-o", csv).err()).contains("holds no results");
        assertThat(csv).hasContent("earlier");
    }

    @Test
    void savedFormantsAreInTheReportAndThePicture() throws IOException {
        Path png = root.resolve("a.png");

        assertThat(Commands.run("report", out).status()).isZero();
        assertThat(Commands.run("plot", out.resolve("a.json"), "-o", png).status())
                .isZero();

        assertThat(Files.readString(out.resolve("report.html"))).contains("F1 by F2", "F1 495 Hz, F2 1542 Hz: 0.8 s");
        BufferedImage image = ImageIO.read(png.toFile());
        assertThat(Arrays.stream(image.getRGB(0, 0, 1200, 720, null, 0, 1200)).filter(rgb -> rgb == 0xFF19E3FF))
                .hasSizeGreaterThan(10);
    }

    private Commands.Result table(Object... options) {
        Object[] words = Arrays.copyOf(new Object[] {"table", out, "-o", csv}, 4 + options.length);
        System.arraycopy(options, 0, words, 4, options.length);
        return Commands.run(words);
    }

    /** A second with a frame every 0.1 s, of which the first two are unvoiced. */
    private void save(String name) throws IOException {
        float[] f0 = new float[11];
        float[] hnr = new float[11];
        float[] formants = new float[44];
        for (int i = 2; i < 11; i++) {
            f0[i] = 100 + 10 * i;
            hnr[i] = i - 5;
            for (int k = 0; k < 4; k++) {
                formants[4 * i + k] = 500 + 1000 * k + i;
            }
        }
        Files.writeString(out.resolve(name + ".json"), json("\"f0\", \"formants\", \"hnr\"", "/x/" + name + ".wav"));
        NpyWriter.write(out.resolve(name + ".f0.npy"), f0, 11);
        NpyWriter.write(out.resolve(name + ".hnr.npy"), hnr, 11);
        NpyWriter.write(out.resolve(name + ".formants.npy"), formants, 11, 4);
        NpyWriter.write(out.resolve(name + ".bandwidths.npy"), formants, 11, 4);
    }

    private static String json(String features, String source) {
        return """
                {"format_version": 1, "source": "%s", "sample_rate": 16000, "samples": 16000, "hop_seconds": 0.1, "features": [%s]}
                """.formatted(source, features);
    }

    @Test
    void aNameOfPraatsIsNotGivenCsv() {
        assertThat(Commands.run("table", out, "-o", root.resolve("x.Formant")).errors())
                .singleElement()
                .asString()
                .contains("the table is CSV");
    }
}
