package io.sonant.internal.compute.cuda.launch;

import io.sonant.internal.compute.cuda.device.Budget;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.launch.Operation.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Turns callers' jobs into launches. A free stream takes the oldest work and all other work of the same operation, up
 * to the budget. So short files that arrive while the device is busy share a launch, a long job is spread over both
 * streams, and nothing waits for a timer.
 */
final class LaunchQueue {
    private record Request(CompletableFuture<Void> done, AtomicInteger itemsLeft) {}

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
    private @Nullable RuntimeException stopped;

    /** The launch that last sent its stream to rest. Only that stream waits, so the two never both do. */
    private @Nullable Launch<?> resting;

    LaunchQueue(Budget budget) {
        throttle = new Throttle(budget);
    }

    /** Queues a job. The result completes when all its items are written. */
    synchronized <J> CompletableFuture<Void> submit(Operation<J> operation, J job) {
        int items = operation.items(job);
        Request request = new Request(new CompletableFuture<>(), new AtomicInteger(items));
        if (stopped != null) {
            request.done().completeExceptionally(stopped);
        } else if (items == 0) {
            request.done().complete(null);
        } else {
            waiting.add(new Waiting<>(operation, new Slice<>(job, 0, items), request));
            wakeOneStream();
        }
        return request.done();
    }

    /** Waits for work; null once the queue has stopped. */
    synchronized @Nullable Launch<?> take() throws InterruptedException {
        while (stopped == null) {
            waiting.removeIf(entry -> entry.request().done().isDone());
            if (!waiting.isEmpty()) {
                Launch<?> launch = fill(waiting.get(0).operation());
                if (!waiting.isEmpty()) {
                    wakeOneStream();
                }
                return launch;
            }
            wait();
        }
        return null;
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
