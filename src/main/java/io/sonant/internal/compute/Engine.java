package io.sonant.internal.compute;

import org.jspecify.annotations.Nullable;

/** What every method computes with: a back end for the batched operations, and threads for the blocks. */
public record Engine(Backend backend, Workers workers) implements AutoCloseable {
    /** With {@code threads} threads, or if null one for each core and the back end's spare ones. */
    public static Engine of(Backend backend, @Nullable Integer threads) {
        int enough = Runtime.getRuntime().availableProcessors() + backend.spareThreads();
        try {
            return new Engine(backend, new Workers(threads != null ? threads : enough));
        } catch (IllegalArgumentException e) {
            backend.close();
            throw e;
        }
    }

    @Override
    public void close() {
        workers.close();
        backend.close();
    }
}
