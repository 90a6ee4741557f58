package io.sonant.internal.compute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Threads for numbered tasks. Calls nest: a task over files may run tasks over blocks. An idle thread takes the
 * outermost work first, so many files run side by side, and the last long file still gets every thread.
 *
 * <p>The caller is one of the threads. Interrupting it cancels the call, and all calls inside it, between tasks. A call
 * returns or throws only when none of its tasks is running any more.
 *
 * <p>With a {@link Company} there are many more threads, of which only the number that was asked for compute at once.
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
    private final int cores;
    private final @Nullable Company company;
    private final Semaphore freeCores;
    private final Object lock = new Object();
    private final List<Job<?>> jobs = new ArrayList<>();

    @SuppressWarnings("ThreadLocalUsage") // The nesting is per pool.
    private final ThreadLocal<@Nullable Job<?>> running = new ThreadLocal<>();

    private int started;
    private boolean closed;

    /** The members of the company that wait on the lock, and how often they have been woken. */
    private int sleepers;

    private long wakings;

    /** Uses up to {@code threads} threads, the caller included, if the heap holds their work. They start when needed. */
    public Workers(int threads) {
        this(threads, null);
    }

    /** The same for a back end that may have a company. */
    public Workers(int threads, @Nullable Company company) {
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads is " + threads + "; it must be at least 1");
        }
        Runtime runtime = Runtime.getRuntime();
        long held = Math.max(1, runtime.maxMemory() / BYTES_PER_THREAD);
        cores = (int) Math.min(Math.min(threads, held), (long) MOST_PER_CORE * runtime.availableProcessors());
        this.threads = company == null ? cores : (int) Math.max(cores, Math.min(Company.SIZE, held));
        this.company = company;
        freeCores = new Semaphore(cores);
    }

    /** The number of threads that compute at once. */
    public int cores() {
        return cores;
    }

    /** How many recordings to have in hand so that the back end's launches are full: 1 if it has none. */
    public int companions() {
        return company == null ? 1 : Math.max(1, Math.min(threads, Company.SIZE / 2));
    }

    /** Does work on the calling thread, as a member of the company if there is one. */
    public <T> T call(Supplier<T> work) {
        if (company == null || Company.isMember()) {
            return work.get();
        }
        company.expect(1);
        try (Company.Seat seat = company.new Seat(freeCores)) {
            seat.takeCore();
            return work.get();
        }
    }

    /** The number of tasks that may be under way. Results must not depend on it. */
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
            wakeAll();
        }
    }

    private <T> void run(Job<T> job) {
        if (job.count == 1) {
            runAlone(job);
        } else {
            call(() -> share(job));
        }
    }

    /** Most calls inside a short file have one task, and take no lock. */
    private <T> void runAlone(Job<T> job) {
        if (job.cancelled()) {
            throw new CancellationException("cancelled");
        }
        T result = resultOf(job, 0);
        if (job.sink != null) {
            job.sink.accept(result);
        }
    }

    private <T> Job<T> share(Job<T> job) {
        try {
            synchronized (lock) {
                jobs.add(job);
                while (!closed && started < Math.min(threads, job.count + jobs.size() - 1) - 1) {
                    Thread helper = new Thread(this::help, "sonant-worker-" + ++started);
                    helper.setDaemon(true);
                    helper.start();
                    if (company != null) {
                        company.expect(1);
                    }
                }
                wakeAll();
            }
            for (Runnable step = nextStep(job); step != null; step = nextStep(job)) {
                takeCore();
                step.run();
            }
        } finally {
            retire(job);
            takeCore();
        }
        if (job.failure instanceof Error error) {
            throw error;
        }
        if (job.failure != null) {
            throw (RuntimeException) job.failure;
        }
        return job;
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
                    wakeAll();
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
            wakeAll();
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
        Company.Seat seat;
        // The lock is held until this thread has been expected.
        synchronized (lock) {
            seat = company == null ? null : company.new Seat(freeCores);
        }
        try (seat) {
            helpUntilClosed();
        }
    }

    private void helpUntilClosed() {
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
                    wakeAll();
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
        takeCore();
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
            wakeAll();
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
        Company.Seat seat = Company.seat();
        long before = wakings;
        if (seat != null) {
            sleepers++;
            seat.standBy();
        }
        try {
            lock.wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (seat != null && wakings == before) {
            sleepers--;
            seat.company().expect(1);
        }
    }

    private void wakeAll() {
        if (company != null) {
            company.expect(sleepers);
        }
        sleepers = 0;
        wakings++;
        lock.notifyAll();
    }

    /** After a wait, and never under the lock. */
    private void takeCore() {
        Company.Seat seat = company == null ? null : Company.seat();
        if (seat != null) {
            seat.takeCore();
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
        volatile boolean retired;
        volatile @Nullable Throwable failure;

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
