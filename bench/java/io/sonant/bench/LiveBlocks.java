package io.sonant.bench;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.BackendChoice;
import io.sonant.data.CrossOptions;
import io.sonant.data.Feature;
import io.sonant.data.LiveAnalyzer;
import io.sonant.data.LiveCross;
import io.sonant.data.LiveFrame;
import io.sonant.data.LiveShiftOptions;
import io.sonant.data.LiveShifter;
import io.sonant.testing.SharedData;
import java.lang.management.ManagementFactory;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Times every block of the live objects from the moment that they are returned, each in a new JVM on one core at 256 bits. */
public final class LiveBlocks {
    private static final int RATE = 48_000;
    private static final int BLOCK = 128;

    private LiveBlocks() {}

    static void print() {
        Table table = new Table(
                "Blocks of 128 samples at 48 kHz, on one core at 256 bits: % of their own duration",
                "Object", "Seconds to open", "Mean", "99.9 % are under", "Worst", "Bytes allocated");
        for (String kind : List.of("shift", "cross", "analyze")) {
            List<String> command = List.of(
                    "taskset",
                    "-c",
                    "0",
                    ProcessHandle.current().info().command().orElseThrow(),
                    "@src/dist/jvm.options",
                    "@src/dist/few-cores.options",
                    "@src/dist/live.options",
                    "-XX:UseAVX=2",
                    "-cp",
                    System.getProperty("java.class.path"),
                    LiveBlocks.class.getName(),
                    kind);
            table.row((Object[]) (kind + " " + Programs.run(command.toArray()).strip()).split(" "));
        }
    }

    /** Prints one object's row. */
    public static void main(String[] arguments) {
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            float[] voice = voices(sonant);
            float[] carrier = new float[voice.length];
            float[] output = new float[voice.length];
            sonant.liveCarrier(SharedData.path("audio/instruments/rain.wav"), RATE)
                    .read(carrier, 0, carrier.length);
            long start = System.nanoTime();
            IntConsumer block = switch (arguments[0]) {
                case "shift" -> {
                    LiveShifter shifter = sonant.liveShifter(
                            RATE,
                            LiveShiftOptions.builder()
                                    .semitones(-4)
                                    .scale("D:major")
                                    .build());
                    yield offset -> shifter.process(voice, output, offset, BLOCK);
                }
                case "cross" -> {
                    LiveCross cross = sonant.liveCross(RATE, CrossOptions.defaults());
                    yield offset -> cross.process(voice, carrier, output, offset, BLOCK);
                }
                default -> {
                    LiveAnalyzer analyzer = sonant.liveAnalyzer(
                            RATE,
                            AnalysisOptions.builder()
                                    .features(Feature.ENVELOPE, Feature.MCEP, Feature.BAP)
                                    .build());
                    Consumer<LiveFrame> keep = frame -> output[(int) frame.index()] = frame.f0();
                    yield offset -> analyzer.process(voice, offset, BLOCK, keep);
                }
            };
            time(block, voice.length / BLOCK, (System.nanoTime() - start) / 1e9);
        }
    }

    private static void time(IntConsumer block, int blocks, double secondsToOpen) {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] shares = new double[blocks];
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < blocks; i++) {
            long start = System.nanoTime();
            block.accept(i * BLOCK);
            shares[i] = 100 * (System.nanoTime() - start) / (1e9 * BLOCK / RATE);
        }
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        double mean = Arrays.stream(shares).average().orElseThrow();
        Arrays.sort(shares);
        System.out.printf(
                Locale.ROOT,
                "%.1f %.1f %.1f %.1f %d%n",
                secondsToOpen,
                mean,
                shares[(int) (0.999 * blocks)],
                shares[blocks - 1],
                allocated);
    }

    /** All recordings of speech and of singing, one after the other. */
    private static float[] voices(Sonant sonant) {
        List<float[]> sounds = Stream.of("speech", "singing")
                .flatMap(kind -> SharedData.recordings(kind).stream())
                .map(file -> sonant.resample(sonant.read(file), RATE).mono())
                .toList();
        FloatBuffer all = FloatBuffer.allocate(
                sounds.stream().mapToInt(sound -> sound.length).sum());
        sounds.forEach(all::put);
        return all.array();
    }
}
