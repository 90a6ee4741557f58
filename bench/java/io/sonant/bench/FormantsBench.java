package io.sonant.bench;

import io.sonant.Sonant;
import io.sonant.bench.formants.RealFormants;
import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.Feature;
import io.sonant.data.SampleFormat;
import io.sonant.testing.SharedData;
import io.sonant.testing.SyntheticVowel;
import io.sonant.testing.SyntheticVowel.Kind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** Formants and voice measures beside Praat's: {@code bench/run formants [talkers] [sentences] [vowels] [speech] [measures] [speed]}. */
public final class FormantsBench {
    private static final double HOP = 0.005;
    private static final int VOWELS = 36;
    private static final double[] SCALES = {1, 1.15, 1.3};
    private static final double HIGHEST_MANS_F0 = 150;
    private static final AnalysisOptions FORMANTS =
            AnalysisOptions.builder().features(Feature.F0, Feature.FORMANTS).build();

    private final Sonant sonant;
    private final Praat praat;
    private final Path folder = Programs.emptyFolder("formants");

    private FormantsBench(Sonant sonant, Praat praat) {
        this.sonant = sonant;
        this.praat = praat;
    }

    public static void main(String[] arguments) throws IOException {
        List<String> parts = List.of(
                arguments.length > 0
                        ? arguments
                        : new String[] {"talkers", "sentences", "vowels", "speech", "measures", "speed"});
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            Optional<Praat> praat = Praat.load();
            for (String part : praat.isPresent() ? parts : List.<String>of()) {
                new FormantsBench(sonant, praat.get()).run(part);
            }
        }
    }

    private void run(String part) throws IOException {
        switch (part) {
            case "talkers" -> new RealFormants(sonant).talkers(praat, true);
            case "seen" -> new RealFormants(sonant).talkers(praat, false);
            case "sentences" -> new RealFormants(sonant).sentences();
            case "vowels" -> vowels();
            case "speech" -> speech();
            case "measures" -> measures();
            case "speed" -> speed();
            default -> throw new IllegalArgumentException("there is no part " + part);
        }
    }

    /** Praat is told each voice's true ceiling, and Sonant is told nothing. Errors are over the values that were given. */
    private void vowels() {
        Table table = new Table(
                "Mean error of F1 to F3 in %, F0 from 100 to 450 Hz",
                "Vowels", "Sonant", "Praat", "F1, Sonant", "F1, Praat", "Sonant gave 0, %");
        for (Kind kind : Kind.values()) {
            Values ours = new Values();
            Values theirs = new Values();
            Values zeros = new Values();
            for (int i = 0; i < VOWELS; i++) {
                double f0 = 100 + 350.0 * i / (VOWELS - 1);
                SyntheticVowel vowel = new SyntheticVowel(100 + i, kind, f0, SCALES[i % (f0 < 220 ? 2 : 3)]);
                Path wav = folder.resolve("vowel.wav");
                sonant.write(wav, Audio.of(vowel.samples(), SyntheticVowel.RATE), SampleFormat.PCM_16);
                Analysis analysis = sonant.analyze(wav, FORMANTS);
                double[][] burg = burg(wav, vowel.ceiling(), analysis.frames());
                for (int frame = 20; frame < analysis.frames() - 20; frame++) {
                    for (int k = 0; k < 3; k++) {
                        ours.add(k, percentOff(analysis.formants().get(frame, k), vowel.hz(k, frame * HOP)));
                        theirs.add(k, percentOff(burg[frame][k], vowel.hz(k, frame * HOP)));
                        zeros.add(k, analysis.formants().get(frame, k) == 0 ? 100 : 0);
                    }
                }
            }
            table.row(
                    kind, ours.mean(0, 1, 2), theirs.mean(0, 1, 2), ours.mean(0), theirs.mean(0), zeros.mean(0, 1, 2));
        }
    }

    /** Over the voiced frames in which both programs give the formant at both pitches. */
    private void speech() {
        Values apart = new Values();
        Values ours = new Values();
        Values theirs = new Values();
        Values zeros = new Values();
        for (Path file : men()) {
            Path doubled = folder.resolve("doubled.wav");
            praat.run("""
                    Read from file: %s
                    manipulation = To Manipulation: 0.01, 60, 600
                    Extract pitch tier
                    Multiply frequencies: 0, 1000, 2
                    plusObject: manipulation
                    Replace pitch tier
                    selectObject: manipulation
                    Get resynthesis (overlap-add)
                    Save as WAV file: %s
                    """.formatted(Praat.quote(file), Praat.quote(doubled)));
            Analysis low = sonant.analyze(file, FORMANTS);
            Analysis high = sonant.analyze(doubled, FORMANTS);
            double[][] burgLow = burg(file, 5000, low.frames());
            double[][] burgHigh = burg(doubled, 5000, low.frames());
            for (int frame : voiced(low)) {
                for (int k = 0; k < 2; k++) {
                    double ourMove = percentOff(
                            high.formants().get(frame, k), low.formants().get(frame, k));
                    double theirMove = percentOff(burgHigh[frame][k], burgLow[frame][k]);
                    apart.add(k, percentOff(low.formants().get(frame, k), burgLow[frame][k]));
                    ours.add(k, Double.isNaN(theirMove) ? Double.NaN : ourMove);
                    theirs.add(k, Double.isNaN(ourMove) ? Double.NaN : theirMove);
                    zeros.add(k, low.formants().get(frame, k) == 0 ? 100 : 0);
                }
            }
        }
        Table table = new Table("Men's speech, in %", "Measure", "F1", "F2");
        table.row("Median distance from Praat", apart.median(0), apart.median(1));
        table.row("Median move at twice the pitch, Sonant", ours.median(0), ours.median(1));
        table.row("Median move at twice the pitch, Praat", theirs.median(0), theirs.median(1));
        table.row("Mean move, Sonant", ours.mean(0), ours.mean(1));
        table.row("Mean move, Praat", theirs.mean(0), theirs.mean(1));
        table.row("Voiced frames where Sonant gave 0", zeros.mean(0), zeros.mean(1));
    }

    private void measures() {
        List<Feature> features = List.of(Feature.ENERGY, Feature.HNR, Feature.CPP);
        AnalysisOptions options = AnalysisOptions.builder()
                .features(Feature.F0, Feature.ENERGY, Feature.HNR, Feature.CPP)
                .build();
        Values ours = new Values();
        Values theirs = new Values();
        for (Path file : SharedData.recordings("speech")) {
            Analysis analysis = sonant.analyze(file, options);
            double[][] peer = atFrames(file, analysis.frames(), 4 * HOP, """
                    intensity = To Intensity: 100, 0.005, "yes"
                    selectObject: sound
                    harmonicity = To Harmonicity (cc): 0.01, 75, 0, 1
                    selectObject: sound
                    cepstrogram = To PowerCepstrogram: 60, 0.005, 5000, 50
                    """, """
                    selectObject: intensity
                    a = Get value at time: time, "cubic"
                    a = a - 93.98
                    selectObject: harmonicity
                    b = Get value at time: time, "nearest"
                    b = if b < -100 then undefined else b fi
                    selectObject: cepstrogram
                    To PowerCepstrum (slice): time
                    c = Get peak prominence: 60, 330, "parabolic", 0.001, 0.02, "Straight", "Least squares"
                    Remove
                    """);
            for (int frame : voiced(analysis)) {
                for (int k = 0; k < features.size() && frame % 4 == 0; k++) {
                    if (!Double.isNaN(peer[frame / 4][k])) {
                        ours.add(
                                k,
                                analysis.arrays()
                                        .get(features.get(k).toString())
                                        .get(frame, 0));
                        theirs.add(k, peer[frame / 4][k]);
                    }
                }
            }
        }
        Table table = new Table("Voiced frames of speech", "Feature", "Sonant's median, dB", "Praat's", "Correlation");
        for (int k = 0; k < features.size(); k++) {
            table.row(
                    features.get(k),
                    ours.median(k),
                    theirs.median(k),
                    new PearsonsCorrelation().correlation(ours.of(k), theirs.of(k)));
        }
    }

    /** Praat only computes; Sonant also writes its arrays. */
    private void speed() {
        int rate = 16_000;
        float[] speech = new float[20 * 60 * rate];
        List<float[]> clips = SharedData.recordings("speech").stream()
                .map(file -> sonant.resample(sonant.read(file), rate).mono())
                .toList();
        for (int at = 0, i = 0; at < speech.length; at += clips.get(i++ % clips.size()).length) {
            float[] clip = clips.get(i % clips.size());
            System.arraycopy(clip, 0, speech, at, Math.min(clip.length, speech.length - at));
        }
        Path wav = folder.resolve("long.wav");
        sonant.write(wav, Audio.of(speech, rate), SampleFormat.PCM_16);
        Map<String, Double> seconds = new Race()
                .add(
                        "Sonant",
                        () -> Programs.run(
                                "./sonant",
                                "analyze",
                                wav,
                                "-o",
                                folder,
                                "--features",
                                "f0,formants",
                                "--backend",
                                "cpu",
                                "--force"))
                .add("Praat", () -> praat.run("""
                        sound = Read from file: %s
                        To Pitch: 0.005, 75, 600
                        selectObject: sound
                        To Formant (burg): 0.005, 5, 5500, 0.025, 50
                        """.formatted(Praat.quote(wav))))
                .run(2);
        seconds.forEach(new Table("F0 and formants of 20 minutes of speech", "Process", "Seconds")::row);
    }

    private List<Path> men() {
        List<Path> files = new ArrayList<>(SharedData.recordings("speech"));
        files.removeIf(file -> {
            Analysis analysis = sonant.analyze(
                    file, AnalysisOptions.builder().features(Feature.F0).build());
            float[] f0 = analysis.f0();
            return median(Arrays.stream(voiced(analysis))
                            .mapToDouble(frame -> f0[frame])
                            .toArray())
                    > HIGHEST_MANS_F0;
        });
        return files;
    }

    /** F1 to F3 by Burg's method with Praat's standard settings. */
    private double[][] burg(Path file, double ceiling, int frames) {
        return atFrames(file, frames, HOP, "To Formant (burg): 0.005, 5, " + ceiling + ", 0.025, 50", """
                a = Get value at time: 1, time, "hertz", "linear"
                b = Get value at time: 2, time, "hertz", "linear"
                c = Get value at time: 3, time, "hertz", "linear"
                """);
    }

    /** Praat's variables a, b and c after a query, every {@code step} seconds; NaN where undefined. */
    private double[][] atFrames(Path file, int frames, double step, String analysis, String query) {
        return praat.run("""
                        sound = Read from file: %s
                        %s
                        for i from 0 to %d
                        time = i * %s
                        %s
                        appendInfoLine: a, " ", b, " ", c
                        endfor
                        """.formatted(Praat.quote(file), analysis, (int) (frames * HOP / step), step, query)).stream()
                .map(line -> Arrays.stream(line.replace("--undefined--", "NaN").split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static int[] voiced(Analysis analysis) {
        float[] f0 = analysis.f0();
        return IntStream.range(0, f0.length).filter(frame -> f0[frame] > 0).toArray();
    }

    private static double percentOff(double hz, double reference) {
        return hz > 0 && reference > 0 ? 100 * Math.abs(hz / reference - 1) : Double.NaN;
    }

    private static double median(double[] values) {
        return DoubleStream.of(values).sorted().toArray()[values.length / 2];
    }

    /** Three lists of values, without NaN. */
    private static final class Values {
        private final List<List<Double>> lists = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

        void add(int list, double value) {
            if (!Double.isNaN(value)) {
                lists.get(list).add(value);
            }
        }

        double[] of(int... chosen) {
            return Arrays.stream(chosen)
                    .boxed()
                    .flatMap(list -> lists.get(list).stream())
                    .mapToDouble(x -> x)
                    .toArray();
        }

        double mean(int... chosen) {
            return Arrays.stream(of(chosen)).average().orElse(Double.NaN);
        }

        double median(int list) {
            return FormantsBench.median(of(list));
        }
    }
}
