package io.sonant.internal.compute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    /**
     * The heap that one thread may need: a file's samples as they are read and resampled, its block and two results
     * that wait. So the number of threads bounds the work in flight, and the heap bounds that number.
     */
    private static final long BYTES_PER_THREAD = 48 << 20;

    /** More threads than this for each core only wait for each other. */
    private static final int MOST_PER_CORE = 32;

    private final int threads;
    private final Object lock = new Object();
    private final List<Job<?>> jobs = new ArrayList<>();

    @SuppressWarnings("ThreadLocalUsage") // The nesting is per pool.
    private final ThreadLocal<@Nullable Job<?>> running = new ThreadLocal<>();

    private int started;
    private boolean closed;

    /** Uses up to {@code threads} threads, the caller included, if the heap holds their work. They start when needed. */
    public Workers(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads is " + threads + "; it must be at least 1");
        }
        Runtime runtime = Runtime.getRuntime();
        long most =
                Math.min(runtime.maxMemory() / BYTES_PER_THREAD, (long) MOST_PER_CORE * runtime.availableProcessors());
        this.threads = (int) Math.max(1, Math.min(threads, most));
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
        try {
            synchronized (lock) {
                jobs.add(job);
                while (!closed && started < Math.min(threads, job.count + jobs.size() - 1) - 1) {
                    Thread helper = new Thread(this::help, "sonant-worker-" + ++started);
                    helper.setDaemon(true);
                    helper.start();
                }
                lock.notifyAll();
            }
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
        boolean open = true;
        while (open) {
            try {
                open = helpOnce();
            } catch (OutOfMemoryError e) {
                // It struck between tasks, where no job owns it. Their callers must not wait for a thread that died.
                synchronized (lock) {
                    for (int i = 0; i < jobs.size(); i++) {
                        jobs.get(i).fail(e);
                    }
                    lock.notifyAll();
                }
            }
        }
    }

    /** Runs one task, when there is one. False when the pool is closed. */
    private boolean helpOnce() {
        Runnable task;
        synchronized (lock) {
            while ((task = claim(null)) == null) {
                if (closed) {
                    return false;
                }
                await();
                Thread.interrupted(); // Only a caller's interrupt means anything.
            }
        }
        task.run();
        return true;
    }

    /** The next task of the oldest job that has one, among {@code scope} and the jobs inside it, or among all. */
    private @Nullable Runnable claim(@Nullable Job<?> scope) {
        for (Job<?> job : jobs) {
            boolean hasRoom = job.sink == null || job.claimed - job.finished < 2 * threads;
            if (job.claimed < job.count && hasRoom && !job.cancelled() && (scope == null || job.isWithin(scope))) {
                int index = job.claimed;
                Runnable task = () -> execute(job, index);
                // Counted only now: had there been no memory for the task, the job would wait for it for ever.
                job.claimed++;
                job.active++;
                return task;
            }
        }
        return null;
    }

    /** Whatever is thrown, also by the bookkeeping, fails the job and ends the task. */
    private <T> void execute(Job<T> job, int index) {
        Throwable failure = null;
        try {
            T result = resultOf(job, index);
            synchronized (lock) {
                if (job.sink == null) {
                    job.finished++;
                } else {
                    job.results.put(index, result);
                }
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        synchronized (lock) {
            if (failure != null) {
                job.fail(failure);
            }
            job.active--;
            lock.notifyAll();
        }
    }

    private <T> T resultOf(Job<T> job, int index) {
        Job<?> outer = running.get();
        running.set(job);
        try {
            return Objects.requireNonNull(job.task.apply(index));
        } finally {
            running.set(outer);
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

        /** The first failure is the cause of the others. */
        void fail(Throwable cause) {
            failure = failure != null ? failure : cause;
        }

        boolean isWithin(Job<?> other) {
            return this == other || (parent != null && parent.isWithin(other));
        }

        boolean cancelled() {
            return retired || failure != null || caller.isInterrupted() || (parent != null && parent.cancelled());
        }
    }
}
