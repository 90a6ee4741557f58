package io.sonant.internal.worker;

import io.sonant.data.FrameMatrix;
import io.sonant.internal.options.PlainValues;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The named values of a request, or of an object in it. A value of the wrong kind is refused by its name. */
record Fields(Map<String, Object> asMap) {
    <T> Optional<T> find(String name, Function<Object, T> reader) {
        try {
            return Optional.ofNullable(asMap.get(name)).map(reader);
        } catch (PlainValues.WrongKind e) {
            throw new IllegalArgumentException(name + " " + e.getMessage(), e);
        }
    }

    <T> T get(String name, Function<Object, T> reader) {
        return find(name, reader).orElseThrow(() -> new IllegalArgumentException(name + " is missing"));
    }

    boolean has(String name) {
        return asMap.containsKey(name);
    }

    int integer(String name) {
        return get(name, PlainValues::integer);
    }

    double number(String name) {
        return get(name, PlainValues::number);
    }

    Path path(String name) {
        return get(name, Path.class::cast);
    }

    List<Path> paths(String name) {
        return get(
                name, given -> ((List<?>) given).stream().map(Path.class::cast).toList());
    }

    FrameMatrix matrix(String name) {
        return get(name, FrameMatrix.class::cast);
    }

    double[] doubles(String name) {
        return get(name, double[].class::cast);
    }

    @SuppressWarnings("unchecked") // The wire makes no other map.
    Fields fields(String name) {
        return new Fields((Map<String, Object>) asMap.getOrDefault(name, Map.of()));
    }
}
