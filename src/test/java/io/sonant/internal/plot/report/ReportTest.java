package io.sonant.internal.plot.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.sonant.data.Audio;
import io.sonant.data.SampleFormat;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.results.FailureList;
import io.sonant.testing.ChildJvm;
import io.sonant.testing.Commands;
import io.sonant.testing.Voices;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final int RATE = 8000;
    private static final String MARKUP = "</script><img src=x onerror=\"alert('&amp;')\"><!--{{script}}";

    /** Uses the page as a person would, and leaves what it saw in the title. */
    private static final String DRIVER = """
            <script>
            const first = () => document.querySelector("td").textContent;
            const seen = [document.querySelectorAll("tbody tr").length, document.images.length];
            byId("next").click();
            seen.push(byId("position").textContent);
            headers[1].click();
            headers[1].click();
            seen.push(first());
            document.querySelector("[data-finding=failed]").click();
            seen.push(byId("position").textContent, first());
            filters[0].click();
            byId("search").value = "TAKE24";
            byId("search").dispatchEvent(new Event("input"));
            seen.push(byId("position").textContent);
            document.title = seen.join("|");
            </script>""";

    @TempDir
    Path folder;

    @Test
    void findsEachKindOfTrouble() throws IOException {
        record("good", n -> 0.3 * buzz(200, n));
        record("normalised", n -> n == 4000 ? 1 : 0.3 * buzz(200, n));
        record("clipped", n -> Math.max(-1, Math.min(1, 2 * buzz(200, n))));
        record("silent", n -> 0);
        record("jumps", n -> 0.3 * buzz(n < RATE / 2 ? 150 : 300, n));
        float[] noise = Voices.noise(RATE, 0.1, 1);
        record("noise", n -> noise[n]);
        for (String name : List.of("cut", "lost", "garbled")) {
            record(name, n -> 0.3 * buzz(200, n));
        }
        Files.writeString(folder.resolve("in/text.wav"), "not audio");
        Path out = folder.resolve("out");
        Commands.run("analyze", folder.resolve("in"), "-o", out);
        Files.writeString(out.resolve("cut.envelope.npy"), "");
        Files.delete(out.resolve("lost.f0.npy"));
        Files.writeString(out.resolve("garbled.json"), "{\"frames\": ");
        Files.writeString(out.resolve("config.json"), "{\"epochs\": 3}");

        Commands.Result result = Commands.run("report", out);

        assertThat(result.status()).isZero();
        assertThat(result.warnings()).singleElement().asString().contains("3 damaged");
        String html = Files.readString(out.resolve("report.html"));
        Map<String, String> findings = new TreeMap<>();
        rows(html)
                .forEach(row -> findings.put(
                        new File(row.get("name").getAsString()).getName(),
                        row.has("findings") ? row.get("findings").getAsString() : "none"));
        assertThat(findings)
                .hasToString(
                        "{clipped.wav=clipped, cut=damaged, garbled=damaged, good.wav=none, jumps.wav=octave jumps,"
                                + " lost=damaged, noise.wav=no voicing, normalised.wav=none, silent.wav=silent, text.wav=failed}");
        assertThat(html)
                .contains("Analysed</dt><dd>6<", "Suspicious</dt><dd>3<", "Audio</dt><dd>6 s<", "F0</dt><dd>200 Hz<")
                .doesNotContain("http:", "https:", " src=", "href=");
    }

    @Test
    @Tag("posix")
    void namesStayText() throws IOException {
        Path out = Files.createDirectory(folder.resolve("<b>&"));
        FailureList.write(out, Map.of(MARKUP + "\u202Evaw.exe\n\u2028", MARKUP));
        String html = Files.readString(Report.write(out, warning -> {}));
        assertThat(rows(html).get(0).get("name").getAsString()).isEqualTo(MARKUP + "<U+202E>vaw.exe<U+000A><U+2028>");
        assertThat(html).contains("<bdi>&lt;b&gt;&amp;</bdi>").doesNotContain("<img", "<!--", "\u202E");
    }

    @Test
    void refusesAFolderWithoutResults() {
        Commands.Result result = Commands.run("report", folder);
        assertThat(result.status()).isOne();
        assertThat(result.errors()).singleElement().asString().contains("holds no results");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void pagesSortsAndSearchesInChromium() throws IOException {
        Optional<Path> chromium = Stream.of(
                        Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator))
                .map(directory -> Path.of(directory, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        Assumptions.assumeTrue(chromium.isPresent(), "chromium is not on the PATH");
        Path out = Files.createDirectory(folder.resolve("out"));
        for (int i = 0; i < 250; i++) {
            Files.writeString(
                    out.resolve("take" + i + ".json"),
                    "{\"sample_rate\": 8000, \"hop_seconds\": 0.005, \"samples\": " + 80 * i + "}");
        }
        FailureList.write(out, Map.of(MARKUP, MARKUP));
        Path page = Report.write(out, warning -> {});
        Files.writeString(page, Files.readString(page).replace("</body>", DRIVER + "</body>"));
        List<String> command = new ArrayList<>(List.of(chromium.get().toString(), "--headless", "--disable-gpu"));
        command.addAll(List.of("--disable-quic", "--no-first-run", "--disable-background-networking"));
        command.addAll(
                List.of("--disable-component-update", "--disable-sync", "--user-data-dir=" + folder.resolve("user")));
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox"); // Chromium does not start as root without it.
        }
        command.addAll(List.of("--dump-dom", page.toUri().toString()));

        String dom = ChildJvm.run(command.toArray(String[]::new)).output();

        assertThat(dom)
                .contains("<title>100|0|101 to 200 of 251|take249|1 to 1 of 1|" + Totals.escape(MARKUP)
                        + "|1 to 11 of 11</title>");
    }

    private void record(String name, IntToDoubleFunction wave) {
        float[] samples = new float[RATE];
        for (int n = 0; n < RATE; n++) {
            samples[n] = (float) wave.applyAsDouble(n);
        }
        WavOutput.write(
                folder.resolve("in/" + name + ".wav"), Audio.of(samples, RATE), SampleFormat.FLOAT, warning -> {});
    }

    private static double buzz(double hz, int n) {
        double sum = 0;
        for (int k = 1; k <= 8; k++) {
            sum += Math.sin(2 * Math.PI * k * hz * n / RATE) / k;
        }
        return sum;
    }

    private static List<JsonObject> rows(String html) {
        int start = html.indexOf('[', html.indexOf("id=\"rows\""));
        return JsonParser.parseString(html.substring(start, html.indexOf("</script>", start)))
                .getAsJsonArray()
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }
}
