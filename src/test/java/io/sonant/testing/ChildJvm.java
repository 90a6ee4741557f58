package io.sonant.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a main class in a new JVM, for what a JVM decides only once. */
public final class ChildJvm {
    /** For a run too short to gain from the optimising compiler, without which vectors are slow. */
    public static final List<String> SHORT_RUN = List.of("-XX:TieredStopAtLevel=1", "-Dsonant.simd=off");

    private ChildJvm() {}

    /** The exit status, and standard output and error together. */
    public record Result(int status, String output) {}

    /** The command line: this JVM's class path, unless the options give another. */
    public static String[] command(List<String> options, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(options);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        return command.toArray(String[]::new);
    }

    /** Runs a main class to its end. */
    public static Result run(List<String> options, Class<?> main, String... arguments) {
        return run(command(options, main, arguments));
    }

    /** Runs any command to its end. */
    public static Result run(String... command) {
        if (!command[0].startsWith(System.getProperty("java.home"))) {
            SharedData.requireLinuxTools();
        }
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Result(process.onExit().join().exitValue(), output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
