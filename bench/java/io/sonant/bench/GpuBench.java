package io.sonant.bench;

import io.sonant.data.AnalysisOptions;
import io.sonant.data.BackendChoice;
import io.sonant.data.BackendException;
import io.sonant.data.EnvelopeMethod;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.parity.Measure;
import io.sonant.internal.compute.parity.ParityCase;
import io.sonant.internal.compute.parity.ParitySuite;
import io.sonant.internal.compute.parity.SpeechCases;
import io.sonant.internal.compute.select.Backends;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.EnvelopeEstimator;
import io.sonant.internal.envelope.Envelopes;
import io.sonant.testing.Voices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The CPU against a GPU: {@code bench/run gpu [SPEECH.wav]}. Runs the parity suite, and only if it passes on a physical
 * card, times both back ends on all cores. The times are from arrays to arrays on the host, so they include transfers.
 */
public final class GpuBench {
    private static final int RATE = 44_100;
    private static final int SECONDS = 120;
    private static final int ROUNDS = 4;
    private static final int TAPS = 2048;
    private static final double HOP = RATE * 0.005;

    private GpuBench() {}

    /** Exits with 1 if the back ends disagree, and with 2 if there is no physical GPU to time. */
    public static void main(String[] arguments) throws IOException {
        int status;
        try (Backend cpu = Backends.open(BackendChoice.CPU, 0);
                Backend gpu = Backends.open(BackendChoice.CUDA, 0)) {
            System.out.println(cpu.description() + "\n" + gpu.description());
            if (!agree(new ParitySuite(arguments.length > 0 ? Path.of(arguments[0]) : null), cpu, gpu)) {
                System.err.println("the back ends disagree, so they are not timed");
                status = 1;
            } else if (gpu.isEmulated()) {
                System.err.println("the GPU is emulated, so it is not timed");
                status = 2;
            } else {
                time(cpu, gpu, SECONDS);
                status = 0;
            }
        } catch (BackendException e) {
            System.err.println(e.getMessage());
            status = 2;
        }
        System.exit(status);
    }

    static void time(Backend cpu, Backend gpu, int seconds) {
        float[] second = Voices.harmonics(RATE, 1, Voices.vibrato(200, 50, 5), hz -> 20 / hz, 10_000);
        float[] samples = Voices.noise(seconds * RATE, 1e-3, 1);
        for (int n = 0; n < samples.length; n++) {
            samples[n] += second[n % RATE];
        }
        Recording recording = SpeechCases.recording(Signal.of(samples, RATE));
        try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
            String title = seconds + " s at 44.1 kHz, F0 given, " + workers.threads() + " threads";
            Table table = new Table(title, "Work", "CPU, ms", "GPU, ms", "CPU / GPU");
            for (EnvelopeMethod method :
                    List.of(EnvelopeMethod.TANDEM_STRAIGHT, EnvelopeMethod.MULTI_FRAME, EnvelopeMethod.SDCE_MFA)) {
                race(table, method.toString(), cpu, gpu, backend -> envelopes(recording, method, backend, workers));
            }
            int frames = (int) (RATE / HOP) - 2;
            FilterBatch batch = new FilterBatch(
                    new float[][] {second}, HOP, HOP, Voices.noise(frames * (TAPS / 2 + 1), 1, 2), TAPS);
            race(
                    table,
                    "time-varying filter",
                    cpu,
                    gpu,
                    backend -> workers.forEach(seconds, i -> backend.filter(batch)));
        }
    }

    private static boolean agree(ParitySuite suite, Backend cpu, Backend gpu) throws IOException {
        Path plain = Files.createTempDirectory("sonant-parity");
        try {
            suite.saveReference(plain);
            Table table = new Table("Parity with the plain CPU path", "Case", "CPU", "CUDA");
            boolean all = true;
            for (ParityCase parityCase : suite.cases()) {
                float[] reference = ParitySuite.load(plain, parityCase);
                Measure.Verdict onCpu = parityCase.compare(parityCase.work().apply(cpu), reference);
                Measure.Verdict onGpu = parityCase.compare(parityCase.work().apply(gpu), reference);
                table.row(parityCase, text(onCpu), text(onGpu));
                all &= onCpu.agrees() && onGpu.agrees();
            }
            return all;
        } finally {
            for (ParityCase parityCase : suite.cases()) {
                Files.deleteIfExists(plain.resolve(parityCase.name()));
            }
            Files.delete(plain);
        }
    }

    private static String text(Measure.Verdict verdict) {
        return (verdict.agrees() ? "" : "FAILED: ") + verdict.figures();
    }

    private static void race(Table table, String name, Backend cpu, Backend gpu, Consumer<Backend> work) {
        Map<String, Double> best = new Race()
                .add("cpu", () -> work.accept(cpu))
                .add("gpu", () -> work.accept(gpu))
                .run(ROUNDS);
        table.row(name, 1000 * best.get("cpu"), 1000 * best.get("gpu"), best.get("cpu") / best.get("gpu"));
    }

    private static void envelopes(Recording recording, EnvelopeMethod method, Backend backend, Workers workers) {
        EnvelopeEstimator estimator =
                Envelopes.create(AnalysisOptions.builder().method(method).build(), recording, backend);
        int frames = recording.grid().frames();
        int block = estimator.blockFrames();
        workers.forEach(
                (frames + block - 1) / block, i -> estimator.estimate(i * block, Math.min(block, frames - i * block)));
    }
}
