package io.sonant.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/**
 * Runs commands on the emulated GPU of {@code ci/emulated-gpu}. They are child processes because the loader reads its
 * library path, and the emulator its settings, once. Instances are immutable.
 */
public final class EmulatedGpu {
    static final int TIMEOUT_MINUTES = 10;

    private static final Path WRAPPER = Path.of("ci/with-emulated-gpu").toAbsolutePath();
    private static final String PREFIX = "SONANT_EMULATOR_";
    private static final Map<Map<String, String>, SharedGpuJvm> SHARED = new HashMap<>();

    private final Map<String, String> environment;

    private EmulatedGpu(Map<String, String> environment) {
        this.environment = environment;
    }

    /** What a command did. The counters are empty if it never called the emulator. */
    public record Run(int status, String out, String err, Map<String, Long> counters) {
        /** A counter such as {@code launches} or {@code bytes_down}; 0 if nothing was counted. */
        public long counter(String name) {
            return counters.getOrDefault(name, 0L);
        }

        /** The violations and leaks that the emulator reported. */
        public List<String> findings() {
            return err.lines().filter(line -> line.startsWith("emulated-gpu: ")).toList();
        }

        /** Asserts that the command succeeded, broke no rule and leaked nothing. */
        public Run assertClean() {
            assertThat(findings()).isEmpty();
            assertThat(status).as("exit status, after%n%s%s", out, err).isZero();
            return this;
        }
    }

    /** Whether this machine can build the emulator. */
    public static boolean isAvailable() {
        return Tools.PRESENT;
    }

    /** The emulator with no faults. Where it cannot be built the test is skipped by name, or fails in CI. */
    public static EmulatedGpu require() {
        SharedData.require(isAvailable(), "the emulated GPU needs x86-64 Linux, g++, libfftw3-dev and liblapacke-dev");
        return new EmulatedGpu(Map.of());
    }

    /** Adds a setting or a fault, named without its prefix: {@code with("LOST_AT", 3)}. */
    public EmulatedGpu with(String setting, Object value) {
        return env(PREFIX + setting, value);
    }

    /** Adds any environment variable. */
    public EmulatedGpu env(String name, Object value) {
        Map<String, String> extended = new HashMap<>(environment);
        extended.put(name, value.toString());
        return new EmulatedGpu(extended);
    }

    /** Runs a main class in a new JVM, on the plain CPU path. */
    public Run runJava(Class<?> main, String... arguments) {
        return runJava(List.of(), main, arguments);
    }

    /** The same with more options for the JVM, which may name another class path. */
    public Run runJava(List<String> options, Class<?> main, String... arguments) {
        return run(javaCommand(options, main, arguments));
    }

    /** Runs a main class that does not exit, in a JVM that earlier runs may have used. Findings leave the status 0. */
    public Run runShared(Class<?> main, String... arguments) {
        Map<String, String> others = new HashMap<>(environment);
        // The wrapper reads DRIVER_ONLY, before the JVM starts.
        others.keySet().removeIf(name -> name.startsWith(PREFIX) && !name.equals(PREFIX + "DRIVER_ONLY"));
        StringBuilder settings = new StringBuilder();
        environment.forEach((name, value) -> settings.append(name.startsWith(PREFIX) ? name + "=" + value + "\n" : ""));
        synchronized (SHARED) {
            try {
                if (!SHARED.containsKey(others) || !SHARED.get(others).isAlive()) {
                    ProcessBuilder command = wrapped(others, javaCommand(List.of(), SharedGpuJvm.class));
                    SHARED.put(others, new SharedGpuJvm(command).started());
                }
                return SHARED.get(others).run(settings.toString(), main, arguments);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Without the vector module, which slows a JVM's start. */
    private static String[] javaCommand(List<String> options, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-ea",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(ChildJvm.SHORT_RUN);
        command.add("--enable-native-access=ALL-UNNAMED");
        command.addAll(options);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        return command.toArray(String[]::new);
    }

    /** Runs a command, building the emulator first if need be. */
    public Run run(String... command) {
        try {
            Path out = Files.createTempFile("emulated-gpu", ".out");
            Path err = Files.createTempFile("emulated-gpu", ".err");
            Path counters = Files.createTempFile("emulated-gpu", ".counters");
            try {
                ProcessBuilder builder = wrapped(environment, command);
                builder.environment().put(PREFIX + "COUNTERS", counters.toString());
                int status = await(builder.redirectOutput(out.toFile()).redirectError(err.toFile()));
                return new Run(status, Files.readString(out), Files.readString(err), readCounters(counters));
            } finally {
                for (Path file : List.of(out, err, counters)) {
                    Files.delete(file);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ProcessBuilder wrapped(Map<String, String> environment, String... command) {
        ProcessBuilder builder = new ProcessBuilder(WRAPPER.toString());
        builder.command().addAll(List.of(command));
        builder.environment().keySet().removeIf(name -> name.startsWith(PREFIX));
        builder.environment().putAll(environment);
        return builder;
    }

    private static int await(ProcessBuilder builder) throws IOException {
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
                throw new AssertionError("still running after " + TIMEOUT_MINUTES + " minutes: " + builder.command());
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("interrupted", e);
        } finally {
            process.destroyForcibly();
        }
    }

    static Map<String, Long> readCounters(Path file) throws IOException {
        Map<String, Long> counters = new TreeMap<>();
        for (String line : Files.readAllLines(file)) {
            int equals = line.indexOf('=');
            counters.put(line.substring(0, equals), Long.parseLong(line.substring(equals + 1)));
        }
        return counters;
    }

    private static final class Tools {
        static final boolean PRESENT = check();

        private static boolean check() {
            try {
                String build = WRAPPER.resolveSibling("emulated-gpu/build").toString();
                return File.separatorChar == '/'
                        && await(new ProcessBuilder(build, "--check").redirectError(ProcessBuilder.Redirect.DISCARD))
                                == 0;
            } catch (IOException noShell) {
                return false;
            }
        }
    }
}
