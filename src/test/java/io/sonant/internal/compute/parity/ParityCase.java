package io.sonant.internal.compute.parity;

import io.sonant.internal.compute.Backend;
import java.util.function.Function;

/**
 * Work that every back end must do alike. It makes its own input, the same in every process.
 *
 * @param columns the values of a frame, or 0 if the result is one whole
 */
public record ParityCase(String name, Measure measure, int columns, Function<Backend, float[]> work) {
    /** Work whose result is one whole, such as a sound. */
    public ParityCase(String name, Measure measure, Function<Backend, float[]> work) {
        this(name, measure, 0, work);
    }

    public Measure.Verdict compare(float[] actual, float[] reference) {
        return measure.compare(actual, reference, columns > 0 ? columns : reference.length);
    }

    @Override
    public String toString() {
        return name;
    }
}
