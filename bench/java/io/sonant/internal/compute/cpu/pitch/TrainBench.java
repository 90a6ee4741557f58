package io.sonant.internal.compute.cpu.pitch;

import io.sonant.bench.formants.FormantTraining;
import io.sonant.bench.pitch.Dice;
import io.sonant.bench.pitch.Material;
import io.sonant.bench.pitch.ModelLabels;
import io.sonant.bench.pitch.Scenes;
import io.sonant.bench.pitch.Take;
import io.sonant.bench.training.Layers;
import io.sonant.internal.compute.pitch.Network;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.compute.pitch.TrackBatch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains the F0 tracker's two networks from fixed seeds, on one thread, and writes them to the main resources. */
public final class TrainBench {
    private static final Path FOLDER = Path.of("src/main/resources/io/sonant/internal/pitch");
    private static final Path RECENT_WEIGHTS =
            Path.of("src/main/resources/io/sonant/internal/compute/cpu/pitch/recent.weights");
    private static final int SCENES = 20_000;
    private static final int SALIENCE_UPDATES = 48_000;
    private static final int JUDGE_UPDATES = 40_000;

    private TrainBench() {}

    /** With the argument "label" it labels the recordings anew instead, and with "formants" or "live" it trains that network. */
    public static void main(String[] arguments) throws IOException {
        if (List.of(arguments).contains("label")) {
            ModelLabels.write();
            return;
        }
        if (List.of(arguments).contains("formants")) {
            FormantTraining.run();
            return;
        }
        if (List.of(arguments).contains("live")) {
            Network recent = RecentTraining.train(takes(), SALIENCE_UPDATES, new Dice(-4));
            Layers.save(recent, RecentSalience.INPUTS, RECENT_WEIGHTS);
            return;
        }
        List<Example> examples = takes().map(Example::of).toList();
        Network salience = SalienceTraining.train(examples, SALIENCE_UPDATES, new Dice(-2));
        Network judge = JudgeTraining.train(examples, salience, JUDGE_UPDATES, new CpuPitch(), new Dice(-3));
        Layers.save(salience, SalienceBatch.INPUTS, FOLDER.resolve("salience.weights"));
        Layers.save(judge, TrackBatch.JUDGE_INPUTS, FOLDER.resolve("judge.weights"));
    }

    private static Stream<Take> takes() {
        Scenes scenes = new Scenes(Material.forTraining(), new Dice(-1));
        return IntStream.range(0, SCENES).mapToObj(seed -> scenes.next(new Dice(seed)));
    }
}
