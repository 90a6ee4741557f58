package io.sonant.bench;

import io.sonant.data.SampleFormat;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.dsp.SignalBuilder;
import io.sonant.internal.io.audio.WavOutput;
import io.sonant.internal.io.npy.NpyReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Whether time and memory stay in proportion, under a heap of 256 MB: long files, an array over 2 GB, and many files.
 * Name {@code long}, {@code large} or {@code many} to run only those.
 */
public final class ScaleBench {
    private static final int RATE = 16_000;
    private static final Pattern HEAP_AFTER_COLLECTION = Pattern.compile("->(\\d+)M\\(");

    private ScaleBench() {}

    public static void main(String[] arguments) throws IOException {
        List<String> parts = arguments.length > 0 ? List.of(arguments) : List.of("long", "large", "many");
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
        Programs.emptyFolder("in");
        Programs.emptyFolder("out");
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
