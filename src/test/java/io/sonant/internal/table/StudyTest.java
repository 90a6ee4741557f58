package io.sonant.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sonant.Sonant;
import io.sonant.data.Analysis;
import io.sonant.data.SampleFormat;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.testing.Commands;
import io.sonant.testing.PraatScript;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

/** From results to contours, a vowel chart, a figure and Praat's files, as a phonetician goes. */
class StudyTest {
    private static final String HOSTILE = "<a>&amp;";

    @TempDir
    Path folder;

    private Path out;

    /** F0 rises from 100 to 200 Hz in 0.9 s. */
    @BeforeEach
    void analyse() throws IOException {
        out = folder.resolve("out");
        float[] samples = Voices.harmonics(
                16_000,
                0.9,
                time -> 100 + time / 0.009,
                hz -> 3
                        / hz
                        / Math.hypot(1 - hz * hz / 36e4, hz / 4000)
                        / Math.hypot(1 - hz * hz / 225e4, hz / 2e4)
                        / Math.hypot(1 - hz * hz / 625e4, hz / 4e4),
                4000);
        WavOutput.write(folder.resolve("a.wav"), Signal.of(samples, 16_000), SampleFormat.FLOAT, warning -> {});
        Files.writeString(folder.resolve("a.TextGrid"), """
                "ooTextFile" "TextGrid" 0 0.9 <exists> 2
                "IntervalTier" "word" 0 0.9 2 0 0.6 "=one" 0.6 0.9 "two"
                "IntervalTier" "phone" 0 0.9 3 0 0.3 "%s" 0.3 0.6 "sil" 0.6 0.9 "i"
                """.formatted(HOSTILE));
        Commands.run("analyze", folder.resolve("a.wav"), "-o", out, "--features=f0,formants");
    }

    @Test
    void theTableHasContoursAndEnclosingLabelsOfThePickedIntervals() throws Exception {
        Commands.Result result = Commands.run(
                "table",
                out,
                "-o",
                folder.resolve("t.csv"),
                "--textgrids",
                folder,
                "--tier=phone",
                "--with-tier=word",
                "--labels=i|<.*",
                "--points=20,80",
                "--chart",
                folder.resolve("chart.svg"));

        List<List<String>> rows = Files.readAllLines(folder.resolve("t.csv")).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(rows).extracting(row -> row.get(2)).containsExactly("\"word\"", "\"'=one\"", "\"two\"");
        assertThat(Double.parseDouble(rows.get(2).get(rows.get(0).indexOf("f0_20"))))
                .isCloseTo(100 + 0.66 / 0.009, within(0.5));
        assertThat(texts(folder.resolve("chart.svg")))
                .contains(HOSTILE, "i", "F1 (Hz)")
                .doesNotContain("sil");
    }

    @Test
    void aFigureKeepsItsTextAsText() throws Exception {
        Path svg = folder.resolve("figure.svg");
        Commands.run(
                "plot",
                folder.resolve("a.wav"),
                "-o",
                svg,
                "--spectrogram",
                "--group-delay",
                "--end=0.35",
                "--title=</svg> \u0259",
                "--textgrid",
                folder.resolve("a.TextGrid"));

        assertThat(texts(svg)).contains("</svg> \u0259", HOSTILE, "=one", "Group delay (ms)");
    }

    @Test
    void praatOpensTheExportAndItsCorrectionComesBack() throws IOException {
        Path praat = folder.resolve("praat");
        assertThat(Commands.run("export", out, "-o", praat).status()).isZero();
        List<String> values = PraatScript.run(folder, """
                Read from file: "praat/a.Formant"
                f2 = Get value at time: 2, 0.45, "hertz", "linear"
                Read from file: "praat/a.PitchTier"
                tier = Get value at time: 0.45
                Read from file: "praat/a.Pitch"
                f0 = Get value at time: 0.45, "Hertz", "linear"
                Formula: "self * 1.5"
                Save as text file: "praat/a.Pitch"
                appendInfoLine: f0, newline$, tier, newline$, f2
                """);
        Commands.run("analyze", folder.resolve("a.wav"), "-o", folder.resolve("again"), "--features=f0", "--f0", praat);

        try (Sonant sonant = Sonant.open()) {
            Analysis saved = sonant.load(out.resolve("a.json"));
            assertThat(values.stream().mapToDouble(Double::parseDouble).toArray())
                    .containsExactly(
                            new double[] {
                                saved.f0()[90], saved.f0()[90], saved.formants().get(90, 1)
                            },
                            within(0.01));
            assertThat(sonant.load(folder.resolve("again/a.json")).f0()[90])
                    .isCloseTo(1.5f * saved.f0()[90], within(0.01f));
        }
        assertThat(Commands.run("export", out, "-o", praat).err()).contains("a.Pitch was changed", "--force");
        assertThat(Commands.run("export", out, "-o", praat, "--force").status()).isZero();
    }

    private static List<String> texts(Path svg) throws Exception {
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newInstance();
        parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        NodeList texts = parsers.newDocumentBuilder().parse(svg.toFile()).getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(i -> texts.item(i).getTextContent())
                .toList();
    }
}
