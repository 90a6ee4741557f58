package io.sonant.bench;

import io.sonant.Sonant;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.ShiftOptions;
import io.sonant.testing.SharedData;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tunes real singing, and lets Praat say where its pitch then lies. */
public final class TuningBench {
    private static final List<String> AMATEURS = List.of("vocadito_1.wav", "vocadito_14.wav");
    private static final List<String> VIBRATOS = List.of("soprano-E4.wav", "singing-female.wav");
    private static final double IN_TUNE_CENTS = 15;

    /** Frames in a cycle of vibrato. */
    private static final int CYCLE = 36;

    private TuningBench() {}

    /** Prints the table. */
    public static void main(String[] arguments) {
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            print((song, retuneMs) -> sonant.shift(
                    song,
                    ShiftOptions.builder().scale("chromatic").retuneMs(retuneMs).build()));
        }
    }

    /** For what puts a song on the chromatic scale, in so many milliseconds. */
    static void print(BiFunction<Audio, Double, Audio> tuner) {
        Praat praat = Praat.load().orElseThrow();
        Path out = Programs.emptyFolder("out").resolve("tuned.wav");
        Table table =
                new Table("Singing on the chromatic scale, in %", "Recording", "Measure", "As sung", "Default", "Hard");
        for (String name : Stream.concat(AMATEURS.stream(), VIBRATOS.stream()).toList()) {
            Path song = SharedData.path("audio/singing/" + name);
            double[] sung = cents(praat, song);
            PeerShifters.write(
                    out,
                    tuner.apply(PeerShifters.read(song), ShiftOptions.defaults().retuneMs()));
            double[] slow = cents(praat, out);
            PeerShifters.write(out, tuner.apply(PeerShifters.read(song), 0.0));
            double[] hard = cents(praat, out);
            if (AMATEURS.contains(name)) {
                table.row(name, "Voiced frames within 15 cents", inTune(sung), inTune(slow), inTune(hard));
            } else {
                double whole = extent(sung) / 100;
                table.row(name, "Extent of the vibrato", 100.0, extent(slow) / whole, extent(hard) / whole);
            }
        }
    }

    /** Of the voiced frames, from A4. */
    private static double[] cents(Praat praat, Path file) {
        return Arrays.stream(praat.pitch(file, 75, 1100).hz())
                .filter(hz -> hz > 0)
                .map(hz -> 1200 * Math.log(hz / 440) / Math.log(2))
                .toArray();
    }

    private static double inTune(double[] cents) {
        return 100.0
                * Arrays.stream(cents)
                        .filter(c -> Math.abs(Math.IEEEremainder(c, 100)) <= IN_TUNE_CENTS)
                        .count()
                / cents.length;
    }

    /** The median range of the pitch within one cycle. */
    private static double extent(double[] cents) {
        double[] ranges = IntStream.range(CYCLE, cents.length)
                .mapToObj(end -> Arrays.stream(cents, end - CYCLE, end).summaryStatistics())
                .mapToDouble(cycle -> cycle.getMax() - cycle.getMin())
                .sorted()
                .toArray();
        return ranges[ranges.length / 2];
    }
}
