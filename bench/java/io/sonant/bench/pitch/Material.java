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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The public recordings on one side of the split between training and testing. No speaker, noise or instrument is on both
 * sides. The voices are model-labelled: release 0.1.0 tracks them as they are, clean.
 */
public record Material(List<Take> speech, List<Take> singing, List<float[]> noises, List<float[]> instruments) {
    private static final String HELD_OUT = ".*(bdl|axb|p238|p376|vocadito_1\\.|boat|storm|piano|sax).*";
    private static final String NO_INSTRUMENT = ".*(rain|ocean).*";

    /** In speech, a label this many octaves from the speaker's median is as likely wrong as right. */
    private static final double DOUBTFUL_OCTAVES = 0.75;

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
            takes.add(labelled(take, PitchTruth.fromClosures(folds, 0.15, Release.grid(take))));
        }
        return takes;
    }

    /** A held-out song, with the labels of the data set's musicians. */
    public static Take labelledSong() {
        Take take = unlabelled(SharedData.path("audio/singing/vocadito_1.wav"));
        FrameGrid grid = Release.grid(take);
        Path labels = SharedData.path("audio/singing/vocadito_1_f0.csv");
        return labelled(take, F0Files.read(labels, grid, System.err::println).at(grid));
    }

    private static Material load(boolean heldOut) {
        List<Take> speech = side(SharedData.recordings("speech").stream(), heldOut)
                .map(Material::unlabelled)
                .toList();
        List<Take> singing = side(SharedData.recordings("singing").stream(), heldOut)
                .map(Material::unlabelled)
                .toList();
        List<Take> voices = Stream.concat(speech.stream(), singing.stream()).toList();
        List<double[]> tracks = Release.track(voices);
        for (int i = 0; i < voices.size(); i++) {
            labelled(voices.get(i), tracks.get(i));
        }
        speech.forEach(take -> doubt(take.hz()));
        List<float[]> noises = new ArrayList<>();
        List<float[]> instruments = new ArrayList<>();
        side(
                        Stream.of("birds", "boat", "fireplace", "storm", "wind")
                                .map(name -> SharedData.path("noise/" + name + ".ogg")),
                        heldOut)
                .forEach(path -> noises.add(read(path)));
        side(SharedData.recordings("instruments").stream(), heldOut)
                .forEach(path ->
                        (path.getFileName().toString().matches(NO_INSTRUMENT) ? noises : instruments).add(read(path)));
        return new Material(speech, singing, noises, instruments);
    }

    private static Stream<Path> side(Stream<Path> files, boolean heldOut) {
        return files.filter(path -> path.getFileName().toString().matches(HELD_OUT) == heldOut);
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

    private static void doubt(float[] hz) {
        double median = median(hz);
        for (int i = 0; i < hz.length; i++) {
            if (hz[i] > 0 && Math.abs(Math.log(hz[i] / median)) > DOUBTFUL_OCTAVES * Math.log(2)) {
                hz[i] = Float.NaN;
            }
        }
    }

    private static Take unlabelled(Path path) {
        float[] samples = read(path);
        return new Take(samples, new float[samples.length / Take.HOP + 1], false);
    }

    private static Take labelled(Take take, double[] hz) {
        for (int i = 0; i < hz.length; i++) {
            take.hz()[i] = (float) hz[i];
        }
        return take;
    }

    private static float[] read(Path path) {
        try (Signal signal = AudioInput.mono(path)) {
            return Filters.levelled(Filters.resampled(signal), 0.05);
        }
    }
}
