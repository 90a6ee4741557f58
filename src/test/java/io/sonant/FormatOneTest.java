package io.sonant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.SampleFormat;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.internal.io.results.Manifest;
import io.sonant.testing.Commands;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results in format 1 stay readable, and today's have their form. The values may differ: the methods improve. */
class FormatOneTest {
    private static final Path STORED = Path.of("src/test/resources/format-1");
    private static final String FEATURES = "f0,voicing,envelope,range,cepstrum,aperiodicity,mcep";

    /** The level of the sound from which the stored results were made. */
    private static final double SOURCE_RMS = 0.131229;

    @TempDir
    static Path today;

    @BeforeAll
    static void analyzeAgain(@TempDir Path folder) {
        Path wav = folder.resolve("vowel.wav");
        float[] vowel = Voices.harmonics(8000, 0.25, time -> 180 + 80 * time, hz -> 20 / hz, 3900);
        WavOutput.write(wav, Audio.of(vowel, 8000), SampleFormat.PCM_16, warning -> {});
        Commands.Result result = Commands.run(
                "analyze",
                wav,
                "--output=" + today,
                "--features=" + FEATURES,
                "--f0-min=100",
                "--hop-ms=10",
                "--backend=cpu");
        assertThat(result.status()).as(result.err()).isZero();
    }

    @Test
    void theStoredManifestIsRead() {
        Manifest manifest = Manifest.read(STORED.resolve("vowel.json"));

        assertThat(manifest.whole("format_version")).isEqualTo(1);
        assertThat(manifest.text("source")).isEqualTo("/corpus/vowel.wav");
        assertThat(manifest.whole("sample_rate")).isEqualTo(8000);
        assertThat(manifest.whole("samples")).isEqualTo(2000);
        assertThat(manifest.whole("frames")).isEqualTo(26);
        assertThat(manifest.number("hop_seconds")).isEqualTo(0.01);
        assertThat(manifest.whole("fft_size")).isEqualTo(256);
        assertThat(manifest.text("method")).isEqualTo("tandem-straight");
        assertThat(manifest.texts("features")).containsExactly(FEATURES.split(","));
        assertThat(manifest.whole("mcep_order")).isEqualTo(24);
        assertThat(manifest.number("mcep_alpha")).isEqualTo(0.31);
        assertThat(manifest.text("backend")).isEqualTo("cpu");
        assertThat(manifest.texts("warnings")).isEmpty();
    }

    /** The last column is the middle value as NumPy reads it. */
    @ParameterizedTest
    @CsvSource({
        "f0, 1, 190.33816528320312",
        "voicing, 1, 0.9990431070327759",
        "envelope, 129, 0.004550228361040354",
        "envelope-min, 129, 0.003811017144471407",
        "envelope-max, 129, 0.005881147924810648",
        "cepstrum, 56, -3.8340635299682617",
        "aperiodicity, 129, 0.007630103267729282",
        "mcep, 25, -3.070242404937744"
    })
    void eachStoredArrayIsReadAndTodaysHasItsHeader(String name, int columns, float middle) throws IOException {
        Path stored = Manifest.read(STORED.resolve("vowel.json")).array(name);
        try (NpyReader array = NpyReader.open(stored)) {
            float[] values = array.readFloats();
            assertThat(array.shape()).isEqualTo(columns == 1 ? new long[] {26} : new long[] {26, columns});
            assertThat(values).hasSize(26 * columns).doesNotContain(Float.NaN);
            assertThat(values[values.length / 2]).isEqualTo(middle);
        }

        Path written = today.resolve(stored.getFileName());
        assertThat(header(written)).contains("'<f4'").isEqualTo(header(stored));
        assertThat(written).hasSize(Files.size(stored));
    }

    @Test
    void todaysManifestHasEveryStoredKeyWithItsType() throws IOException {
        assertThat(types(today)).containsAllEntriesOf(types(STORED));
    }

    @Test
    void theStoredResultsAreSynthesisedAtTheirPitchAndLevel(@TempDir Path folder) {
        Path wav = folder.resolve("again.wav");

        Commands.Result result = Commands.run("synth", STORED.resolve("vowel.json"), "-o", wav, "--backend=cpu");

        assertThat(result.status()).as(result.err()).isZero();
        assertThat(AudioInput.mono(wav).length()).isEqualTo(2000);
        assertThat(rms(wav)).isCloseTo(SOURCE_RMS, withinPercentage(20));
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            float atATenthOfASecond =
                    sonant.analyze(wav, AnalysisOptions.defaults()).f0()[20];
            assertThat(atATenthOfASecond).isCloseTo(188f, withinPercentage(1));
        }
    }

    /** The magic number, the version, and the line with type, order and shape. */
    private static String header(Path npy) throws IOException {
        String bytes = Files.readString(npy, StandardCharsets.ISO_8859_1);
        return bytes.substring(0, bytes.indexOf('}') + 1);
    }

    private static Map<String, String> types(Path folder) throws IOException {
        Map<String, String> types = new TreeMap<>();
        collectTypes("", JsonParser.parseString(Files.readString(folder.resolve("vowel.json"))), types);
        return types;
    }

    private static void collectTypes(String key, JsonElement value, Map<String, String> types) {
        if (value.isJsonObject()) {
            value.getAsJsonObject().asMap().forEach((name, inner) -> collectTypes(key + "/" + name, inner, types));
        } else if (value.isJsonArray()) {
            types.put(key, "array");
            value.getAsJsonArray().forEach(inner -> collectTypes(key + "[]", inner, types));
        } else if (value.getAsJsonPrimitive().isNumber()) {
            types.put(key, value.toString().matches("-?\\d+") ? "integer" : "real");
        } else {
            types.put(key, value.getAsJsonPrimitive().isBoolean() ? "boolean" : "text");
        }
    }

    private static double rms(Path wav) {
        double sum = 0;
        for (float sample : AudioInput.mono(wav).read(0, 2000)) {
            sum += sample * sample;
        }
        return Math.sqrt(sum / 2000);
    }
}
