package io.sonant.internal.cli;

import io.sonant.data.BackendChoice;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.select.Backends;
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
    abstract int run(Engine engine);

    @Override
    final int run() {
        Backends.Selection selection = Backends.select(backend, device);
        try (Engine engine = Engine.of(selection.backend(), threads)) {
            terminal().line(selection.reason());
            return run(engine);
        }
    }
}
