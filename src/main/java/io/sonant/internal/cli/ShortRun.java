package io.sonant.internal.cli;

import io.sonant.internal.io.files.Endings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.IExecutionStrategy;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;

/**
 * Runs a command, on the plain kernels if it has only a little sound to read. They give the same bits, and are done before
 * the vector kernels would be compiled. The choice holds for the whole process, so only {@link Main#main} makes it.
 */
final class ShortRun implements IExecutionStrategy {
    private static final String KERNELS = "sonant.simd";

    /** Half a minute at 16 kHz, on which the two kinds of kernel take about the same time. */
    private static final long MOST_BYTES = 1_000_000;

    /** With these, the size of the inputs says little about the work. */
    private static final List<String> MORE_WORK = List.of("--list", "--copies", "--method", "--hop-samples");

    @Override
    public int execute(ParseResult call) {
        ParseResult command = call.subcommand();
        if (command != null
                && isShort(command)
                && System.getProperty(KERNELS) == null
                && !"0".equals(System.getenv("SONANT_SHORT_RUN"))) {
            System.setProperty(KERNELS, "short-run");
        }
        return new RunLast().execute(call);
    }

    static boolean isShort(ParseResult command) {
        for (String option : MORE_WORK) {
            if (command.hasMatchedOption(option)) {
                return false;
            }
        }
        long bytes = 0;
        for (PositionalParamSpec inputs : command.matchedPositionalsSet()) {
            for (String input : inputs.originalStringValues()) {
                if (!Endings.isAudio(input) || !Files.isRegularFile(Path.of(input))) {
                    return false;
                }
                bytes += Path.of(input).toFile().length();
            }
        }
        return bytes > 0 && bytes < MOST_BYTES && !command.commandSpec().name().equals("spectrogram");
    }
}
