package io.sonant.internal.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sonant.data.BackendException;
import io.sonant.data.SonantException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class EnginePoolTest {
    private static final BackendException LOST = new BackendException("GPU 0 failed");

    private final Queue<Counted> opened = new ConcurrentLinkedQueue<>();
    private final EnginePool<String, Counted> pool = new EnginePool<>(key -> {
        if (key.equals("missing")) {
            throw new BackendException("CUDA cannot be used");
        }
        Counted engine = new Counted(key, new AtomicInteger());
        opened.add(engine);
        return engine;
    });

    private record Counted(String key, AtomicInteger closes) implements AutoCloseable {
        @Override
        public void close() {
            closes.incrementAndGet();
            if (key.equals("stuck")) {
                throw new BackendException("the test's engine fails to close");
            }
        }
    }

    @Test
    void aFailedEngineIsReplacedAtOnceAndClosedAfterItsLastCall() {
        Counted idle = use("same GPU, other threads");
        var failing = pool.share("gpu");
        var running = pool.share("gpu");
        Counted lost = failing.engine();
        failing.failed(new IllegalStateException(LOST));
        failing.close();

        assertThat(idle.closes()).hasValue(1);
        assertThat(running.engine()).isSameAs(lost);
        assertThat(lost.closes()).hasValue(0);
        Counted fresh = use("gpu");
        assertThat(fresh).isNotSameAs(lost);

        running.failed(LOST);
        running.close();
        assertThat(lost.closes()).hasValue(1);
        assertThat(use("gpu")).as("old news of a failure").isSameAs(fresh);
    }

    @Test
    void aBadInputOrAnEngineThatCannotOpenDropsNothing() {
        Counted engine = use("cpu");
        try (var shared = pool.share("cpu");
                var missing = pool.share("missing")) {
            shared.failed(new SonantException("not a WAV file"));
            assertThatThrownBy(missing::engine).isInstanceOf(BackendException.class);
            missing.failed(LOST);
        }
        assertThat(use("cpu")).isSameAs(engine);
    }

    @Test
    void onlyAnEngineThatWasIdleForAWholePeriodIsClosed() {
        Counted idle = use("stuck");
        Counted recent = use("recent");
        try (var held = pool.share("held")) {
            Counted busy = held.engine();
            pool.dropIdle();
            assertThat(idle.closes()).hasValue(0);
            use("recent");
            pool.dropIdle();

            assertThat(idle.closes()).hasValue(1);
            assertThat(recent.closes()).hasValue(0);
            assertThat(busy.closes()).hasValue(0);
        }
        assertThat(use("stuck")).isNotSameAs(idle);
    }

    @Test
    void amongManyThreadsNoCallSeesAClosedEngineAndEachIsClosedOnce() {
        try (Workers workers = new Workers(8)) {
            workers.forEach(5000, call -> {
                try (var shared = pool.share("gpu" + call % 3)) {
                    Counted engine = shared.engine();
                    if (call % 7 == 0) {
                        shared.failed(LOST);
                    }
                    pool.dropIdle();
                    Thread.yield();
                    assertThat(engine.closes()).hasValue(0);
                }
            });
        }
        pool.dropIdle();
        pool.dropIdle();
        assertThat(opened).isNotEmpty().allMatch(engine -> engine.closes().get() == 1);
    }

    private Counted use(String key) {
        try (var shared = pool.share(key)) {
            return shared.engine();
        }
    }
}
