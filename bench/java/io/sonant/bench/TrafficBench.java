package io.sonant.bench;

import io.sonant.internal.cli.Main;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.testing.EmulatedGpu;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the emulated GPU counts in {@code sonant analyze}, and the speed that those counts would allow a card: {@code
 * bench/run traffic SPEECH.wav}. The speeds are estimates. Nothing here is timed.
 */
public final class TrafficBench {
    private static final String ALL = "f0,envelope,aperiodicity,mcep";
    private static final List<Job> JOBS = List.of(
            new Job("tandem-straight", "f0,mcep,bap"),
            new Job("tandem-straight", ALL),
            new Job("multi-frame", ALL),
            new Job("sdce-mfa", ALL));

    // The assumed card: 60 multiprocessors at 1.5 GHz.
    private static final double CYCLES_PER_SECOND = 60 * 1.5e9;
    private static final double WARP_INSTRUCTIONS_PER_CYCLE = 2;
    private static final double MEMORY_BYTES_PER_SECOND = 400e9;
    private static final double BUS_BYTES_PER_SECOND = 12e9;

    /** Most accesses to shared memory are of 8 bytes a thread, which takes a warp two cycles. */
    private static final double CYCLES_PER_SHARED_ACCESS = 2;

    private TrafficBench() {}

    private record Job(String method, String features) {
        @Override
        public String toString() {
            return "`" + method + "`, " + (features.equals(ALL) ? "four features" : "`" + features + "`");
        }
    }

    private record Counts(Job job, EmulatedGpu.Run run, long outputBytes, double seconds) {
        double perSecond(String counter) {
            return run.counter(counter) / seconds;
        }

        double perOutput(String counter) {
            return (double) run.counter(counter) / outputBytes;
        }
    }

    /** Takes a recording of a few seconds. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 1) {
            System.err.println("usage: bench/run traffic SPEECH.wav");
            System.exit(2);
        }
        List<Counts> all = new ArrayList<>();
        try (Signal signal = AudioInput.mono(Path.of(arguments[0]))) {
            for (Job job : JOBS) {
                double seconds = (double) signal.length() / signal.rate();
                // A first run also counts the self-test, whose outcome is then remembered.
                count(job, arguments[0], seconds);
                all.add(count(job, arguments[0], seconds));
            }
        }
        printCounts(all);
        printEstimate(all);
    }

    private static Counts count(Job job, String speech, double seconds) throws IOException {
        Path out = Files.createTempDirectory("sonant-traffic");
        EmulatedGpu.Run run = EmulatedGpu.require()
                .with("DRIVER_ONLY", 1)
                .runJava(
                        Main.class,
                        "analyze",
                        speech,
                        "-o",
                        out.toString(),
                        "--backend",
                        "cuda",
                        "--method",
                        job.method(),
                        "--features",
                        job.features())
                .assertClean();
        long bytes = 0;
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.toList()) {
                bytes += file.toString().endsWith(".npy") ? Files.size(file) : 0;
                Files.delete(file);
            }
        }
        Files.delete(out);
        return new Counts(job, run, bytes, seconds);
    }

    private static void printCounts(List<Counts> all) {
        Table table = new Table(
                "Emulated counts for a second of sound",
                "Job",
                "Up, kB",
                "Down, kB",
                "Down / output",
                "Device memory, MB",
                "Device memory / output",
                "Instructions, millions",
                "Bank conflicts, %",
                "Uncoalesced, %");
        for (Counts counts : all) {
            table.row(
                    counts.job(),
                    Math.round(counts.perSecond("bytes_up") / 1e3),
                    Math.round(counts.perSecond("bytes_down") / 1e3),
                    counts.perOutput("bytes_down"),
                    counts.perSecond("global_bytes") / 1e6,
                    counts.perOutput("global_bytes"),
                    counts.perSecond("instructions") / 1e6,
                    100 * counts.perSecond("bank_conflicts") / counts.perSecond("shared_accesses"),
                    100 * counts.perSecond("uncoalesced_accesses") / counts.perSecond("global_accesses"));
        }
    }

    private static void printEstimate(List<Counts> all) {
        Table table = new Table(
                "Estimated ceilings, in times real time",
                "Job",
                "Instructions",
                "Shared memory",
                "Device memory",
                "Bus");
        for (Counts counts : all) {
            double sharedCycles =
                    CYCLES_PER_SHARED_ACCESS * counts.perSecond("shared_accesses") + counts.perSecond("bank_conflicts");
            table.row(
                    counts.job(),
                    rough(WARP_INSTRUCTIONS_PER_CYCLE * CYCLES_PER_SECOND / counts.perSecond("instructions")),
                    rough(CYCLES_PER_SECOND / sharedCycles),
                    rough(MEMORY_BYTES_PER_SECOND / counts.perSecond("global_bytes")),
                    rough(BUS_BYTES_PER_SECOND / (counts.perSecond("bytes_up") + counts.perSecond("bytes_down"))));
        }
    }

    /** To two significant digits. */
    private static long rough(double value) {
        double unit = Math.pow(10, Math.floor(Math.log10(value)) - 1);
        return Math.round(Math.round(value / unit) * unit);
    }
}
