package io.sonant.bench;

import io.sonant.data.Audio;
import io.sonant.data.CrossOptions;
import io.sonant.data.CrossPreset;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.cross.CrossSynthesis;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.testing.SharedData;
import io.sonant.testing.ThirdOctaves;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Cross synthesis. The arguments choose among the parts {@code tables}, {@code rain}, {@code words} and {@code speed}. */
public final class CrossBench {
    private static final int WORLD_FFT_SIZE = 2048;

    private final CrossSynthesis synthesis;
    private final Audio voice = read(SharedData.path("audio/speech/speech-male.wav"));
    private final Audio rain = read(SharedData.path("audio/instruments/rain.wav"));

    private CrossBench(Engine engine) {
        synthesis = new CrossSynthesis(engine);
    }

    /** Runs the named parts, or all. */
    public static void main(String[] args) {
        List<String> parts = args.length == 0 ? List.of("tables", "rain", "words", "speed") : List.of(args);
        try (Engine engine = new Engine(new CpuBackend(), new Workers(1))) {
            CrossBench bench = new CrossBench(engine);
            for (String part : parts) {
                switch (part) {
                    case "tables" -> new SideBands(engine, bench.voice).print();
                    case "rain" -> bench.speechOnRain();
                    case "words" -> bench.words();
                    case "speed" -> bench.speed();
                    default -> throw new IllegalArgumentException(part + " is not tables, rain, words or speed");
                }
            }
        }
    }

    private void speechOnRain() {
        Table table = new Table(
                "Speech on rain, in third octaves",
                "Setting",
                "Mean correlation at 1.5 to 5 Hz",
                "Worst",
                "Mean move of the carrier's spectrum (dB)",
                "Worst");
        CrossOptions.Builder options = CrossOptions.builder();
        for (char condition : "gec".toCharArray()) {
            speechOnRain(
                    table,
                    "condition " + condition,
                    options.condition(condition).build());
        }
        speechOnRain(
                table,
                "high-pass of 0.5 Hz",
                options.preset(CrossPreset.WORDS).highpassHz(0.5).build());
        speechOnRain(table, "preset words", options.preset(CrossPreset.WORDS).build());
        speechOnRain(
                table, "preset vocoder", options.preset(CrossPreset.VOCODER).build());
    }

    private void speechOnRain(Table table, String name, CrossOptions options) {
        ThirdOctaves carrier = new ThirdOctaves(rain, 16_500);
        DoubleSummaryStatistics correlations = new DoubleSummaryStatistics();
        DoubleSummaryStatistics moves = new DoubleSummaryStatistics();
        for (Path file : SharedData.recordings("speech")) {
            Audio speech = read(file);
            ThirdOctaves output = new ThirdOctaves(synthesis.cross(speech, rain, options, System.err::println), 16_500);
            correlations.accept(output.correlation(new ThirdOctaves(speech, 6400)));
            moves.accept(output.meanSpectrumDistance(carrier));
        }
        table.row(name, correlations.getAverage(), correlations.getMin(), moves.getAverage(), moves.getMax());
    }

    /** The recogniser's own reading of each voice stands in for a transcript. */
    private void words() {
        List<Audio> voices =
                SharedData.recordings("speech").stream().map(CrossBench::read).toList();
        List<List<String>> expected = Recogniser.isInstalled() ? Recogniser.transcribe(voices) : List.of();
        Map<String, CrossOptions.Builder> settings = new LinkedHashMap<>();
        settings.put("preset timbre", CrossOptions.builder());
        settings.put(
                "high-pass of 0.5 Hz",
                CrossOptions.builder().preset(CrossPreset.WORDS).highpassHz(0.5));
        settings.put("preset words", CrossOptions.builder().preset(CrossPreset.WORDS));
        settings.put("preset vocoder", CrossOptions.builder().preset(CrossPreset.VOCODER));
        Table table = new Table("Words on rain", "Setting", "ESTOI", "Words that PocketSphinx hears differently, %");
        settings.forEach((name, options) -> {
            List<Audio> outputs = voices.stream()
                    .map(speech -> synthesis.cross(speech, rain, options.build(), System.err::println))
                    .toList();
            double estoi = IntStream.range(0, voices.size())
                    .mapToDouble(i -> Estoi.of(voices.get(i), outputs.get(i)))
                    .average()
                    .orElseThrow();
            table.row(
                    name,
                    estoi,
                    expected.isEmpty()
                            ? Double.NaN
                            : Recogniser.errorPercent(expected, Recogniser.transcribe(outputs)));
        });
    }

    private void speed() {
        Race race = new Race().add("Sonant: F0, envelope, filter", () -> {
            synthesis.cross(voice, rain, CrossOptions.defaults(), System.err::println);
        });
        World.load().ifPresent(world -> {
            World.Take take = world.on(voice.mono(), voice.rate(), WORLD_FFT_SIZE);
            take.d4c(take.dio(71, 800));
            race.add("WORLD: DIO, CheapTrick, synthesis", () -> {
                double[] f0 = take.dio(71, 800);
                take.cheapTrick(f0);
                take.synthesis(f0);
            });
        });
        Map<String, Double> seconds = race.run(25);
        Table table = new Table("Speed at 44.1 kHz on one thread", "Work", "Times real time");
        seconds.forEach((name, best) -> table.row(name, voice.seconds() / best));
    }

    private static Audio read(Path file) {
        return AudioInput.read(file, System.err::println);
    }
}
