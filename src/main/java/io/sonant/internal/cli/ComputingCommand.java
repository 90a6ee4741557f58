package io.sonant.internal.cli;

import io.sonant.Sonant;
import io.sonant.internal.options.OptionTable;
import io.sonant.internal.options.RunKeys;
import java.util.List;
import java.util.stream.Stream;

/** A command that computes: it chooses a back end, says which, and frees it afterwards. */
abstract class ComputingCommand extends BaseCommand {
    /** The command's own options. */
    List<OptionTable> ownTables() {
        return List.of();
    }

    @Override
    final List<OptionTable> tables() {
        return Stream.concat(ownTables().stream(), Stream.of(RunKeys.ENGINE)).toList();
    }

    /** Does the work, and returns the exit status. */
    abstract int run(Sonant sonant);

    @Override
    final int threads() {
        return values(RunKeys.ENGINE)
                .find(RunKeys.THREADS)
                .orElse(Runtime.getRuntime().availableProcessors());
    }

    @Override
    final int run() {
        try (Sonant sonant = Sonant.builder()
                .with(given(RunKeys.ENGINE))
                .warnings(this::warn)
                .choices(terminal()::line)
                .build()) {
            terminal().line(sonant.backendDescription());
            return run(sonant);
        }
    }
}
