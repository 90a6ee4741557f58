package io.sonant.bench;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Times rivals in turn, round after round, and keeps the best time of each: a machine's speed drifts. */
final class Race {
    private final Map<String, Runnable> rivals = new LinkedHashMap<>();

    private final LongSupplier clock;

    /** By the wall clock. */
    Race() {
        this(System::nanoTime);
    }

    /** By any clock of nanoseconds. */
    Race(LongSupplier clock) {
        this.clock = clock;
    }

    Race add(String name, Runnable work) {
        rivals.put(name, work);
        return this;
    }

    /** The best seconds of each rival, in the order of adding. The first rounds also warm the JIT compiler. */
    Map<String, Double> run(int rounds) {
        Map<String, Double> best = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            rivals.forEach((name, work) -> {
                long start = clock.getAsLong();
                work.run();
                best.merge(name, (clock.getAsLong() - start) / 1e9, Math::min);
            });
        }
        return best;
    }
}
