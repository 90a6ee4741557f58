package io.sonant.bench;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.CorpusOptions;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.Feature;
import io.sonant.testing.SharedData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The CPU time that is left when the device costs nothing: {@code bench/run host [SPEECH.wav...]}. The real host code runs on
 * the emulated GPU, which computes each launch once and from then on only replays what came down. That copy, and the
 * emulated driver's calls, count as the host's time.
 */
public final class HostBench {
    private static final int ROUNDS = 8;

    /** The replayed runs are so quick that the JIT compiler needs many to see them. */
    private static final int WARMING_ROUNDS = 150;

    /** The sound in a round, as copies of the recording. */
    private static final double ROUND_SECONDS = 60;

    /** Files cost the same whatever their length, so there is a short one and a long one. */
    private static final List<String> SPEECH = List.of("arctic_a0009.wav", "libri-1088-134315-0000.wav");

    private final Table table;
    private final Sonant cpu;
    private final Sonant free;
    private final Path folder;
    private final Path speech;
    private int runs;

    private HostBench(Sonant cpu, Sonant free, Path folder, Path speech) {
        table = new Table(
                speech.getFileName() + ": CPU time in microseconds for a second of sound, warm, one thread",
                "Work",
                "CPU path",
                "Host's share",
                "Ratio");
        this.folder = folder;
        this.speech = speech;
        this.cpu = cpu;
        this.free = free;
    }

    /** Takes recordings of some seconds, or else two of the test data. */
    public static void main(String[] arguments) throws IOException {
        if (!"1".equals(System.getenv("SONANT_EMULATOR_REPLAY"))) {
            System.err.println("usage: bench/run host [SPEECH.wav...]");
            System.exit(2);
        }
        List<Path> recordings = arguments.length > 0
                ? Stream.of(arguments).map(Path::of).toList()
                : SPEECH.stream()
                        .map(name -> SharedData.path("audio/speech/" + name))
                        .toList();
        for (Path speech : recordings) {
            measure(speech);
        }
    }

    private static void measure(Path speech) throws IOException {
        Path folder = Files.createTempDirectory("sonant-host");
        try (Sonant cpu = Sonant.builder().backend(BackendChoice.CPU).threads(1).build();
                Sonant free =
                        Sonant.builder().backend(BackendChoice.CUDA).threads(1).build()) {
            new HostBench(cpu, free, folder, speech).run();
        } finally {
            delete(folder);
        }
    }

    private void run() throws IOException {
        Audio audio = cpu.read(speech);
        int copies = (int) Math.ceil(ROUND_SECONDS / audio.seconds());
        Path inputs = Files.createDirectory(folder.resolve("in"));
        for (int copy = 0; copy < copies; copy++) {
            Files.copy(speech, inputs.resolve(copy + "-" + speech.getFileName()));
        }
        // Replacing files would cost the file system more than a user's run into a new folder does.
        Supplier<CorpusOptions> files = () -> CorpusOptions.of(List.of(inputs), folder.resolve("out" + runs++));
        AnalysisOptions coded = AnalysisOptions.builder()
                .features(Feature.F0, Feature.MCEP, Feature.BAP)
                .build();
        AnalysisOptions exact =
                AnalysisOptions.builder().method(EnvelopeMethod.MULTI_FRAME).build();
        AnalysisOptions withF0 =
                exact.toBuilder().f0(cpu.analyze(audio, coded).f0Track()).build();

        double seconds = copies * audio.seconds();
        race("`f0,mcep,bap`, reading and writing included", seconds, sonant -> sonant.analyze(files.get(), coded));
        race("`multi-frame`, F0 given, in memory", seconds, sonant -> {
            for (int copy = 0; copy < copies; copy++) {
                sonant.analyze(audio, withF0, block -> {});
            }
        });
        race("`multi-frame`, F0, reading and writing included", seconds, sonant -> sonant.analyze(files.get(), exact));
    }

    private void race(String name, double seconds, Consumer<Sonant> work) {
        for (int round = 0; round < WARMING_ROUNDS; round++) {
            work.accept(free);
            deleteResults();
        }
        Map<String, Double> best = new Race(HostBench::cpuNanos)
                .add("cpu", () -> work.accept(cpu))
                .add("host", () -> work.accept(free))
                .run(ROUNDS);
        deleteResults();
        table.row(
                name,
                Math.round(1e6 * best.get("cpu") / seconds),
                Math.round(1e6 * best.get("host") / seconds),
                best.get("cpu") / best.get("host"));
    }

    private void deleteResults() {
        while (runs > 0) {
            delete(folder.resolve("out" + --runs));
        }
    }

    private static void delete(Path tree) {
        try (Stream<Path> paths = Files.walk(tree)) {
            paths.sorted(Comparator.reverseOrder())
                    .forEach(path -> path.toFile().delete());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Of all Java threads, in the program and in the kernel, and of the collector. */
    private static long cpuNanos() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long nanos = 0;
        for (long thread : threads.getAllThreadIds()) {
            nanos += threads.getThreadCpuTime(thread);
        }
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            nanos += collector.getCollectionTime() * 1_000_000;
        }
        return nanos;
    }
}
