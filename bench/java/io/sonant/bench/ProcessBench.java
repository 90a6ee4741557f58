package io.sonant.bench;

import io.sonant.data.SampleFormat;
import io.sonant.internal.dsp.Resampler;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.testing.SharedData;
import io.sonant.testing.Voices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Whole {@code ./sonant} processes, from start to exit, with their files written. One-core rows are pinned to a core,
 * which the JIT compiler shares. Name {@code corpus}, {@code exact} or {@code short} to run only those.
 */
public final class ProcessBench {
    private static final int CORPUS_SECONDS = 200 * 60;
    private static final int SPEECH_RATE = 16_000;
    private static final int SONG_SECONDS = 180;
    private static final int ROUNDS = Integer.getInteger("rounds", 2);

    private static final String FEATURES = System.getProperty("features", "f0,mcep,bap");
    private static final String OURS = "./sonant";
    private static final String RELEASE = System.getenv("SONANT_RELEASE");

    private ProcessBench() {}

    public static void main(String[] arguments) {
        List<String> parts = arguments.length > 0 ? List.of(arguments) : List.of("corpus", "exact", "short");
        Programs.run("./sonant", "--version");
        Table table = new Table("Whole processes, in seconds", "Work", "Sonant", "Peer", "Peer's time", "ratio");
        if (parts.contains("corpus")) {
            corpus(table);
        }
        if (parts.contains("exact")) {
            exact(table);
        }
        if (parts.contains("short")) {
            shortFile(table);
        }
        Programs.emptyFolder("out");
    }

    /** The shared speech at 16 kHz. */
    static List<float[]> speech() {
        return SharedData.recordings("speech").stream()
                .map(file -> Resampler.resample(AudioInput.mono(file), SPEECH_RATE))
                .map(signal -> signal.read(0, (int) signal.length()))
                .toList();
    }

    static Path write(Path file, float[] samples, int rate) {
        WavOutput.write(file, Signal.of(samples, rate), SampleFormat.PCM_16, warning -> {});
        return file;
    }

    private static void corpus(Table table) {
        Path in = Programs.emptyFolder("in");
        List<float[]> speech = speech();
        int files = 0;
        for (long samples = 0; samples < (long) CORPUS_SECONDS * SPEECH_RATE; files++) {
            float[] take = speech.get(files % speech.size());
            write(in.resolve(files + ".wav"), take, SPEECH_RATE);
            samples += take.length;
        }
        Optional<World> world = World.load();
        Map<String, Double> best = new HashMap<>();
        List<String> commands = new ArrayList<>(RELEASE == null ? List.of(OURS) : List.of(OURS, RELEASE));
        for (int round = 0; round < ROUNDS; round++) {
            // A virtual machine is slow to touch memory that has lain idle, so each command must also get to go second.
            Collections.reverse(commands);
            for (String command : commands) {
                best.merge(command, analyze(command, 1, in, "--features", FEATURES), Math::min);
            }
            if (world.isPresent()) {
                best.merge("WORLD", worldSeconds(world.get(), speech, files), Math::min);
            }
        }
        String work = FEATURES + " on 200 minutes in " + files + " files at 16 kHz, one core";
        row(table, work, best.get(OURS), "DIO, StoneMask, CheapTrick, D4C", best.getOrDefault("WORLD", Double.NaN));
        row(table, "The same", best.get(OURS), "the release", best.getOrDefault(RELEASE, Double.NaN));
    }

    private static void row(Table table, String work, double ours, String peer, double theirs) {
        table.row(work, ours, peer, theirs, theirs / ours);
    }

    /** The corpus repeats its recordings, so WORLD runs each once and is charged for every copy. It reads no file. */
    private static double worldSeconds(World world, List<float[]> speech, int files) {
        double seconds = 0;
        for (int i = 0; i < speech.size(); i++) {
            World.Take take = world.on(speech.get(i), SPEECH_RATE, 1024);
            Race race = new Race().add("analysis", () -> {
                double[] f0 = take.stoneMask(take.dio(50, 1100));
                take.cheapTrick(f0);
                take.d4c(f0);
            });
            int copies = (files - i + speech.size() - 1) / speech.size();
            seconds += copies * race.run(1).get("analysis");
        }
        return seconds;
    }

    private static void exact(Table table) {
        Path in = Programs.emptyFolder("in");
        int rate = KernelBench.RATE;
        Path song = write(
                in.resolve("song.wav"),
                Voices.harmonics(rate, SONG_SECONDS, Voices.vibrato(200, 50, 5.5), hz -> 20 / hz, 4000),
                rate);
        StringBuilder f0 = new StringBuilder();
        for (int frame = 0; frame <= 200 * SONG_SECONDS; frame++) {
            f0.append(Voices.vibrato(200, 50, 5.5).applyAsDouble(frame / 200.0)).append('\n');
        }
        AtomicFiles.writeString(in.resolve("f0.txt"), f0.toString());
        Fftw fftw = new Fftw();
        double[] best = new double[4];
        Arrays.fill(best, Double.MAX_VALUE);
        for (int round = 0; round < ROUNDS; round++) {
            for (int cores = 1; cores <= 2; cores++) {
                best[cores] = Math.min(
                        best[cores], analyze(cores, song, "--method", "multi-frame", "--f0", in.resolve("f0.txt")));
            }
            best[3] = Math.min(
                    best[3], analyze(2, song, "--method", "multi-frame", "--f0", in.resolve("f0.txt"), "--threads", 1));
            // A tenth of the shifts, which all cost the same.
            best[0] = Math.min(
                    best[0], 10 * fftw.seconds(KernelBench.FFT_SIZE, rate / 200.0, (long) SONG_SECONDS * rate / 10));
        }
        table.row(
                "Exact multi-frame on 3 minutes at 44.1 kHz, one core",
                best[1],
                "the FFTW kernel alone",
                best[0],
                best[0] / best[1]);
        table.row("The same on two cores", best[2], "one core", best[1], best[1] / best[2]);
        table.row(
                "The same on two cores",
                best[2],
                "--threads 1, compiling on the other core",
                best[3],
                best[3] / best[2]);
    }

    private static void shortFile(Table table) {
        Path file = SharedData.path("audio/speech/arctic_a0009.wav");
        Path out = Programs.emptyFolder("out");
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String classes =
                "target/test-classes:" + System.getProperty("java.class.path").split(":")[0];
        Map<String, Double> best = new Race()
                .add("ours", () -> Programs.run("taskset", "-c", 0, "./sonant", "analyze", file, "-o", out, "--force"))
                .add("theirs", () -> Programs.run("taskset", "-c", 0, java, "-cp", classes, OneLine.class.getName()))
                .run(3 * ROUNDS);
        table.row(
                "One file of 3 s, one core",
                best.get("ours"),
                "a JVM that prints one line",
                best.get("theirs"),
                best.get("theirs") / best.get("ours"));
    }

    /** The seconds of one run into an empty folder. */
    static double analyze(int cores, Path input, Object... options) {
        return analyze(OURS, cores, input, options);
    }

    private static double analyze(String sonant, int cores, Path input, Object... options) {
        List<Object> command = new ArrayList<>(List.of("taskset", "-c", "0-" + (cores - 1), sonant, "analyze", input));
        command.addAll(List.of("-o", Programs.emptyFolder("out")));
        command.addAll(List.of(options));
        return new Race()
                .add("run", () -> Programs.run(command.toArray()))
                .run(1)
                .get("run");
    }

    /** The least that a Java program can do. */
    public static final class OneLine {
        private OneLine() {}

        public static void main(String[] arguments) {
            System.out.println("hello");
        }
    }
}
