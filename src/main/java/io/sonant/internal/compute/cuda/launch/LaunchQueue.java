package io.sonant.internal.compute.cuda.launch;

import io.sonant.internal.compute.Company;
import io.sonant.internal.compute.cuda.device.Budget;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.launch.Operation.Slice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ListIterator;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Turns callers' jobs into launches. A launch takes all waiting work of one operation, up to the budget. The
 * work of a {@link Company} waits until it fills a launch, or no more can come. Other work starts as soon as a stream is free.
 */
final class LaunchQueue {
    /** A rare operation never fills a launch, so it is passed over only so often. */
    private static final int MOST_PASSED_OVER = 12;

    /** A member that is awake may be waiting for something else, such as a slow disk. */
    private static final long PATIENCE_MILLIS = 2000;

    /** It may wait until {@code due} launches have been taken. */
    private record Request(CompletableFuture<Void> done, AtomicInteger itemsLeft, long due, long bytes) {}

    private record Waiting<J>(Operation<J> operation, Slice<J> slice, Request request) {
        Waiting<J> part(int from, int to) {
            return new Waiting<>(operation, new Slice<>(slice.job(), from, to), request);
        }

        long bytes() {
            return operation.bytes(slice);
        }
    }

    /** Work that one stream has taken. */
    static final class Launch<J> {
        private final Operation<J> operation;
        private final Budget budget;
        private final List<Waiting<J>> parts = new ArrayList<>();

        private Launch(Operation<J> operation, Budget budget) {
            this.operation = operation;
            this.budget = budget;
        }

        Budget budget() {
            return budget;
        }

        void run(DeviceStream stream) {
            operation.launch(stream, parts.stream().map(Waiting::slice).toList());
        }

        private void succeed() {
            for (Waiting<J> part : parts) {
                if (part.request().itemsLeft().addAndGet(-part.slice().items()) == 0) {
                    part.request().done().complete(null);
                }
            }
        }

        void fail(Throwable failure) {
            parts.forEach(part -> part.request().done().completeExceptionally(failure));
        }
    }

    private final List<Waiting<?>> waiting = new ArrayList<>();
    private final Throttle throttle;
    private final Company company;
    private long taken;
    private int running;
    private long submitted;
    private @Nullable RuntimeException stopped;

    /** The launch that last sent its stream to rest. Only that stream waits, so the two never both do. */
    private @Nullable Launch<?> resting;

    LaunchQueue(Budget budget, Company company) {
        throttle = new Throttle(budget);
        this.company = company;
    }

    /** Queues a job. The result completes when all its items are written. */
    synchronized <J> CompletableFuture<Void> submit(Operation<J> operation, J job, boolean mayWait) {
        int items = operation.items(job);
        Request request = new Request(
                new CompletableFuture<>(),
                new AtomicInteger(items),
                mayWait ? taken + MOST_PASSED_OVER : taken,
                items == 0 ? 0 : operation.bytes(new Slice<>(job, 0, items)));
        if (stopped != null) {
            request.done().completeExceptionally(stopped);
        } else if (items == 0) {
            request.done().complete(null);
        } else {
            waiting.add(new Waiting<>(operation, new Slice<>(job, 0, items), request));
            submitted++;
            if (!mayWait || waiting.size() == 1 || isFull(operation)) {
                wakeOneStream();
            }
        }
        return request.done();
    }

    /** Hears that no member of the company is awake. */
    synchronized void quiet() {
        if (running == 0 && !waiting.isEmpty()) {
            wakeOneStream();
        }
    }

    /** Hears that a stream is done with a launch, however that ended. */
    synchronized void ended() {
        running--;
    }

    /** Waits for work; null once the queue has stopped. */
    synchronized @Nullable Launch<?> take() throws InterruptedException {
        boolean stalled = false;
        while (stopped == null) {
            waiting.removeIf(entry -> entry.request().done().isDone());
            Operation<?> next = next(stalled);
            if (next != null) {
                Launch<?> launch = fill(next);
                taken++;
                running++;
                if (!waiting.isEmpty()) {
                    wakeOneStream();
                }
                return launch;
            }
            long before = submitted + taken;
            long start = System.nanoTime();
            wait(waiting.isEmpty() ? 0 : PATIENCE_MILLIS);
            stalled = submitted + taken == before && System.nanoTime() - start >= PATIENCE_MILLIS * 1_000_000;
        }
        return null;
    }

