package io.sonant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.Gson;
import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.CorpusOptions;
import io.sonant.data.CrossOptions;
import io.sonant.data.Feature;
import io.sonant.data.PlotOptions;
import io.sonant.data.SampleFormat;
import io.sonant.data.ShiftOptions;
import io.sonant.data.SpectrogramOptions;
import io.sonant.data.SynthesisOptions;
import io.sonant.data.TableOptions;
import io.sonant.internal.cli.Main;
import io.sonant.internal.io.npy.NpyReader;
import io.sonant.spark.FrameComparison;
import io.sonant.spark.SonantSpark;
import io.sonant.testing.Commands;
import io.sonant.testing.Python;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The command, Java, Python and Spark give the same values. The features and the verbs come from their declarations. */
class DoorsTest {
    private static final String ALL =
            Stream.of(Feature.values()).map(Feature::toString).collect(Collectors.joining(","));

    /** These give no values that could be the same twice, but for {@code live}, whose doors {@code LiveDoorsTest} compares. */
    private static final List<String> ONLY_COMMANDS = List.of("live", "benchmark", "devices", "demo", "completion");

    @TempDir
    static Path folder;

    private static Sonant sonant;

    /**
     * One call in each door.
     *
     * @param python a statement with {@code inputs}, {@code out} and {@code options}
     */
    private record Verb(
            String name,
            List<String> inputs,
            String output,
            Map<String, Object> options,
            JavaCall java,
            String python) {
        Path out(String door) {
            return folder.resolve(door).resolve(output);
        }
    }

    private interface JavaCall {
        void run(List<Path> inputs, Path out, Map<String, Object> options) throws IOException;
    }

    private static final List<Verb> VERBS = List.of(
            new Verb(
                    "analyze",
                    List.of("voice.wav"),
                    "all",
                    Map.of("features", ALL, "f0_min", 100),
                    (in, out, options) -> sonant.analyze(
                            CorpusOptions.of(in, out),
                            AnalysisOptions.builder().with(options).build()),
                    "sonant.analyze_corpus(inputs, out, **options)"),
            new Verb(
                    "spectrogram",
                    List.of("voice.wav"),
                    "power.npy",
                    Map.of("start", 0.2, "end", 0.25, "stride", 8),
                    (in, out, options) -> sonant.spectrogram(
                            in.get(0),
                            out,
                            null,
                            SpectrogramOptions.builder().with(options).build()),
                    "np.save(out, sonant.spectrogram(*inputs, **options).power)"),
            new Verb(
                    "shift",
                    List.of("voice.wav"),
                    "shift.wav",
                    Map.of("semitones", 3, "time", 1.2, "formant", 1.1),
                    (in, out, options) -> write(
                            out,
                            sonant.shift(
                                    sonant.read(in.get(0)),
                                    ShiftOptions.builder().with(options).build())),
                    "sonant.write(out, sonant.shift(*inputs, **options))"),
            new Verb(
                    "shift",
                    List.of("voice.wav"),
                    "tuned.wav",
                    Map.of("scale", "D:major", "retune_ms", 20, "reference_hz", 432),
                    (in, out, options) -> write(
                            out,
                            sonant.shift(
                                    sonant.read(in.get(0)),
                                    ShiftOptions.builder().with(options).build())),
                    "sonant.write(out, sonant.shift(*inputs, **options))"),
            new Verb(
                    "cross",
                    List.of("voice.wav", "noise.wav"),
                    "cross.wav",
                    Map.of("condition", "c", "no_knee", true),
                    (in, out, options) -> write(
                            out,
                            sonant.cross(
                                    sonant.read(in.get(0)),
                                    sonant.read(in.get(1)),
                                    CrossOptions.builder().with(options).build())),
                    "sonant.write(out, sonant.cross(*inputs, **options))"),
            synth("whole"),
            synth("coded"),
            new Verb(
                    "plot",
                    List.of("whole/voice.json"),
                    "plot.png",
                    Map.of("width", 400, "height", 300, "end", 0.5),
                    (in, out, options) -> sonant.plot(
                            in.get(0), out, PlotOptions.builder().with(options).build()),
                    "sonant.plot(*inputs, out, **options)"),
            new Verb(
                    "report",
                    List.of("coded"),
                    "report.html",
                    Map.of(),
                    (in, out, options) -> Files.move(sonant.report(in.get(0)), out),
                    "sonant.report(*inputs).rename(out)"),
            new Verb(
                    "export",
                    List.of("whole"),
                    "praat",
                    Map.of(),
                    (in, out, options) -> sonant.export(in.get(0), out, false),
                    "sonant.export(*inputs, out)"),
            new Verb(
                    "plot",
                    List.of("voice.wav"),
                    "pulses.svg",
                    Map.of("start", 0.3, "end", 0.35, "spectrogram", true, "group_delay", true, "grey", true),
                    (in, out, options) -> sonant.plot(
                            in.get(0), out, PlotOptions.builder().with(options).build()),
                    "sonant.plot(*inputs, out, **options)"),
            new Verb(
                    "table",
                    List.of("whole"),
                    "table.csv",
                    Map.of("points", 20),
                    (in, out, options) -> sonant.table(
                            in.get(0), out, TableOptions.builder().with(options).build()),
                    "sonant.table(*inputs, out, **options)"));

