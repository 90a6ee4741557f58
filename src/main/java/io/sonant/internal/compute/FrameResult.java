package io.sonant.internal.compute;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The arrays of a {@link FrameBatch}. It holds at least those that were wanted. */
public final class FrameResult {
    private final Map<FrameArray, float[]> arrays = new EnumMap<>(FrameArray.class);

    /** Keeps an array, without a copy. */
    public void put(FrameArray array, float[] rows) {
        arrays.put(array, rows);
    }

    /** One array, frames first. */
    public float[] get(FrameArray array) {
        return Objects.requireNonNull(arrays.get(array), array.name());
    }
}
