package io.sonant.internal.compute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Threads for numbered tasks. Calls nest: a task over files may run tasks over blocks. An idle thread takes the
 * outermost work first, so many files run side by side, and the last long file still gets every thread.
 *
 * <p>The caller is one of the threads. Interrupting it cancels the call, and all calls inside it, between tasks. A call
 * returns or throws only when none of its tasks is running any more.
 */
public final class Workers implements AutoCloseable {
    private final int threads;
    private final Object lock = new Object();
    private final List<Job<?>> jobs = new ArrayList<>();

    @SuppressWarnings("ThreadLocalUsage") // The nesting is per pool.
    private final ThreadLocal<@Nullable Job<?>> running = new ThreadLocal<>();

    private int started;
    private boolean closed;

    /** Uses up to {@code threads} threads, the caller included; they start when first needed. */
    public Workers(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads is " + threads + "; it must be at least 1");
        }
        this.threads = threads;
    }

    /** The number of threads. Results must not depend on it. */
    public int threads() {
        return threads;
    }

    /** Runs tasks 0 to {@code count - 1} in any order. */
    public void forEach(int count, IntConsumer task) {
        IntFunction<Boolean> asFunction = index -> {
            task.accept(index);
            return true;
        };
        run(new Job<>(count, asFunction, null, running.get()));
    }

    /**
     * Runs tasks 0 to {@code count - 1} and hands their results to {@code sink} in order, on the calling thread. Only
     * two results a thread wait at any time, so memory is bounded.
     */
    public <T> void inOrder(int count, IntFunction<T> task, Consumer<T> sink) {
        run(new Job<>(count, task, sink, running.get()));
    }

    @Override
    public void close() {
        synchronized (lock) {
            closed = true;
            lock.notifyAll();
        }
    }

    private <T> void run(Job<T> job) {
        synchronized (lock) {
            jobs.add(job);
            while (!closed && started < Math.min(threads, job.count + jobs.size() - 1) - 1) {
                Thread helper = new Thread(this::help, "sonant-worker-" + ++started);
                helper.setDaemon(true);
                helper.start();
            }
            lock.notifyAll();
        }
        try {
            for (Runnable step = nextStep(job); step != null; step = nextStep(job)) {
                step.run();
            }
        } finally {
            retire(job);
        }
        if (job.failure instanceof Error error) {
            throw error;
        }
        if (job.failure != null) {
            throw (RuntimeException) job.failure;
        }
    }

    /** What the caller of a job does next, or null when the job is over. */
    private <T> @Nullable Runnable nextStep(Job<T> job) {
        synchronized (lock) {
            while (job.finished < job.count) {
                if (job.failure == null && job.cancelled()) {
                    job.failure = new CancellationException("cancelled");
                }
                if (job.failure != null) {
                    return null;
                }
                Consumer<T> sink = job.sink;
                T result = job.results.remove(job.finished);
                if (sink != null && result != null) {
                    job.finished++;
                    lock.notifyAll();
                    return () -> sink.accept(result);
                }
                Runnable task = claim(job);
                if (task != null) {
                    return task;
                }
                await();
            }
            return null;
        }
    }

    private void retire(Job<?> job) {
        boolean interrupted = Thread.interrupted();
        synchronized (lock) {
            jobs.remove(job);
            job.retired = true;
            lock.notifyAll();
            while (job.active > 0) {
                await();
                interrupted |= Thread.interrupted();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void help() {
        while (true) {
            Runnable task;
            synchronized (lock) {
                while ((task = claim(null)) == null) {
                    if (closed) {
                        return;
                    }
                    await();
                    Thread.interrupted(); // Only a caller's interrupt means anything.
                }
            }
            task.run();
        }
    }

    /** The next task of the oldest job that has one, among {@code scope} and the jobs inside it, or among all. */
    private @Nullable Runnable claim(@Nullable Job<?> scope) {
        for (Job<?> job : jobs) {
            boolean hasRoom = job.sink == null || job.claimed - job.finished < 2 * threads;
            if (job.claimed < job.count && hasRoom && !job.cancelled() && (scope == null || job.isWithin(scope))) {
                int index = job.claimed++;
                job.active++;
                return () -> execute(job, index);
            }
        }
        return null;
    }

    private <T> void execute(Job<T> job, int index) {
        Job<?> outer = running.get();
        running.set(job);
        T result = null;
        Throwable failure = null;
        try {
            result = job.task.apply(index);
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        running.set(outer);
        synchronized (lock) {
            if (result == null) {
                job.failure =
                        job.failure != null ? job.failure : failure != null ? failure : new NullPointerException();
            } else if (job.sink == null) {
                job.finished++;
            } else {
                job.results.put(index, result);
            }
            job.active--;
            lock.notifyAll();
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Every caller loops.
    private void await() {
        try {
            lock.wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** One call. Its mutable fields are guarded by the pool's lock. */
    private static final class Job<T> {
        final int count;
        final IntFunction<T> task;
        final @Nullable Consumer<T> sink;
        final @Nullable Job<?> parent;
        final Thread caller = Thread.currentThread();
        final Map<Integer, T> results = new HashMap<>();
        int claimed;
        int active;
        int finished;
        boolean retired;

        @Nullable
        Throwable failure;

        Job(int count, IntFunction<T> task, @Nullable Consumer<T> sink, @Nullable Job<?> parent) {
            this.count = count;
            this.task = task;
            this.sink = sink;
            this.parent = parent;
        }

        boolean isWithin(Job<?> other) {
            return this == other || (parent != null && parent.isWithin(other));
        }

        boolean cancelled() {
            return retired || failure != null || caller.isInterrupted() || (parent != null && parent.cancelled());
        }
    }
}
