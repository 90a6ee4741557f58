package io.sonant.internal.compute;

/** What every method computes with: a back end for the batched operations, and threads for the blocks. */
public record Engine(Backend backend, Workers workers) implements AutoCloseable {
    @Override
    public void close() {
        workers.close();
        backend.close();
    }
}
