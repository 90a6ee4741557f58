package io.sonant.bench;

import io.sonant.Sonant;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.BackendChoice;
import io.sonant.data.CorpusOptions;
import io.sonant.data.Feature;
import io.sonant.data.SampleFormat;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.SignalBuilder;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.npy.NpyReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Whether time and memory stay in proportion, under a heap of 256 MB: long files, an array over 2 GB, and many files.
 * Name {@code long}, {@code large}, {@code many} or {@code serial} to run only those.
 */
public final class ScaleBench {
    private static final int RATE = 16_000;
    private static final Pattern HEAP_AFTER_COLLECTION = Pattern.compile("->(\\d+)M\\(");

    private ScaleBench() {}

    public static void main(String[] arguments) throws IOException {
        List<String> parts = arguments.length > 0 ? List.of(arguments) : List.of("long", "large", "many", "serial");
        Programs.run("./sonant", "--version");
        List<float[]> speech = ProcessBench.speech();
        Table table = new Table(
                "analyze on all cores with -Xmx256m, 16 kHz",
                "Input",
                "seconds",
                "times real time",
                "most heap after a collection (MB)");
        if (parts.contains("long")) {
            analyze(table, "6 minutes", longFile(speech, 6), 360);
            analyze(table, "1 hour", longFile(speech, 60), 3600);
        }
        if (parts.contains("large")) {
            Path out = analyze(table, "1 hour at a hop of 3 ms", longFile(speech, 60), 3600, "--hop-ms", 3);
            checkLastRow(out.resolve("long.envelope.npy"));
        }
        for (int files : parts.contains("many") ? List.of(2000, 20_000) : List.<Integer>of()) {
            Path in = Programs.emptyFolder("in");
            for (int i = 0; i < files; i++) {
                float[] halfSecond = Arrays.copyOfRange(speech.get(i % speech.size()), RATE / 2, RATE);
                ProcessBench.write(in.resolve(i / 500 + "/" + i + ".wav"), halfSecond, RATE);
            }
            analyze(table, files + " files of 0.5 s", in, files / 2.0);
        }
        if (parts.contains("serial")) {
            serialShares(speech);
        }
        Programs.emptyFolder("in");
        Programs.emptyFolder("out");
    }

    /** On two threads, the time in which one of them waits is the time in which the other works alone. */
    private static void serialShares(List<float[]> speech) {
        Table table = new Table(
                "f0,mcep,bap on two threads, warm", "Input", "Share of the work that one thread does alone, %");
        AnalysisOptions options = AnalysisOptions.builder()
                .features(Feature.F0, Feature.MCEP, Feature.BAP)
                .build();
        try (Sonant sonant =
                Sonant.builder().backend(BackendChoice.CPU).threads(2).build()) {
            Path in = Programs.emptyFolder("in");
            for (int i = 0; i < 720; i++) {
                ProcessBench.write(in.resolve(i + ".wav"), speech.get(i % speech.size()), RATE);
            }
            table.row("720 short files", serialShare(sonant, in, options));
            table.row("One file of an hour", serialShare(sonant, longFile(speech, 60), options));
        }
    }

    private static double serialShare(Sonant sonant, Path input, AnalysisOptions options) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        threads.setThreadContentionMonitoringEnabled(true);
        LongSupplier waitedMs = () -> Stream.of(threads.dumpAllThreads(false, false))
                .filter(thread -> thread.getThreadName().matches("main|sonant-worker-.*"))
                .mapToLong(thread -> thread.getWaitedTime() + thread.getBlockedTime())
                .sum();
        double least = 100;
        for (int round = 0; round < 3; round++) {
            CorpusOptions corpus = CorpusOptions.of(List.of(input), Programs.emptyFolder("out"));
            long before = waitedMs.getAsLong();
            long start = System.nanoTime();
            sonant.analyze(corpus, options);
            double bothMs = 2 * (System.nanoTime() - start) / 1e6;
            long waited = waitedMs.getAsLong() - before;
            least = Math.min(least, 100 * waited / (bothMs - waited));
        }
        return least;
    }

    private static Path longFile(List<float[]> speech, int minutes) {
        Path file = Programs.emptyFolder("in").resolve("long.wav");
        long length = 60L * minutes * RATE;
        try (SignalBuilder builder = new SignalBuilder(RATE, length)) {
            for (int i = 0; builder.length() < length; i++) {
                float[] take = speech.get(i % speech.size());
                builder.append(take, 0, (int) Math.min(take.length, length - builder.length()));
            }
            try (Signal signal = builder.build()) {
                WavOutput.write(file, signal, SampleFormat.PCM_16, warning -> {});
            }
        }
        return file;
    }

    private static Path analyze(Table table, String name, Path input, double audioSeconds, Object... options) {
        Path out = Programs.emptyFolder("out");
        Object[] command = Arrays.copyOf(new Object[] {"./sonant", "analyze", input, "-o", out}, 5 + options.length);
        System.arraycopy(options, 0, command, 5, options.length);
        long start = System.nanoTime();
        String log = Programs.run(Map.of("JAVA_TOOL_OPTIONS", "-Xmx256m", "SONANT_JAVA_OPTIONS", "-Xlog:gc"), command);
        double seconds = (System.nanoTime() - start) / 1e9;
        int heap = HEAP_AFTER_COLLECTION
                .matcher(log)
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .max()
                .orElse(0);
        table.row(name, seconds, Math.round(audioSeconds / seconds), heap);
        return out;
    }

    private static void checkLastRow(Path array) throws IOException {
        try (NpyReader reader = NpyReader.open(array)) {
            float[] row = new float[reader.columns()];
            reader.readRows(reader.rows() - 1, 1, row, 0);
            for (float value : row) {
                if (!(value > 0 && value < 1e3)) {
                    throw new IllegalStateException("the last row of " + array + " holds " + value);
                }
            }
            System.out.println("| Its envelope: " + reader.shapeText() + ", " + Files.size(array) + " bytes | | | |");
        }
    }
}
