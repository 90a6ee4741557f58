package io.sonant.testing;

import io.sonant.internal.compute.cpu.KernelDirectives;
import org.junit.jupiter.api.extension.Extension;

/** Gives the compiler its directives before any test runs, as a program does that opens its live objects first. */
public final class SteadyKernels implements Extension {
    public SteadyKernels() {
        KernelDirectives.give();
    }
}