    /** The operation to launch now, if any. */
    private @Nullable Operation<?> next(boolean stalled) {
        Set<Operation<?>> operations = new LinkedHashSet<>();
        for (Waiting<?> entry : waiting) {
            if (entry.request().due() <= taken || (operations.add(entry.operation()) && isFull(entry.operation()))) {
                return entry.operation();
            }
        }
        return running == 0 && (stalled || company.isQuiet())
                ? operations.stream()
                        .min(Comparator.comparing(Operation::stage))
                        .orElse(null)
                : null;
    }

    private boolean isFull(Operation<?> operation) {
        int requests = 0;
        long bytes = 0;
        for (Waiting<?> entry : waiting) {
            if (entry.operation().equals(operation)) {
                requests++;
                bytes += entry.request().bytes();
            }
        }
        return requests >= Company.SIZE / 2 || bytes >= throttle.budget().launchBytes();
    }

    /** Wakes the callers whose last items a launch has written. */
    synchronized void succeed(Launch<?> launch) {
        boolean anyRests = throttle.isOneStream();
        throttle.succeeded();
        launch.succeed();
        if (anyRests) {
            notifyAll();
        }
    }

    /**
     * Puts back a launch that ran out of memory, first in line, with a smaller budget. If there is none smaller, its
     * stream, which must hold no memory, rests here while the other works alone.
     */
    synchronized void retrySmaller(Launch<?> launch) throws InterruptedException {
        if (stopped != null) {
            launch.fail(stopped);
            return;
        }
        if (throttle.ranOut(launch.budget)) {
            resting = launch;
        }
        waiting.addAll(0, launch.parts);
        taken += MOST_PASSED_OVER;
        notifyAll();
        while (launch.equals(resting) && throttle.isOneStream() && stopped == null) {
            wait();
        }
    }

    /** Whether a launch now has the least budget and the only stream, so that nothing more could be freed for it. */
    synchronized boolean isLeast() {
        return throttle.isOneStream();
    }

    /** Fails all waiting and later jobs, with the first reason given. Launches under way go on. */
    synchronized void stop(RuntimeException reason) {
        if (stopped == null) {
            stopped = reason;
            waiting.forEach(entry -> entry.request().done().completeExceptionally(reason));
            waiting.clear();
            notifyAll();
        }
    }

    /** Waking a thread costs as much as a small launch. A resting stream would swallow a single notice, though. */
    private void wakeOneStream() {
        if (throttle.isOneStream()) {
            notifyAll();
        } else {
            notify();
        }
    }

    private <J> Launch<J> fill(Operation<J> operation) {
        Budget budget = throttle.budget();
        Launch<J> launch = new Launch<>(operation, budget);
        long room = budget.launchBytes();
        for (ListIterator<Waiting<?>> entries = waiting.listIterator(); entries.hasNext(); ) {
            Waiting<?> next = entries.next();
            if (!next.operation().equals(operation)) {
                continue;
            }
            @SuppressWarnings("unchecked") // Equal operations have one type of job.
            Waiting<J> entry = (Waiting<J>) next;
            int from = entry.slice().from();
            int to = Math.max(endWithin(entry, room), launch.parts.isEmpty() ? from + 1 : from);
            if (to > from) {
                launch.parts.add(entry.part(from, to));
            }
            if (to < entry.slice().to()) {
                entries.set(entry.part(to, entry.slice().to()));
                break;
            }
            entries.remove();
            room -= entry.bytes();
        }
        return launch;
    }

    /** The end of the longest start of an entry that fits. */
    private static int endWithin(Waiting<?> entry, long room) {
        int fits = entry.slice().from();
        int most = entry.slice().to();
        while (fits < most) {
            int middle = (fits + most + 1) >>> 1;
            if (entry.part(entry.slice().from(), middle).bytes() <= room) {
                fits = middle;
            } else {
                most = middle - 1;
            }
        }
        return fits;
    }
}
