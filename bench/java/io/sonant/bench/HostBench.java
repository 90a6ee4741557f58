package io.sonant.bench;

import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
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
import java.util.function.BiConsumer;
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

    private static final int CPU_WARMING_STEP = 5;

    /** The sound in a round, as copies of the recording. With more, their pieces meet in too many orders, and each is emulated. */
    private static final double ROUND_SECONDS = 30;

    /** Files cost the same whatever their length, so there is a short one and a long one. */
    private static final List<String> SPEECH = List.of("arctic_a0009.wav", "libri-1088-134315-0000.wav");

    private final BiConsumer<Path, Path> release;
    private final BiConsumer<Path, Path> cpu = new ReleaseLibrary.MainJob("CPU");
    private final ReleaseLibrary.MainJob free = new ReleaseLibrary.MainJob("CUDA");
    private final Table table = new Table(
            "`f0,mcep,bap` with its files: CPU time in microseconds for a second of sound, warm, one thread",
            "Seconds a file",
            "CPU path",
            "Release 62e4876",
            "Host's share",
            "The release over the host");
    private int runs;

    private HostBench() throws Exception {
        release = new ReleaseLibrary().mainJob();
    }

    /** Takes recordings of some seconds, or else two of the test data. */
    public static void main(String[] arguments) throws Exception {
        if (!"1".equals(System.getenv("SONANT_EMULATOR_REPLAY"))) {
            System.err.println("usage: bench/run host [SPEECH.wav...]");
            System.exit(2);
        }
        List<Path> recordings = arguments.length > 0
                ? Stream.of(arguments).map(Path::of).toList()
                : SPEECH.stream()
                        .map(name -> SharedData.path("audio/speech/" + name))
                        .toList();
        HostBench bench = new HostBench();
        for (Path speech : recordings) {
            Path folder = Files.createTempDirectory("sonant-host");
            try {
                bench.measure(speech, folder);
            } finally {
                delete(folder);
            }
        }
        bench.free.close();
    }

    private void measure(Path speech, Path folder) throws IOException {
        double seconds;
        try (Signal sound = AudioInput.mono(speech)) {
            seconds = (double) sound.length() / sound.rate();
        }
        int copies = (int) Math.ceil(ROUND_SECONDS / seconds);
        Path inputs = Files.createDirectory(folder.resolve("in"));
        for (int copy = 0; copy < copies; copy++) {
            Files.copy(speech, inputs.resolve(copy + "-" + speech.getFileName()));
        }
        for (int round = 0; round < WARMING_ROUNDS; round++) {
            free.accept(inputs, folder.resolve("warm"));
            if (round % CPU_WARMING_STEP == 0) {
                cpu.accept(inputs, folder.resolve("warm/cpu"));
                release.accept(inputs, folder.resolve("warm/release"));
            }
            delete(folder.resolve("warm"));
        }
        // Replacing files would cost the file system more than a user's run into a new folder does.
        Map<String, Double> best = new Race(HostBench::cpuNanos)
                .add("cpu", () -> cpu.accept(inputs, folder.resolve("out" + runs++)))
                .add("release", () -> release.accept(inputs, folder.resolve("out" + runs++)))
                .add("host", () -> free.accept(inputs, folder.resolve("out" + runs++)))
                .run(ROUNDS);
        double scale = 1e6 / (copies * seconds);
        table.row(
                seconds,
                Math.round(scale * best.get("cpu")),
                Math.round(scale * best.get("release")),
                Math.round(scale * best.get("host")),
                best.get("release") / best.get("host"));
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
