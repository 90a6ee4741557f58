package io.sonant.bench;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.f0.F0Files;
import io.sonant.internal.pitch.PitchTracker;
import io.sonant.internal.pitch.PitchTruth;
import io.sonant.testing.SharedData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The F0 tracker's errors beside Praat and DIO, and its speed beside DIO and release 62e4876. The argument "speed" skips the errors. */
public final class PitchBench {
    private static final double F0_MIN = 50;
    private static final double F0_MAX = 1100;

    /** WORLD's F0 calls do not use it. */
    private static final int FFT_SIZE = 2;

    private final Optional<World> world = World.load();
    private final Optional<Praat> praat = Praat.load();

    private PitchBench() {}

    /** Prints the tables. */
    public static void main(String[] arguments) throws Exception {
        PitchBench bench = new PitchBench();
        bench.speed();
        if (!Arrays.asList(arguments).contains("speed")) {
            bench.errors();
        }
    }

    private void errors() {
        Table table = new Table(
                "Frames with the wrong voicing or over 20 % off, in %, at 50 to 1100 Hz",
                "recordings", "reference", "Sonant", "Praat", "DIO with StoneMask");
        Path labels = SharedData.path("audio/singing/vocadito_1_f0.csv");
        row(
                table,
                "vocadito_1",
                "its labels",
                List.of(take("singing/vocadito_1.wav")),
                take -> F0Files.read(labels, take.grid, System.err::println).at(take.grid));
        List<Take> speech = new ArrayList<>();
        for (int number = 1; number <= 3; number++) {
            speech.add(take("egg/arctic_a000" + number + ".norm.wav"));
        }
        for (int percent : new int[] {6, 15, 30}) {
            row(
                    table,
                    "CMU ARCTIC",
                    "laryngograph closures over " + percent + " %",
                    speech,
                    take -> PitchTruth.fromClosures(
                            samples(AudioInput.mono(take.laryngograph())), percent / 100.0, take.grid));
        }
        praat.ifPresent(peer -> row(
                table,
                "CMU ARCTIC",
                "Praat on the laryngograph",
                speech,
                take -> PitchTruth.delayed(peer.pitch(take.laryngograph(), 60, 400), take.grid)));
    }

    private static void row(
            Table table, String name, String reference, List<Take> takes, Function<Take, double[]> truth) {
        double[] errors = new double[3];
        double frames = 0;
        for (Take take : takes) {
            double[] hz = truth.apply(take);
            frames += hz.length;
            for (int i = 0; i < errors.length; i++) {
                errors[i] += take.tracks
                        .get(i)
                        .map(track -> (double) PitchTruth.errors(track, hz))
                        .orElse(Double.NaN);
            }
        }
        table.row(name, reference, 100 * errors[0] / frames, 100 * errors[1] / frames, 100 * errors[2] / frames);
    }

    private Take take(String name) {
        Path path = SharedData.path("audio/" + name);
        Signal signal = AudioInput.mono(path);
        FrameGrid grid = grid(signal);
        Optional<double[]> dio = world.map(peer -> F0Track.ofFrames(
                        dio(peer.on(samples(signal), signal.rate(), FFT_SIZE)), grid.hopSeconds())
                .at(grid));
        Optional<double[]> byPraat =
                praat.map(peer -> peer.pitch(path, F0_MIN, F0_MAX).at(grid));
        return new Take(path, grid, List.of(Optional.of(track(signal)), byPraat, dio));
    }

    private void speed() throws Exception {
        Table table = new Table(
                "Times real time, on one thread",
                "recording",
                "seconds",
                "Hz",
                "Sonant",
                "release 62e4876",
                "our time over the release's",
                "DIO with StoneMask",
                "ratio");
        ReleaseLibrary release = new ReleaseLibrary();
        for (String name :
                List.of("speech/libri-1088-134315-0000.wav", "speech/arctic_a0009.wav", "singing/vocadito_14.wav")) {
            Signal signal = AudioInput.mono(SharedData.path("audio/" + name));
            double seconds = (double) signal.length() / signal.rate();
            Race race = new Race()
                    .add("Sonant", new ReleaseLibrary.Tracking(samples(signal), signal.rate()))
                    .add("release", release.tracking(samples(signal), signal.rate()));
            Map<String, Double> best = race.run(200);
            double ours = seconds / best.get("Sonant");
            double earlier = seconds / best.get("release");
            double theirs = world.map(peer -> peer.on(samples(signal), signal.rate(), FFT_SIZE))
                    .map(take -> new Race().add("DIO", () -> dio(take)).run(8))
                    .map(times -> seconds / times.get("DIO"))
                    .orElse(Double.NaN);
            table.row(name, seconds, signal.rate(), ours, earlier, earlier / ours, theirs, ours / theirs);
        }
    }

    private static double[] track(Signal signal) {
        try (Workers workers = new Workers(1)) {
            return PitchTracker.track(signal, grid(signal), F0_MIN, F0_MAX, new Engine(new CpuBackend(), workers))
                    .hz();
        }
    }

    private static double[] dio(World.Take take) {
        return take.stoneMask(take.dio(F0_MIN, F0_MAX));
    }

    private static FrameGrid grid(Signal signal) {
        return FrameGrid.ofMilliseconds(signal.rate(), signal.length(), World.HOP_MS);
    }

    private static float[] samples(Signal signal) {
        return signal.read(0, (int) signal.length());
    }

    /** A recording and the tracks of Sonant, Praat and DIO. */
    private record Take(Path path, FrameGrid grid, List<Optional<double[]>> tracks) {
        Path laryngograph() {
            return path.resolveSibling(path.getFileName().toString().replace(".norm.", ".egg."));
        }
    }
}
