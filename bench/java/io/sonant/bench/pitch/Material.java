package io.sonant.bench.pitch;

import io.sonant.data.FrameGrid;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.f0.F0Files;
import io.sonant.internal.pitch.PitchTruth;
import io.sonant.testing.SharedData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The recordings on one side of the {@link Catalogue}, with their {@link ModelLabels}.
 *
 * @param speech from studios
 * @param sentences from many speakers, children too, on everyday microphones
 * @param held sustained vowels
 */
public record Material(
        List<Take> speech,
        List<Take> sentences,
        List<Take> held,
        List<Take> singing,
        List<float[]> noises,
        List<float[]> instruments) {
    /** What the tracker may learn from. */
    public static Material forTraining() {
        return load(false);
    }

    /** What it may not. */
    public static Material heldOut() {
        return load(true);
    }

    /** Three held-out sentences of one man, labelled by the closures in his laryngograph's signal. */
    public static List<Take> laryngographSpeech() {
        List<Take> takes = new ArrayList<>();
        for (int number = 1; number <= 3; number++) {
            Take take = unlabelled(SharedData.path("audio/egg/arctic_a000" + number + ".norm.wav"));
            float[] folds = read(SharedData.path("audio/egg/arctic_a000" + number + ".egg.wav"));
            takes.add(labelled(take, PitchTruth.fromClosures(folds, 0.15, take.grid())));
        }
        return takes;
    }

    /** A held-out song, with the labels of the data set's musicians. */
    public static Take labelledSong() {
        Take take = unlabelled(SharedData.path("audio/singing/vocadito_1.wav"));
        FrameGrid grid = take.grid();
        Path labels = SharedData.path("audio/singing/vocadito_1_f0.csv");
        return labelled(take, F0Files.read(labels, grid, System.err::println).at(grid));
    }

    private static Material load(boolean heldOut) {
        Map<String, float[]> labels = ModelLabels.read();
        Function<String, List<Take>> voices = kind -> Catalogue.of(kind, heldOut).stream()
                .map(item -> new Take(read(item.file()), labels.get(item.path()), false))
                .toList();
        Function<String, List<float[]>> sounds = kind -> Catalogue.of(kind, heldOut).stream()
                .map(item -> read(item.file()))
                .toList();
        return new Material(
                voices.apply("speech"),
                voices.apply("sentence"),
                voices.apply("held"),
                voices.apply("singing"),
                sounds.apply("noise"),
                sounds.apply("instrument"));
    }

    /** The median of the voiced steps. */
    static double median(float[] hz) {
        double[] voiced = IntStream.range(0, hz.length)
                .mapToDouble(i -> hz[i])
                .filter(f0 -> f0 > 0)
                .toArray();
        Arrays.sort(voiced);
        return voiced[voiced.length / 2];
    }

    /** A recording with no F0 yet. */
    public static Take unlabelled(Path path) {
        float[] samples = read(path);
        return new Take(samples, new float[samples.length / Take.HOP + 1], false);
    }

    private static Take labelled(Take take, double[] hz) {
        for (int i = 0; i < hz.length; i++) {
            take.hz()[i] = (float) hz[i];
        }
        return take;
    }

    /** At the takes' rate. */
    public static float[] read(Path path) {
        try (Signal signal = AudioInput.mono(path)) {
            return Filters.levelled(Filters.resampled(signal), 0.05);
        }
    }
}
