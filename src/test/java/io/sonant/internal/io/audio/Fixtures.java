package io.sonant.internal.io.audio;

import static org.assertj.core.api.Assertions.assertThat;

import io.sonant.data.Audio;
import io.sonant.testing.SharedData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** Files and outside tools for the readers' tests. */
public final class Fixtures {
    private Fixtures() {}

    /** A temporary file for a property, which cannot use JUnit's TempDir. */
    public record Scratch(Path path) implements AutoCloseable {
        public static Scratch of(byte[] content) throws IOException {
            return new Scratch(Files.write(Files.createTempFile("sonant-test-", ".bin"), content));
        }

        @Override
        public void close() throws IOException {
            Files.deleteIfExists(path);
        }
    }

    /** Tones with some noise, on the 16-bit grid so that every format holds them exactly. */
    static Audio sound(int channels, int length, int rate) {
        Random random = new Random(length);
        float[][] samples = new float[channels][length];
        for (int c = 0; c < channels; c++) {
            for (int i = 0; i < length; i++) {
                samples[c][i] = Math.round(12_000 * Math.sin(0.05 * i + 0.1 * c) + 50 * random.nextGaussian()) / 32768f;
            }
        }
        return Audio.of(samples, rate);
    }

    /** Reads a file that must give no warning. */
    static Audio readClean(Path path) {
        return AudioInput.read(path, warning -> {
            throw new AssertionError(warning);
        });
    }

    static void assertSame(Audio actual, Audio expected) {
        assertThat(actual).hasToString(expected.toString());
        for (int c = 0; c < expected.channels(); c++) {
            assertThat(Arrays.mismatch(actual.channel(c), expected.channel(c))).isEqualTo(-1);
        }
    }

    /** Runs a script with the system's Python, which the distribution's NumPy belongs to. */
    public static void runPython(String script, Path argument) {
        String python = "/usr/bin/python3";
        byte[] found =
                run(python, "-c", "import importlib.util as u; print('yes' if u.find_spec('numpy') else '', end='')");
        SharedData.require(found.length > 0, "NumPy is not installed");
        run(python, "-c", script, argument);
    }

    /** Runs a tool and returns its output, which it writes to a pipe. */
    public static byte[] run(Object... command) {
        SharedData.requireLinuxTools();
        Process process;
        try {
            process = new ProcessBuilder(
                            Arrays.stream(command).map(String::valueOf).toList())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            SharedData.require(false, command[0] + " is not installed");
            throw new UncheckedIOException(e);
        }
        try {
            byte[] output = process.getInputStream().readAllBytes();
            assertThat(process.onExit().join().exitValue())
                    .as(Arrays.toString(command))
                    .isZero();
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
