package io.sonant.internal.worker;

import io.sonant.Sonant;
import io.sonant.data.BackendException;
import io.sonant.data.SonantException;
import io.sonant.internal.compute.EnginePool;
import io.sonant.internal.io.files.AtomicFiles;
import io.sonant.internal.io.files.Failures;
import io.sonant.internal.io.files.MemoryAdvice;
import io.sonant.internal.options.Spelling;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Serves one Python process, over standard input and output, for as long as that process lives. Each request has an
 * {@code id} and runs on a thread of its own; its reply has the same id, its {@code warnings}, and a {@code result} or an
 * {@code error} with its {@code kind}. A request with no {@code call} cancels the one with its id.
 */
public final class PythonWorker {
    private static final long CLEAN_UP_NANOS = 1_000_000_000;
    private static final long WATCH_NANOS = 500_000_000;

    private final Wire wire;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<Object, Task> tasks = new ConcurrentHashMap<>();
    private final EnginePool<Map<String, Object>, Sonant> engines = new EnginePool<>(this::open);

    /** Warnings of a back end, which belong to no call. The next reply takes them along. */
    private final Queue<String> aboutEngines = new ConcurrentLinkedQueue<>();

    private final long usualHeap = Math.max(Runtime.getRuntime().totalMemory(), 1L << 28);
    /** Counts the starts of calls, and the ends of their replies. */
    private final AtomicLong events = new AtomicLong();

    private long eventsAtLastLook;
    private long eventsAtLastCollection;

    private PythonWorker(Wire wire) {
        this.wire = wire;
    }

    /** Takes the client's process id. */
    public static void main(String[] arguments) throws IOException {
        Spelling.PYTHON.use();
        System.setProperty("java.awt.headless", "true");
        System.setOut(System.err); // Standard output is the wire.
        PythonWorker worker = new PythonWorker(new Wire(
                new FileInputStream(FileDescriptor.in).getChannel(),
                new FileOutputStream(FileDescriptor.out).getChannel()));
        worker.threads.execute(worker::serve);
        worker.watch(Long.parseLong(arguments[0]));
    }

    /** Reads up to the next call, hands the reading on to another thread, and runs the call without waiting for that. */
    private void serve() {
        Task task = null;
        try {
            while (task == null) {
                task = accept();
            }
            threads.execute(this::serve);
        } catch (IOException | RuntimeException | Error e) {
            System.err.println(e); // The client shows this, if it is still there.
            stop();
            return;
        }
        task.run();
    }

    private @Nullable Task accept() throws IOException {
        Map<String, Object> request = new HashMap<>();
        try {
            wire.read(request);
        } catch (OutOfMemoryError | IllegalArgumentException e) {
            wire.write(new Task(request).failure(e));
            return null;
        }
        Task task = new Task(request);
        if (!request.containsKey("call")) {
            tasks.getOrDefault(task.id, task).cancel();
            return null;
        }
        tasks.put(task.id, task);
        events.incrementAndGet();
        return task;
    }

    /** The input usually ends with the client, but a process that the client forked in C keeps it open. */
    private void watch(long client) {
        do {
            LockSupport.parkNanos(WATCH_NANOS);
            returnMemory();
        } while (ProcessHandle.of(client).isPresent());
        stop();
    }

    /** Java keeps the heap that its largest call needed, until a full collection. That is asked for once, in a pause. */
    private void returnMemory() {
        long now = events.get();
        if (tasks.isEmpty()
                && now == eventsAtLastLook
                && now != eventsAtLastCollection
                && Runtime.getRuntime().totalMemory() > usualHeap) {
            System.gc();
            eventsAtLastCollection = now;
        }
        eventsAtLastLook = now;
    }

    /** Gives running calls a moment to remove what they had begun to write. */
    private void stop() {
        tasks.values().forEach(Task::cancel);
        for (long start = System.nanoTime(); !tasks.isEmpty() && System.nanoTime() - start < CLEAN_UP_NANOS; ) {
            LockSupport.parkNanos(CLEAN_UP_NANOS / 100);
        }
        AtomicFiles.abandonAll(); // One block may take longer than that.
        Runtime.getRuntime().halt(0);
    }

    private Sonant open(Map<String, Object> engine) {
        return Sonant.builder().with(engine).warnings(aboutEngines::add).build();
    }

    /** One request, from its arrival to its reply. */
    private final class Task {
        private final Object id;
        private final Fields request;
        private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
        private @Nullable Thread thread;
        private boolean cancelled;

        Task(Map<String, Object> request) {
            this.id = Objects.requireNonNull(request.get("id"));
            this.request = new Fields(request);
        }

        void run() {
            Map<String, Object> reply;
            try {
                runOn(Thread.currentThread());
                Object result = compute();
                Stream.generate(aboutEngines::poll).takeWhile(Objects::nonNull).forEach(this::warn);
                reply = Map.of("id", id, "warnings", warnings, "result", result, "doubles", request.has("doubles"));
            } catch (RuntimeException | Error e) {
                reply = failure(e);
            }
            runOn(null);
            tasks.remove(id);
            try {
                wire.write(reply);
                // A large reply may outlast a pause, and is garbage only now.
                events.incrementAndGet();
            } catch (IOException | RuntimeException | Error e) {
                // Half a reply cannot be taken back. The client starts another worker.
                System.err.println(e);
                Runtime.getRuntime().halt(1);
            }
        }

        private Object compute() {
            var shared = engines.share(request.fields("engine").asMap());
            try {
                return new Calls(shared.engine().withWarnings(this::warn), request, this::warn).run();
            } catch (RuntimeException e) {
                shared.failed(e);
                throw e;
            } finally {
                shared.close();
            }
        }

        synchronized void cancel() {
            cancelled = true;
            if (thread != null) {
                thread.interrupt();
            }
        }

        /** Only the work may be interrupted, and never the writing of the reply. */
        private synchronized void runOn(@Nullable Thread current) {
            thread = current;
            if (current == null) {
                Thread.interrupted();
            } else if (cancelled) {
                current.interrupt();
            }
        }

        private void warn(String message) {
            warnings.add(message);
        }

        private Map<String, Object> failure(Throwable e) {
            String kind = "fault";
            if (e instanceof OutOfMemoryError) {
                kind = "memory";
            } else if (e instanceof BackendException) {
                kind = "backend";
            } else if (e instanceof SonantException || e instanceof IllegalArgumentException) {
                kind = "input";
            }
            StringWriter message = new StringWriter()
                    .append(
                            e instanceof OutOfMemoryError full
                                    ? MemoryAdvice.of(
                                            full, request.fields("options").asMap(), 1)
                                    : Failures.describe(e));
            if (kind.equals("fault")) {
                e.printStackTrace(new PrintWriter(message.append('\n'), true));
            }
            return Map.of("id", id, "warnings", warnings, "kind", kind, "error", message.toString());
        }
    }
}