    @BeforeAll
    static void runPython() throws IOException {
        sonant = Sonant.builder().backend(BackendChoice.CPU).build();
        // Its upper band is all but noise, so a decoder that lets bap overrule F0 turns its voiced frames into noise.
        float[] voice = Voices.harmonics(16_000, 0.8, Voices.vibrato(180, 50, 5), hz -> 20 / hz, 1500);
        float[] noise = Voices.noise(voice.length, 0.003, 1);
        for (int n = 0; n < voice.length; n++) {
            voice[n] = (n > 1600 ? voice[n] : 0) + noise[n];
        }
        write(folder.resolve("voice.wav"), Audio.of(voice, 16_000));
        write(folder.resolve("noise.wav"), Audio.of(Voices.noise(8000, 0.1, 2), 16_000));
        Commands.run("analyze", folder.resolve("voice.wav"), "-o", folder.resolve("whole"), "--features", ALL);
        Commands.run("analyze", folder.resolve("voice.wav"), "-o", folder.resolve("coded"), "--features=f0,mcep,bap");
        for (String door : List.of("command", "java", "python")) {
            Files.createDirectory(folder.resolve(door));
        }
        StringBuilder script = new StringBuilder("import json\n");
        for (Verb verb : VERBS) {
            List<Object> call = List.of(verb.inputs(), "python/" + verb.output(), verb.options());
            script.append("inputs, out, options = json.loads(%s)\n%s\n"
                    .formatted("'" + new Gson().toJson(call) + "'", verb.python()));
        }
        script.append("for name, values in sonant.analyze('voice.wav', features='" + ALL + "').arrays.items():\n")
                .append("    np.save(f'python/voice.{name}.npy', values)");
        Python.run(folder, script.toString());
    }

    @AfterAll
    static void close() {
        sonant.close();
    }

    @Test
    void everyVerbHasACase() {
        assertThat(Stream.concat(VERBS.stream().map(Verb::name), ONLY_COMMANDS.stream()))
                .hasSameElementsAs(Main.COMMANDS);
    }

