package io.sonant.bench;

import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.CorrelationBatch;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.FrameBatch;
import io.sonant.internal.compute.FrameResult;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.compute.parity.SpeechCases;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.MultiFrame;
import io.sonant.internal.io.audio.AudioInput;
import java.nio.file.Path;
import java.util.Map;

/**
 * The part of the multi-frame method that stays on the CPU under any back end: {@code bench/run host SPEECH.wav}. No GPU
 * can make the method faster than this, on each core.
 */
public final class HostBench {
    private static final int ROUNDS = 150;

    private HostBench() {}

    /** Takes a short recording. */
    public static void main(String[] arguments) {
        if (arguments.length != 1) {
            System.err.println("usage: bench/run host SPEECH.wav");
            System.exit(2);
        }
        try (Signal signal = AudioInput.mono(Path.of(arguments[0]));
                Backend cpu = new CpuBackend();
                Backend replay = new Replay(cpu)) {
            Recording recording = SpeechCases.recording(signal);
            int frames = recording.grid().frames();
            Map<String, Double> best = new Race()
                    .add("The whole method", () -> new MultiFrame(recording, cpu, false).estimate(0, frames))
                    .add("With the envelopes given", () -> new MultiFrame(recording, replay, false).estimate(0, frames))
                    .run(ROUNDS);
            Table table = new Table("multi-frame on one core, F0 given", "Work", "Times real time");
            best.forEach((name, seconds) -> table.row(name, signal.length() / seconds / signal.rate()));
        }
    }

    /** Computes a batch once, and then hands out fresh copies, as the CUDA back end does from pinned memory. */
    private static final class Replay implements Backend {
        private final Backend cpu;
        private FrameResult result;

        Replay(Backend cpu) {
            this.cpu = cpu;
        }

        @Override
        public FrameResult frames(FrameBatch batch) {
            result = result == null ? cpu.frames(batch) : result;
            FrameResult copy = new FrameResult();
            batch.wanted().forEach(array -> copy.put(array, result.get(array).clone()));
            return copy;
        }

        @Override
        public String name() {
            return cpu.name();
        }

        @Override
        public String description() {
            return cpu.description();
        }

        @Override
        public int preferredBatchValues() {
            return cpu.preferredBatchValues();
        }

        @Override
        public GaussianBatch.Spectra gaussianSpectra(GaussianBatch batch, boolean withGroupDelay) {
            return cpu.gaussianSpectra(batch, withGroupDelay);
        }

        @Override
        public void correlate(CorrelationBatch batch, CorrelationBatch.Sink sink) {
            cpu.correlate(batch, sink);
        }

        @Override
        public float[] solveCepstra(CepstrumBatch batch) {
            return cpu.solveCepstra(batch);
        }

        @Override
        public float[][] filter(FilterBatch batch) {
            return cpu.filter(batch);
        }

        @Override
        public void close() {
            result = null;
        }
    }
}
