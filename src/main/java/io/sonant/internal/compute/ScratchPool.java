package io.sonant.internal.compute;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Lends scratch objects to threads, so that a short file does not pay for allocating and zeroing them. Unlike a thread
 * local, it keeps a bounded number and pins nothing to a caller's thread.
 */
public final class ScratchPool<T> {
    private static final int KEPT = 2 * Runtime.getRuntime().availableProcessors() + 2;

    private final IntFunction<T> factory;
    private final Deque<Idle<T>> idle = new ArrayDeque<>();

    private record Idle<T>(int size, T scratch) {}

    /** {@code factory} makes a scratch object for a size, such as an FFT's. */
    public ScratchPool(IntFunction<T> factory) {
        this.factory = factory;
    }

    /** An object for the caller alone. One that is not given back is simply collected. */
    public T take(int size) {
        synchronized (idle) {
            for (var candidates = idle.iterator(); candidates.hasNext(); ) {
                Idle<T> candidate = candidates.next();
                if (candidate.size() == size) {
                    candidates.remove();
                    return candidate.scratch();
                }
            }
        }
        return factory.apply(size);
    }

    /** Returns an object for reuse. */
    public void giveBack(int size, T scratch) {
        synchronized (idle) {
            idle.addFirst(new Idle<>(size, scratch));
            if (idle.size() > KEPT) {
                idle.removeLast();
            }
        }
    }

    /** Does some work with an object, and gives it back unless the work fails. */
    public <R> R with(int size, Function<T, R> work) {
        T scratch = take(size);
        R result = work.apply(scratch);
        giveBack(size, scratch);
        return result;
    }

    /** Drops all idle objects. */
    public void clear() {
        synchronized (idle) {
            idle.clear();
        }
    }
}
