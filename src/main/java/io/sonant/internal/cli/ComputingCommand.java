package io.sonant.internal.cli;

import io.sonant.data.BackendChoice;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.select.Backends;
import picocli.CommandLine.Option;

/** A command that computes: it chooses a back end, says which, and frees it afterwards. */
abstract class ComputingCommand extends BaseCommand {
    @Option(names = "--backend", order = 990, paramLabel = "NAME", description = "auto (the default), cpu or cuda.")
    BackendChoice backend = BackendChoice.AUTO;

    @Option(names = "--device", order = 991, paramLabel = "N", description = "The GPU, counted from 0.")
    int device;

    @Option(names = "--threads", order = 992, paramLabel = "N", description = "Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    /** Does the work, and returns the exit status. */
    abstract int run(Engine engine);

    @Override
    final int run() {
        Workers workers = new Workers(threads);
        Backends.Selection selection = Backends.select(backend, device);
        try (Engine engine = new Engine(selection.backend(), workers)) {
            terminal().line(selection.reason());
            return run(engine);
        }
    }
}
