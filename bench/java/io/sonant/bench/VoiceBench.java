package io.sonant.bench;

import io.sonant.Sonant;
import io.sonant.bench.pitch.Catalogue;
import io.sonant.data.Analysis;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.Feature;
import io.sonant.internal.phonetics.report.ReportRows;
import io.sonant.testing.PerturbedVowel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The voice report beside Praat's: {@code bench/run voice [real] [synthetic] [speed]}. */
public final class VoiceBench {
    private static final List<String> MEASURES = List.of(
            "jitter_local",
            "jitter_rap",
            "jitter_ppq5",
            "shimmer_local",
            "shimmer_db",
            "shimmer_apq3",
            "shimmer_apq5",
            "shimmer_apq11",
            "cpps");
    private static final int JITTER = 0;
    private static final int SHIMMER = 3;
    private static final String PERTURBATION = """
            sound = Read from file: %s
            pulses = To PointProcess (periodic, cc): 60, 600
            """
            + Stream.of("local", "rap", "ppq5")
                    .map(kind ->
                            "value = Get jitter (" + kind + "): 0, 0, 0.0001, 0.02, 1.3\nappendInfoLine: 100 * value\n")
                    .collect(Collectors.joining())
            + "plusObject: sound\n"
            + Stream.of("local", "local_dB", "apq3", "apq5", "apq11")
                    .map(kind -> "value = Get shimmer (" + kind + "): 0, 0, 0.0001, 0.02, 1.3, 1.6\nappendInfoLine: "
                            + (kind.endsWith("dB") ? 1 : 100) + " * value\n")
                    .collect(Collectors.joining());
    private static final String CPPS = """
            selectObject: sound
            To PowerCepstrogram: 60, 0.002, 5000, 50
            value = Get CPPS: "no", 0.01, 0.001, 60, 330, 0.05, "parabolic", 0.001, 0, "Straight", "Robust"
            appendInfoLine: value
            """;

    private final Sonant sonant;
    private final Praat praat;
    private final Path folder = Programs.emptyFolder("voice");

    private VoiceBench(Sonant sonant, Praat praat) {
        this.sonant = sonant;
        this.praat = praat;
    }

    public static void main(String[] arguments) {
        List<String> parts = arguments.length > 0 ? List.of(arguments) : List.of("real", "synthetic", "speed");
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            Praat.load().map(praat -> new VoiceBench(sonant, praat)).ifPresent(bench -> parts.forEach(bench::run));
        }
    }

    private void run(String part) {
        switch (part) {
            case "real" -> real(true);
            case "seen" -> real(false);
            case "synthetic" -> synthetic();
            case "speed" -> speed();
            default -> throw new IllegalArgumentException("there is no part " + part);
        }
    }

    private void real(boolean heldOut) {
        List<double[][]> pairs = Catalogue.of("held", heldOut).stream()
                .map(item -> new double[][] {ours(item.file()), theirs(item.file(), CPPS)})
                .toList();
        Table table = new Table(
                "A held /a/ of " + pairs.size() + " speakers",
                "Measure",
                "Median distance from Praat, %",
                "Largest, %",
                "Mean distance");
        for (int i = 0; i < MEASURES.size(); i++) {
            int k = i;
            double[] shares = pairs.stream()
                    .mapToDouble(pair -> 100 * Math.abs(pair[0][k] / pair[1][k] - 1))
                    .sorted()
                    .toArray();
            table.row(
                    MEASURES.get(k),
                    shares[shares.length / 2],
                    shares[shares.length - 1],
                    pairs.stream()
                            .mapToDouble(pair -> Math.abs(pair[0][k] - pair[1][k]))
                            .average()
                            .orElseThrow());
        }
    }

    private void synthetic() {
        Table table = new Table(
                "Synthetic vowels from 80 to 500 Hz: mean error in points of per cent",
                "Rate",
                "Noise, dB under",
                "Jitter, Sonant",
                "Praat",
                "Shimmer, Sonant",
                "Praat");
        int count = 24;
        for (int rate : new int[] {16_000, 44_100}) {
            for (double noise : new double[] {60, 30, 20}) {
                double[] errors = new double[4];
                for (int i = 0; i < count; i++) {
                    PerturbedVowel vowel = PerturbedVowel.of(
                            i,
                            rate,
                            1.5,
                            80 * Math.pow(500.0 / 80, i / (count - 1.0)),
                            0.001 + 0.004 * (i % 4),
                            0.005 + 0.025 * (i % 3),
                            noise);
                    Path wav = ProcessBench.write(folder.resolve("vowel.wav"), vowel.samples(), rate);
                    double[][] found = {ours(wav), theirs(wav, "")};
                    for (int who = 0; who < 2; who++) {
                        errors[who] += Math.abs(found[who][JITTER] - vowel.jitter()) / count;
                        errors[2 + who] += Math.abs(found[who][SHIMMER] - vowel.shimmer()) / count;
                    }
                }
                table.row(
                        rate,
                        noise,
                        String.format(Locale.ROOT, "%.4f", errors[0]),
                        String.format(Locale.ROOT, "%.4f", errors[1]),
                        errors[2],
                        errors[3]);
            }
        }
    }

    /** Praat's cepstrogram of one long file would take gigabytes, so both get the recordings one by one. */
    private void speed() {
        List<Path> held =
                Catalogue.of("held", true).stream().map(Catalogue.Item::file).toList();
        Path in = Programs.emptyFolder("in");
        StringBuilder script = new StringBuilder();
        double seconds = 0;
        for (int i = 0; seconds < 20 * 60; i++) {
            Audio audio = sonant.read(held.get(i % held.size()));
            Path wav = ProcessBench.write(in.resolve(i + ".wav"), audio.mono(), audio.rate());
            script.append(PERTURBATION.formatted(Praat.quote(wav))).append(CPPS).append("select all\nRemove\n");
            seconds += audio.seconds();
        }
        new Race()
                .add("Sonant", () -> {
                    Programs.run("./sonant", "analyze", in, "-o", folder, "--features", "f0,voice-report", "--force");
                    Programs.run("./sonant", "table", folder, "-o", folder.resolve("table.csv"));
                })
                .add("Praat", () -> praat.run(script.toString()))
                .run(1)
                .forEach(new Table("The voice report of 20 minutes of held vowels", "Process", "Seconds")::row);
    }

    private double[] ours(Path file) {
        Analysis analysis = sonant.analyze(
                file, AnalysisOptions.builder().features(Feature.VOICE_REPORT).build());
        ReportRows rows = new ReportRows(
                analysis.array("voice-report").toArray(), analysis.grid().hopSeconds());
        return MEASURES.stream()
                .mapToDouble(name -> ReportRows.MEASURES.get(name).applyAsDouble(rows))
                .toArray();
    }

    private double[] theirs(Path file, String more) {
        return praat.run(PERTURBATION.formatted(Praat.quote(file)) + more).stream()
                .mapToDouble(line -> Double.parseDouble(line.replace("--undefined--", "NaN")))
                .toArray();
    }
}
