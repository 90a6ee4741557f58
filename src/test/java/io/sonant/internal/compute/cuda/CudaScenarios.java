package io.sonant.internal.compute.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sonant.data.BackendException;
import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.compute.cuda.device.DeviceStream;
import io.sonant.internal.compute.cuda.launch.Operation;
import io.sonant.internal.compute.cuda.launch.StreamThreads;
import io.sonant.internal.compute.cuda.launch.Throttle;
import io.sonant.internal.compute.parity.Measure;
import io.sonant.internal.compute.parity.OperationCases;
import io.sonant.internal.compute.parity.ParityCase;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.TandemStraight;
import io.sonant.testing.Voices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;

/** What {@link CudaBackendTest} runs on the emulated device. */
final class CudaScenarios {
    static final int SHORT_FILES = 12;

    private CudaScenarios() {}

    public static void main(String[] arguments) throws Exception {
        CudaBackend gpu = CudaBackend.of(0, Assertions::fail);
        try (gpu) {
            switch (arguments[0]) {
                case "together" -> together(gpu);
                case "short files" ->
                    whileBusy(
                            gpu,
                            IntStream.range(0, SHORT_FILES)
                                    .mapToObj(CudaScenarios::shortFile)
                                    .toList());
                case "agrees" -> agrees(gpu);
                case "too large" -> tooLarge(gpu);
                case "lost" -> lost(gpu);
                case "closing" -> closing(gpu);
                case "dense" -> dense(gpu);
                case "small" ->
                    OperationCases.all().stream()
                            .filter(one -> one.name().equals("filter, one frame"))
                            .forEach(one -> one.work().apply(gpu));
                case "singular" -> singular(gpu);
                default -> throw new IllegalArgumentException(arguments[0]);
            }
        }
        gpu.close();
        if (!arguments[0].equals("lost")) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> shortFile(0).work().apply(gpu));
        }
    }

    /** Every case twice in shared launches gives the bits that it gives alone. A bad batch harms no other. */
    private static void together(CudaBackend gpu) throws Exception {
        GaussianBatch outside = new GaussianBatch(new float[100], new int[] {80}, new float[] {20}, 256);
        assertThatIllegalArgumentException().isThrownBy(() -> gpu.gaussianSpectra(outside, false));
        assertThat(gpu.gaussianSpectra(new GaussianBatch(new float[0], new int[0], new float[0], 256), false)
                        .power())
                .isEmpty();

        gpu.testLibraries(); // Or their first callers would wait for that, and not in the queue.
        List<ParityCase> cases = OperationCases.all();
        List<float[]> shared = whileBusy(
                gpu,
                IntStream.range(0, 2 * cases.size())
                        .mapToObj(i -> cases.get(i % cases.size()))
                        .toList());
        for (int i = 0; i < cases.size(); i++) {
            float[] alone = cases.get(i).work().apply(gpu);
            for (int copy = i; copy < shared.size(); copy += cases.size()) {
                assertThat(Arrays.mismatch(shared.get(copy), alone))
                        .as(cases.get(i).name())
                        .isEqualTo(-1);
            }
        }
    }

    private static void agrees(CudaBackend gpu) {
        List<ParityCase> cases = OperationCases.all();
        try (Backend cpu = new CpuBackend();
                Workers workers = new Workers(3)) {
            workers.forEach(cases.size(), i -> {
                ParityCase one = cases.get(i);
                Measure.Verdict verdict =
                        one.compare(one.work().apply(gpu), one.work().apply(cpu));
                assertThat(verdict.agrees())
                        .as("%s: %s", one, verdict.figures())
                        .isTrue();
            });
        }
    }

    private static void tooLarge(CudaBackend gpu) throws Exception {
        GaussianBatch huge = new GaussianBatch(new float[100], new int[] {50}, new float[] {20}, 1 << 22);
        assertThatThrownBy(() -> gpu.gaussianSpectra(huge, false))
                .isInstanceOf(BackendException.class)
                .hasMessageContaining("too little free memory");
        assertThat(shortFile(0).work().apply(gpu)).isNotEmpty();
        for (int launch = 0; launch < Throttle.FIRST_PATIENCE; launch++) {
            shortFile(launch).work().apply(gpu);
        }
        assertThat(whileBusy(gpu, List.of(shortFile(0)))).hasSize(1);
    }

    /** Every caller gets a right result or the exception, and none hangs. */
    private static void lost(CudaBackend gpu) {
        float[] expected = shortFile(0).work().apply(gpu);
        try (Workers workers = new Workers(4)) {
            workers.forEach(
                    4,
                    thread -> assertThatThrownBy(() -> {
                                for (int call = 0; call < 1000; call++) {
                                    assertThat(shortFile(0).work().apply(gpu)).isEqualTo(expected);
                                }
                            })
                            .isInstanceOf(BackendException.class)
                            .hasMessageStartingWith("GPU 0 failed"));
        }
    }

    /** An interrupt is left for the caller to see. Closing waits for what runs, and fails what has not started. */
    private static void closing(CudaBackend gpu) throws Exception {
        Thread.currentThread().interrupt();
        assertThat(shortFile(0).work().apply(gpu)).isNotEmpty();
        assertThat(Thread.interrupted()).isTrue();

        CompletableFuture<Void> released = new CompletableFuture<>();
        List<CompletableFuture<Void>> running = occupyStreams(gpu, released);
        CompletableFuture<Void> waiting = gpu.streams().submit(new Blocker(new Semaphore(0), released), "");
        CompletableFuture<Void> closed = CompletableFuture.runAsync(gpu::close);
        assertThatIllegalStateException().isThrownBy(() -> StreamThreads.await(waiting));
        assertThat(closed).isNotDone();
        released.complete(null);
        closed.join();
        assertThat(running).allSatisfy(job -> assertThat(job).isCompleted());
    }

    /** The device calls system 1 singular, although it is not: the status alone must decide. */
    private static void singular(CudaBackend gpu) {
        CepstrumBatch twice =
                new CepstrumBatch(1, new int[] {1, 1}, new float[] {4, 1, 0, 4, 1, 0}, new float[] {1, -9, 1, -9}, 1);
        assertThat(CudaDenseCepstra.compute(gpu.streams(), twice))
                .containsExactly(new float[] {1, -2, 0.2f, -1.8f}, within(1e-6f));
    }

    /** Files of different lengths and F0. */
    private static ParityCase shortFile(int number) {
        Signal sound = Signal.of(Voices.noise(200 + 7 * number, 1, number), 8000);
        FrameGrid grid = FrameGrid.ofSamples(sound.rate(), sound.length(), 100);
        Recording recording = new Recording(sound, F0Track.constant(100 + number), grid, 256);
        return new ParityCase(
                "short",
                Measure.POWER,
                recording.fftSize() / 2 + 1,
                backend -> new TandemStraight(recording, backend).estimate(0, grid.frames()));
    }

    /** The dense solver is only reached at orders that would take the emulated device minutes. */
    private static void dense(CudaBackend gpu) {
        CepstrumBatch batch = OperationCases.fits(900, 0, 1, 15, 16, 127, 128, 300);
        try (Backend cpu = new CpuBackend()) {
            Measure.Verdict verdict = Measure.VALUES.compare(
                    CudaDenseCepstra.compute(gpu.streams(), batch), cpu.solveCepstra(batch), batch.cepstrumAt(1));
            assertThat(verdict.agrees()).as(verdict.figures()).isTrue();
        }
    }

    /** Runs each case on a thread of its own, and keeps both streams busy until all of them are waiting. */
    private static List<float[]> whileBusy(CudaBackend gpu, List<ParityCase> cases) throws Exception {
        CompletableFuture<Void> released = new CompletableFuture<>();
        occupyStreams(gpu, released);
        List<FutureTask<float[]>> calls = new ArrayList<>();
        for (ParityCase one : cases) {
            FutureTask<float[]> call = new FutureTask<>(() -> one.work().apply(gpu));
            Thread caller = new Thread(call);
            caller.start();
            while (caller.isAlive() && caller.getState() != Thread.State.WAITING) {
                Thread.sleep(1);
            }
            calls.add(call);
        }
        released.complete(null);
        List<float[]> results = new ArrayList<>();
        for (FutureTask<float[]> call : calls) {
            results.add(call.get());
        }
        return results;
    }

    private static List<CompletableFuture<Void>> occupyStreams(CudaBackend gpu, CompletableFuture<Void> released)
            throws InterruptedException {
        Semaphore entered = new Semaphore(0);
        List<CompletableFuture<Void>> jobs = new ArrayList<>();
        for (int stream = 0; stream < 2; stream++) {
            jobs.add(gpu.streams().submit(new Blocker(entered, released), ""));
            assertThat(entered.tryAcquire(1, TimeUnit.MINUTES))
                    .as("stream %d works", stream)
                    .isTrue();
        }
        return jobs;
    }

    private record Blocker(Semaphore entered, CompletableFuture<Void> released) implements Operation<String> {
        @Override
        public int items(String job) {
            return 1;
        }

        @Override
        public long bytes(Slice<String> slice) {
            return 0;
        }

        @Override
        public void launch(DeviceStream stream, List<Slice<String>> slices) {
            entered.release();
            released.join();
        }
    }
}
