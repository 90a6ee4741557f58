package io.sonant.internal.compute;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What every method computes with: a back end for the batched operations, and threads for the blocks. */
public record Engine(Backend backend, Workers workers) implements AutoCloseable {
    /** With {@code threads} threads, or if null one for each core. */
    public static Engine of(Backend backend, @Nullable Integer threads) {

        try {
            return new Engine(
                    backend,
                    new Workers(
                            threads != null ? threads : Runtime.getRuntime().availableProcessors(), backend.company()));
        } catch (IllegalArgumentException e) {
            backend.close();
            throw e;
        }
    }

    /** Does one caller's work, which may share its launches with that of others. */
    public <T> T call(Function<Engine, T> work) {
        return workers.call(() -> work.apply(this));
    }

    @Override
    public void close() {
        workers.close();
        backend.close();
    }
}
