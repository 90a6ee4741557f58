package io.sonant.bench;

import io.sonant.data.Audio;
import io.sonant.data.CrossOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.cross.CrossSynthesis;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.testing.SharedData;
import io.sonant.testing.ThirdOctaves;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/** Cross synthesis. The arguments choose among the parts {@code tables}, {@code rain} and {@code speed}. */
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
        List<String> parts = args.length == 0 ? List.of("tables", "rain", "speed") : List.of(args);
        try (Engine engine = new Engine(new CpuBackend(), new Workers(1))) {
            CrossBench bench = new CrossBench(engine);
            for (String part : parts) {
                switch (part) {
                    case "tables" -> new SideBands(engine, bench.voice).print();
                    case "rain" -> bench.speechOnRain();
                    case "speed" -> bench.speed();
                    default -> throw new IllegalArgumentException(part + " is not tables, rain or speed");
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
        options.highpassHz(CrossOptions.OFF).lowpassHz(CrossOptions.OFF);
        speechOnRain(table, "whitening alone", options.build());
        speechOnRain(table, "conventional vocoder", options.whitening(false).build());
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
