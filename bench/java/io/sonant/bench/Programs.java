package io.sonant.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs other programs for the benchmarks, and gives them a folder to work in. */
public final class Programs {

    private Programs() {}

    /** Runs a command to its end and returns what it printed; a failure stops the benchmark. */
    public static String run(Object... command) {
        return run(Map.of(), command);
    }

    static String run(Map<String, String> environment, Object... command) {
        List<String> words = Arrays.stream(command).map(String::valueOf).toList();
        ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
        // These favour WORLD inside this process; another program runs as a user would run it.
        builder.environment().keySet().removeIf(name -> name.startsWith("MALLOC_"));
        builder.environment().putAll(environment);
        try {
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(words + " failed:\n" + output);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Builds a program of {@code bench/c} for this processor. */
    static Path compile(String name, String... options) {
        Path program = emptyFolder(name).resolve(name);
        Stream<Object> command = Stream.of("gcc", "-O3", "-march=native", "bench/c/" + name + ".c", "-o", program);
        run(Stream.concat(command, Arrays.stream(options)).toArray());
        return program;
    }

    /** A new, empty folder under {@code target/bench}. */
    public static Path emptyFolder(String name) {
        Path folder = Path.of("target", "bench", name);
        try {
            if (Files.exists(folder)) {
                try (Stream<Path> files = Files.walk(folder)) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                }
            }
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
