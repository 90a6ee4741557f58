package io.sonant.internal.compute;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads that bring work to one device. There are far more of them than cores, each with a recording of its own, and
 * they sleep while their work waits. The device starts when many wait for the same operation, or when none is awake to bring
 * more. So short recordings share their launches, while each is still analysed, and fails, as if it were alone.
 */
public final class Company {
    /** The most members that a pool of {@link Workers} brings. Half of them fill a launch, while the others decode or write. */
    public static final int SIZE = 64;

    private static final ThreadLocal<@Nullable Seat> SEAT = new ThreadLocal<>();

    private final AtomicInteger awake = new AtomicInteger();
    private volatile Runnable whenQuiet = () -> {};

    /** Whether the calling thread's work may wait for that of others. */
    public static boolean isMember() {
        return SEAT.get() != null;
    }

    /** Does work that must not wait for the company, such as a test that the others wait for. */
    public static <T> T apart(Supplier<T> work) {
        Seat seat = SEAT.get();
        SEAT.remove();
        try {
            return work.get();
        } finally {
            SEAT.set(seat);
        }
    }

    /** Sleeps until work is done, however it ends. A member leaves its core to another meanwhile. */
    public static void sleepUntil(CompletableFuture<Void> done) {
        Seat seat = SEAT.get();
        if (seat != null) {
            // Whoever ends the work counts the member in, or the device would find the company quiet while it wakes.
            CompletableFuture<Integer> counted =
                    done.handle((result, failure) -> seat.company().awake.incrementAndGet());
            seat.standBy();
            counted.join();
            seat.takeCore();
        }
    }

    /** Waits a little for another thread, which may need this one's core to go on. */
    public static void pause(long nanos) {
        Seat seat = SEAT.get();
        if (seat != null) {
            seat.standBy();
        }
        LockSupport.parkNanos(nanos);
        if (seat != null) {
            seat.company().expect(1);
            seat.takeCore();
        }
    }

    /** Names what is to hear that no member is awake. */
    public void whenQuiet(Runnable listener) {
        whenQuiet = listener;
    }

    /** Whether every member waits. */
    public boolean isQuiet() {
        return awake.get() == 0;
    }

    static @Nullable Seat seat() {
        return SEAT.get();
    }

    /** Counts threads that are about to wake, or to take a seat. */
    void expect(int threads) {
        awake.addAndGet(threads);
    }

    /** The place of a thread that is a member. It computes only while it holds one of its pool's cores. */
    final class Seat implements AutoCloseable {
        private final Semaphore cores;
        private boolean hasCore;

        /** For the calling thread, which must have been {@linkplain #expect expected}. */
        Seat(Semaphore cores) {
            this.cores = cores;
            SEAT.set(this);
        }

        Company company() {
            return Company.this;
        }

        void takeCore() {
            if (!hasCore) {
                cores.acquireUninterruptibly();
                hasCore = true;
            }
        }

        /** Gives up the core, and counts as asleep until it is expected again. */
        void standBy() {
            if (hasCore) {
                hasCore = false;
                cores.release();
            }
            if (awake.decrementAndGet() == 0) {
                whenQuiet.run();
            }
        }

        @Override
        public void close() {
            SEAT.remove();
            standBy();
        }
    }
}
