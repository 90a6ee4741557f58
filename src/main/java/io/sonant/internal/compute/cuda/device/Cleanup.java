package io.sonant.internal.compute.cuda.device;

import jcuda.CudaException;
import org.jspecify.annotations.Nullable;

/** Runs every step of a release, although a lost device fails them all, and then reports the first failure. */
public final class Cleanup {
    private @Nullable CudaFailure first;

    public void attempt(Runnable step) {
        try {
            step.run();
        } catch (CudaFailure | CudaException thrown) {
            first = first == null ? CudaFailure.of(thrown) : first;
        }
    }

    public void finish() {
        if (first != null) {
            throw first;
        }
    }
}
