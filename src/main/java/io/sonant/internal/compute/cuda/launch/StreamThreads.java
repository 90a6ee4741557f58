package io.sonant.internal.compute.cuda.launch;

import io.sonant.data.BackendException;
import io.sonant.internal.compute.Company;
import io.sonant.internal.compute.cuda.device.Budget;
import io.sonant.internal.compute.cuda.device.Cleanup;
import io.sonant.internal.compute.cuda.device.CudaFailure;
import io.sonant.internal.compute.cuda.device.DeviceContext;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.launch.LaunchQueue.Launch;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import jcuda.CudaException;
import org.jspecify.annotations.Nullable;

/**
 * Two threads that each drive a stream: while one copies, the other's kernels run. Only they make CUDA calls for a
 * launch, so callers need no context, and any number of callers use the same memory.
 */
public final class StreamThreads implements AutoCloseable {
    private static final int STREAMS = 2;

    private final DeviceContext context;
    private final LaunchQueue queue;
    private final List<CompletableFuture<Void>> exits = new ArrayList<>();
    private final AtomicReference<@Nullable BackendException> loss = new AtomicReference<>();

    public StreamThreads(DeviceContext context, Budget budget, Company company) {
        this.context = context;
        queue = new LaunchQueue(budget, company);
        company.whenQuiet(queue::quiet);
        for (int i = 0; i < STREAMS; i++) {
            String name = "sonant-cuda-" + context.gpu().number() + "-" + i;
            exits.add(CompletableFuture.runAsync(this::serve, task -> {
                Thread thread = new Thread(task, name);
                thread.setDaemon(true);
                thread.start();
            }));
        }
    }

    /** Queues a job that starts as soon as a stream is free. */
    public <J> CompletableFuture<Void> submit(Operation<J> operation, J job) {
        return queue.submit(operation, job, false);
    }

    /** Queues a job, and gives it back when its results are written. */
    public <J> J compute(Operation<J> operation, J job) {
        CompletableFuture<Void> done = queue.submit(operation, job, Company.isMember());
        Company.sleepUntil(done);
        await(done);
        return job;
    }

    /** Waits for a job, which takes milliseconds, and so leaves an interrupt for the caller to see afterwards. */
    public static void await(CompletableFuture<Void> job) {
        try {
            job.join();
        } catch (CompletionException e) {
            // Many callers may get the same failure, and each adds to what it catches.
            if (e.getCause() instanceof BackendException failure) {
                throw new BackendException(String.valueOf(failure.getMessage()), failure);
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : e;
        }
    }

    /** Whether the device has failed. Every later job then fails too. */
    public boolean isLost() {
        return loss.get() != null;
    }

    /** Lets launches under way finish, and frees the streams. */
    @Override
    public void close() {
        queue.stop(new IllegalStateException("the CUDA back end is closed"));
        Cleanup cleanup = new Cleanup();
        exits.forEach(exit -> cleanup.attempt(() -> await(exit)));
        cleanup.finish();
    }

    private void serve() {
        DeviceStream stream = new DeviceStream(context);
        Launch<?> launch = null;
        try {
            stream.open();
            while ((launch = queue.take()) != null) {
                run(stream, launch);
                queue.ended();
            }
        } catch (RuntimeException | Error | InterruptedException e) {
            BackendException lost = lose(e);
            if (launch != null) {
                launch.fail(lost);
            }
        } finally {
            stream.close();
        }
    }

    private void run(DeviceStream stream, Launch<?> launch) throws InterruptedException {
        stream.begin(launch.budget());
        boolean lastChance = launch.budget().isLeast() && queue.isLeast() && !stream.holdsMemory();
        try {
            launch.run(stream);
            stream.end();
            queue.succeed(launch);
        } catch (CudaFailure | CudaException e) {
            CudaFailure failure = CudaFailure.of(e);
            if (!failure.isOutOfMemory()) {
                throw failure;
            }
            stream.releaseMemory();
            if (lastChance) {
                launch.fail(new BackendException(
                        "GPU " + context.gpu().number() + " has too little free memory for the smallest batch ("
                                + failure.getMessage() + "); stop other programs that use it, or use the CPU back end",
                        failure));
            } else {
                queue.retrySmaller(launch);
            }
        } catch (RuntimeException | Error e) {
            stream.end();
            launch.fail(e);
        }
    }

    private BackendException lose(Throwable cause) {
        BackendException failure = new BackendException(
                "GPU " + context.gpu().number() + " failed (" + cause.getMessage()
                        + "); check it with nvidia-smi and run again, or use the CPU back end",
                cause);
        loss.compareAndSet(null, failure);
        queue.stop(failure);
        return failure;
    }
}
