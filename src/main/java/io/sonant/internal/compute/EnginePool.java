package io.sonant.internal.compute;

import io.sonant.data.BackendException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The engines of a process that lives long: one for each key, shared by all calls. One that has failed, or has been idle
 * for two to four minutes, is dropped, so that the next call opens another. It is closed when its last call has left.
 */
public final class EnginePool<K, E extends AutoCloseable> {
    private static final long SWEEP_MILLIS = 120_000;

    private final Function<K, E> opener;
    private final Map<K, Shared> current = new HashMap<>();

    public EnginePool(Function<K, E> opener) {
        this.opener = opener;
        TimerTask sweep = new TimerTask() {
            @Override
            public void run() {
                dropIdle();
            }
        };
        new Timer("sonant-idle-engines", true).schedule(sweep, SWEEP_MILLIS, SWEEP_MILLIS);
    }

    /** The caller's share in a key's engine, which it must close exactly once. */
    public synchronized Shared share(K key) {
        Shared shared = current.computeIfAbsent(key, Shared::new);
        shared.holders++;
        return shared;
    }

    /** Drops the engines that no call has held since the last time. */
    void dropIdle() {
        drop(shared -> shared.holders == 1 && shared.idleSweeps++ > 0);
    }

    private void drop(Predicate<Shared> which) {
        List<Shared> dropped = new ArrayList<>();
        synchronized (this) {
            current.values().stream().filter(which).forEach(dropped::add);
            current.values().removeAll(dropped);
        }
        dropped.forEach(Shared::close);
    }

    /** One engine. The pool is one of its holders until it drops it. */
    public final class Shared implements AutoCloseable {
        private final K key;
        private volatile @Nullable E engine;
        private int holders = 1;
        private int idleSweeps;

        private Shared(K key) {
            this.key = key;
        }

        /** Opens it at first use. That may take long, so calls with other keys do not wait for it. */
        public synchronized E engine() {
            if (engine == null) {
                engine = opener.apply(key);
            }
            return engine;
        }

        /** Hears why a call failed. A lost GPU's context is reset only when no engine holds it, so all are dropped. */
        public void failed(Throwable failure) {
            if (failure instanceof BackendException && engine != null) {
                drop(any -> current.containsValue(this));
            } else if (failure.getCause() != null) {
                failed(failure.getCause());
            }
        }

        @Override
        public void close() {
            synchronized (EnginePool.this) {
                idleSweeps = 0;
                if (--holders > 0 || engine == null) {
                    return;
                }
            }
            try {
                engine.close();
            } catch (Exception e) { // It must not take the place of a call's result.
                System.getLogger("io.sonant").log(System.Logger.Level.WARNING, String.valueOf(e.getMessage()));
            }
        }
    }
}