    @TestFactory
    Stream<DynamicTest> everyVerbGivesTheSameFile() {
        return VERBS.stream()
                .map(verb -> dynamicTest(verb.name() + " " + verb.output(), () -> {
                    List<Path> inputs =
                            verb.inputs().stream().map(folder::resolve).toList();
                    List<Object> words = new ArrayList<>(List.of(verb.name()));
                    words.addAll(inputs);
                    verb.options()
                            .forEach((name, value) ->
                                    words.add("--" + name.replace('_', '-') + (value.equals(true) ? "" : "=" + value)));
                    boolean namesItsOutput = !verb.name().equals("report");
                    words.addAll(namesItsOutput ? List.of("-o", verb.out("command")) : List.of());
                    Commands.Result result = Commands.run(words.toArray());
                    assertThat(result.status()).as(result.err()).isZero();
                    if (!namesItsOutput) {
                        Files.move(inputs.get(0).resolve(verb.output()), verb.out("command"));
                    }
                    verb.java().run(inputs, verb.out("java"), verb.options());

                    assertSame(verb.out("java"), verb.out("command"));
                    assertSame(verb.out("python"), verb.out("command"));
                }));
    }

    @Test
    void everyFeatureIsTheSameInMemoryAndAlone() throws IOException {
        for (Feature feature : Feature.values()) {
            Analysis alone = sonant.analyze(
                    folder.resolve("voice.wav"),
                    AnalysisOptions.builder().features(feature).build());
            assertThat(alone.arrays()).containsOnlyKeys(feature.arrayNames());
            for (String name : feature.arrayNames()) {
                Path saved = folder.resolve("whole/voice." + name + ".npy");
                assertSame(folder.resolve("python").resolve(saved.getFileName()), saved);
                try (NpyReader file = NpyReader.open(saved)) {
                    assertThat(alone.array(name).toArray()).as(name).isEqualTo(file.readFloats());
                }
            }
        }
    }

    @Test
    void everyFeatureIsTheSameInSpark() throws IOException {
        try (SparkSession spark = FrameComparison.localSession()) {
            AnalysisOptions options =
                    AnalysisOptions.builder().features(Feature.values()).build();
            List<Row> rows = SonantSpark.analyze(
                            SonantSpark.find(spark, folder.resolve("voice.wav").toString()), options)
                    .collectAsList();

            assertThat(FrameComparison.assertSame(rows, folder.resolve("whole")))
                    .isOne();
        }
    }

    @Test
    void theCodedVoiceHasVoicedFramesThatAreNearlyNoise() {
        Analysis coded = sonant.load(folder.resolve("coded/voice.json"));
        float[] f0 = coded.f0();

        assertThat(IntStream.range(0, f0.length)
                        .filter(i -> f0[i] > 0 && coded.bap().get(i, 0) > -0.6))
                .hasSizeGreaterThan(10);
    }

    private static Verb synth(String results) {
        return new Verb(
                "synth",
                List.of(results + "/voice.json"),
                results + ".wav",
                Map.of("pitch", 1.3, "seed", 7),
                (in, out, options) -> write(
                        out,
                        sonant.synthesize(
                                sonant.load(in.get(0)),
                                SynthesisOptions.builder().with(options).build())),
                "saved = sonant.load(*inputs); saved.f0 = saved.f0[:, None]; sonant.write(out, sonant.synthesize(saved, **options))");
    }

    private static void write(Path wav, Audio audio) {
        sonant.write(wav, audio, SampleFormat.PCM_16);
    }

    private static void assertSame(Path actual, Path expected) throws IOException {
        if (Files.isDirectory(expected)) {
            try (Stream<Path> files = Files.list(expected)) {
                for (Path file : files.toList()) {
                    assertSame(actual.resolve(file.getFileName()), file);
                }
            }
        } else if (expected.toString().endsWith(".npy")) {
            try (NpyReader one = NpyReader.open(actual);
                    NpyReader other = NpyReader.open(expected)) {
                assertThat(one.shapeText()).as("%s", actual).isEqualTo(other.shapeText());
                assertThat(one.readFloats()).as("%s", actual).isEqualTo(other.readFloats());
            }
        } else {
            assertThat(actual).hasSameBinaryContentAs(expected);
        }
    }
}
