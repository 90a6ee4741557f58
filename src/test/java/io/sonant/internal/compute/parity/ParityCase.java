package io.sonant.internal.compute.parity;

import io.sonant.internal.compute.Backend;
import java.util.function.Function;

/** Work that every back end must do alike. It makes its own input, the same in every process. */
public record ParityCase(String name, Measure measure, Function<Backend, float[]> work) {
    @Override
    public String toString() {
        return name;
    }
}
