package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.BenchmarkResult;
import io.sonant.internal.io.results.Json;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.RunKeys;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonant benchmark}. */
@Command(name = "benchmark", description = "Check each GPU against the CPU, and time both.")
final class BenchmarkCommand extends BaseCommand {
    @Parameters(
            paramLabel = "INPUT",
            description = "Recordings, or folders of them, to time. Without any, a synthetic voice.")
    List<Path> inputs = List.of();

    @Option(names = "--json", description = "Print JSON in place of the table.")
    boolean json;

    @Override
    List<OptionTable> tables() {
        return List.of(RunKeys.TIMING);
    }

    @Override
    int run() {
        BenchmarkResult result =
                Sonant.benchmark(inputs, values(RunKeys.TIMING).get(RunKeys.SECONDS), terminal()::line);
        (json ? Json.pretty(result.toMap()) : result.toString()).lines().forEach(this::print);
        return result.agrees() ? DONE : WRONG_CALL;
    }
}
