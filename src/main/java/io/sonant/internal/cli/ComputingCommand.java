package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.data.BackendChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that computes: it chooses a back end, says which, and frees it afterwards. */
abstract class ComputingCommand extends BaseCommand {
    @Option(names = "--backend", order = 990, paramLabel = "NAME", description = "auto (the default), cpu or cuda.")
    BackendChoice backend = BackendChoice.AUTO;

    @Option(names = "--device", order = 991, paramLabel = "N", description = "The GPU, counted from 0.")
    int device;

    @Option(
            names = "--threads",
            order = 992,
            paramLabel = "N",
            description = "Default: one for each core, and four more with a GPU.")
    @Nullable
    Integer threads;

    /** Does the work, and returns the exit status. */
    abstract int run(Sonant sonant);

    @Override
    final int threads() {
        return threads != null ? threads : Runtime.getRuntime().availableProcessors();
    }

    @Override
    final int run() {
        Sonant.Builder builder =
                Sonant.builder().backend(backend).device(device).warnings(this::warn);
        try (Sonant sonant = (threads == null ? builder : builder.threads(threads)).build()) {
            terminal().line(sonant.backendDescription());
            return run(sonant);
        }
    }
}
