package io.sonant.internal.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
    private static final int THREADS = 4;
    private final Workers workers = new Workers(THREADS);

    @AfterEach
    void close() {
        workers.close();
    }

    @Test
    void nestedCallsDeliverInOrderAndRunLittleAhead() {
        workers.forEach(7, file -> {
            List<Integer> delivered = new ArrayList<>();
            AtomicInteger started = new AtomicInteger();
            workers.inOrder(
                    300,
                    index -> {
                        started.incrementAndGet();
                        return index;
                    },
                    result -> {
                        delivered.add(result);
                        assertThat(started.get()).isLessThanOrEqualTo(delivered.size() + 2 * THREADS);
                    });
            assertThat(delivered).isEqualTo(IntStream.range(0, 300).boxed().toList());
        });
    }

    @Test
    void oneLongFileGetsEveryThread() {
        Phaser allRunning = new Phaser(THREADS);

        workers.forEach(1, file -> workers.forEach(THREADS, block -> allRunning.arriveAndAwaitAdvance()));

        assertThat(allRunning.getPhase()).isEqualTo(1);
    }

    @Test
    void aFailureReachesTheCallerAfterTheOtherTasksHaveEnded() {
        AtomicInteger running = new AtomicInteger();

        assertThatThrownBy(() -> workers.forEach(10_000, index -> {
                    if (index == 50) {
                        throw new IllegalStateException("task 50");
                    }
                    running.incrementAndGet();
                    Thread.yield();
                    running.decrementAndGet();
                }))
                .hasMessage("task 50");
        assertThat(running).hasValue(0);
    }

    @Test
    void anInterruptCancelsTheCallsInsideToo() {
        Thread caller = Thread.currentThread();

        assertThatThrownBy(() -> workers.forEach(
                        3, file -> workers.inOrder(Integer.MAX_VALUE / 2, index -> index, index -> caller.interrupt())))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
