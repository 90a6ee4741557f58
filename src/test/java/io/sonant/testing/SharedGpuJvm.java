package io.sonant.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sonant.internal.compute.cuda.CudaBackend;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import jcuda.driver.JCudaDriver;

/**
 * A child JVM that runs one main class after another on the emulated GPU, because starting a JVM costs more than most
 * scenarios. The emulator restarts around each, with new settings, fresh devices and a check for leaks. The child ends
 * with its parent, which closes its input.
 */
final class SharedGpuJvm {
    private static final String END = "\0";

    private final Path restart;
    private final Path counters;
    private final Path err;
    private final Process process;
    private final BufferedReader out;

    /** Starts a command that runs this class. */
    SharedGpuJvm(ProcessBuilder command) throws IOException {
        Path folder = Files.createTempDirectory("emulated-gpu");
        restart = folder.resolve("restart");
        counters = folder.resolve("counters");
        err = folder.resolve("err");
        for (Path made : new Path[] {folder, restart, counters, err}) {
            made.toFile().deleteOnExit();
        }
        command.environment().put("SONANT_EMULATOR_RESTART", restart.toString());
        command.environment().put("SONANT_EMULATOR_COUNTERS", counters.toString());
        process = command.redirectError(ProcessBuilder.Redirect.appendTo(err.toFile()))
                .start();
        out = process.inputReader(UTF_8);
    }

    /** Takes a line for each run: the class and its arguments, between tabs. */
    public static void main(String[] none) throws IOException, ReflectiveOperationException {
        CudaBackend.deviceCount(); // Loads the driver as the product does.
        System.out.println(END + 0);
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line; (line = in.readLine()) != null; ) {
            String[] words = line.split("\t", -1);
            Method main = Class.forName(words[0]).getMethod("main", String[].class);
            main.setAccessible(true);
            int status = 0;
            JCudaDriver.cuInit(0);
            try {
                main.invoke(null, (Object) Arrays.copyOfRange(words, 1, words.length));
            } catch (InvocationTargetException e) {
                e.getCause().printStackTrace();
                status = 1;
            }
            Files.writeString(Path.of(System.getenv("SONANT_EMULATOR_RESTART")), "");
            JCudaDriver.cuInit(0);
            System.out.println(END + status);
        }
        // The parent has deleted the folder for the counters.
        Runtime.getRuntime().halt(0);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Waits until the child is ready for its first run. */
    SharedGpuJvm started() throws IOException {
        awaitEnd(new StringBuilder());
        return this;
    }

    /** Runs a main class under settings, which are lines of NAME=value. */
    EmulatedGpu.Run run(String settings, Class<?> main, String... arguments) throws IOException {
        Files.writeString(err, "");
        Files.writeString(restart, settings);
        process.outputWriter(UTF_8)
                .append(main.getName() + "\t" + String.join("\t", arguments) + "\n")
                .flush();
        StringBuilder printed = new StringBuilder();
        int status = awaitEnd(printed);
        return new EmulatedGpu.Run(
                status, printed.toString(), Files.readString(err), EmulatedGpu.readCounters(counters));
    }

    private int awaitEnd(StringBuilder printed) throws IOException {
        CompletableFuture<Void> watchdog = CompletableFuture.runAsync(
                process::destroyForcibly,
                CompletableFuture.delayedExecutor(EmulatedGpu.TIMEOUT_MINUTES, TimeUnit.MINUTES));
        try {
            for (String line; (line = out.readLine()) != null; printed.append(line + "\n")) {
                if (line.startsWith(END)) {
                    return Integer.parseInt(line.substring(END.length()));
                }
            }
        } finally {
            watchdog.cancel(false);
        }
        throw new AssertionError("the JVM crashed or hung, with status "
                + process.onExit().join().exitValue() + ":\n" + printed + Files.readString(err));
    }
}
