package io.sonant.bench;

import io.sonant.data.AnalysisOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.compute.cpu.CpuGaussian;
import io.sonant.internal.compute.cpu.RangeBatch;
import io.sonant.internal.dsp.Resampler;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.EnvelopeEstimator;
import io.sonant.internal.envelope.MultiFrame;
import io.sonant.internal.envelope.TandemStraight;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.voice.F0Source;
import io.sonant.testing.DirectSpectra;
import io.sonant.testing.SharedData;
import io.sonant.testing.Voices;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Warm speeds on one core: the per-sample kernel beside FFTW, TANDEM-STRAIGHT beside CheapTrick, and the fast
 * multi-frame method beside the exact one. Name {@code fftw}, {@code tandem} or {@code fast} to run only those.
 */
public final class KernelBench {
    static final int RATE = 44_100;
    static final int FFT_SIZE = 4096;
    private static final int ROUNDS = 8;
    private static final long WARM_UP_NANOS = 2_000_000_000L;
    private static final int SONG_FRAMES = 800;
    private static final CpuBackend BACKEND = new CpuBackend();

    private KernelBench() {}

    public static void main(String[] arguments) {
        List<String> parts = arguments.length > 0 ? List.of(arguments) : List.of("fftw", "tandem", "fast");
        System.out.println(BACKEND.description());
        if (parts.contains("fftw")) {
            besideFftw();
        }
        if (parts.contains("tandem")) {
            besideCheapTrick();
        }
        if (parts.contains("fast")) {
            fastBesideExact();
        }
    }

    /** Half periods of a note with vibrato, so that every window differs, as in real use. */
    static RangeBatch batch(double hz, double seconds) {
        DoubleUnaryOperator f0 = Voices.vibrato(hz, 30, 5.5);
        int[] starts = new int[(int) (2 * hz * seconds) / 16 * 16 + 1];
        for (int span = 1; span < starts.length; span++) {
            starts[span] = starts[span - 1] + (int) (RATE / f0.applyAsDouble((double) starts[span - 1] / RATE) / 2);
        }
        int[] centers = new int[starts[starts.length - 1]];
        float[] periods = new float[centers.length];
        for (int n = 0; n < centers.length; n++) {
            centers[n] = FFT_SIZE + n;
            periods[n] = (float) (RATE / f0.applyAsDouble((double) n / RATE));
        }
        float[] sound = Voices.noise(centers.length + 2 * FFT_SIZE, 0.1, 1);
        return new RangeBatch(new GaussianBatch(sound, centers, periods, FFT_SIZE), starts);
    }

    private static void besideFftw() {
        Fftw fftw = new Fftw();
        CpuGaussian gaussian = new CpuGaussian(FFT_SIZE);
        Table table = new Table(
                "Window, FFT, power, max and min at 44.1 kHz, FFT 4096, in us a spectrum",
                "F0 (Hz)",
                "Sonant",
                "FFTW",
                "ratio");
        RangeBatch warming = batch(200, 0.1);
        for (long end = System.nanoTime() + WARM_UP_NANOS; System.nanoTime() < end; ) {
            gaussian.ranges(warming, (span, max, min) -> {});
        }
        for (int hz : new int[] {60, 100, 200, 400}) {
            RangeBatch batch = batch(hz, 0.5);
            int shifts = batch.windows().windows();
            double ours = Double.MAX_VALUE;
            double theirs = Double.MAX_VALUE;
            for (int round = 0; round < ROUNDS; round++) {
                Race race = new Race().add("ours", () -> gaussian.ranges(batch, (span, max, min) -> {}));
                ours = Math.min(ours, race.run(2).get("ours"));
                theirs = Math.min(theirs, fftw.seconds(FFT_SIZE, (double) RATE / hz, shifts));
            }
            table.row(hz, 1e6 * ours / shifts, 1e6 * theirs / shifts, theirs / ours);
        }
        Matcher width = Pattern.compile("(\\d+)-bit").matcher(BACKEND.description());
        if (width.find()) {
            Path peak = Programs.compile("fma_peak", "-DBYTES=" + Integer.parseInt(width.group(1)) / Byte.SIZE);
            System.out.println("\nThe core's peak at this width: "
                    + Programs.run(peak).split(" ")[0] + " multiply-adds a nanosecond.");
        }
    }

    private static void besideCheapTrick() {
        Optional<World> world = World.load();
        Table table = new Table(
                "Envelopes at a 5 ms hop and the same FFT size, in times real time",
                "Recording",
                "FFT",
                "TANDEM-STRAIGHT",
                "CheapTrick",
                "ratio");
        Signal speech = AudioInput.mono(SharedData.path("audio/speech/speech-male.wav"));
        Signal song = AudioInput.mono(SharedData.path("audio/singing/singing-female.wav"));
        for (Signal signal : List.of(Resampler.resample(speech, 16_000), speech, song)) {
            Recording recording = tracked(signal);
            int frames = recording.grid().frames();
            Race race = new Race().add("ours", () -> estimate(new TandemStraight(recording, BACKEND), frames));
            world.ifPresent(peer -> {
                World.Take take = peer.on(signal.read(0, (int) signal.length()), signal.rate(), recording.fftSize());
                double[] f0 = recording.f0().at(recording.grid());
                race.add("theirs", () -> take.cheapTrick(f0));
            });
            // Long enough to compile, and to touch the young generation's memory once.
            for (long end = System.nanoTime() + WARM_UP_NANOS; System.nanoTime() < end; ) {
                estimate(new TandemStraight(recording, BACKEND), frames);
            }
            Map<String, Double> best = race.run(ROUNDS);
            double seconds = (double) signal.length() / signal.rate();
            double theirs = best.getOrDefault("theirs", Double.NaN);
            table.row(
                    (signal == song ? "singing, " : "speech, ") + signal.rate() + " Hz",
                    recording.fftSize(),
                    seconds / best.get("ours"),
                    seconds / theirs,
                    theirs / best.get("ours"));
        }
    }

    private static void fastBesideExact() {
        Table table = new Table(
                "multi-frame on up to 4 s of real singing, in times real time",
                "Recording",
                "exact",
                "fast",
                "ratio",
                "mean difference (dB)");
        double exactSum = 0;
        double fastSum = 0;
        for (Path file : SharedData.recordings("singing")) {
            Recording recording = tracked(AudioInput.mono(file));
            int frames = Math.min(SONG_FRAMES, recording.grid().frames());
            MultiFrame exact = new MultiFrame(recording, BACKEND, false);
            MultiFrame fast = new MultiFrame(recording, BACKEND, true);
            float[] expected = exact.estimate(0, frames);
            float[] actual = fast.estimate(0, frames);
            double difference = 0;
            for (int i = 0; i < actual.length; i++) {
                difference += Math.abs(DirectSpectra.decibels(actual[i] / expected[i])) / actual.length;
            }
            Map<String, Double> best = new Race()
                    .add("exact", () -> estimate(exact, frames))
                    .add("fast", () -> estimate(fast, frames))
                    .run(ROUNDS / 2);
            double seconds = frames * recording.grid().hopSeconds();
            table.row(
                    file.getFileName(),
                    seconds / best.get("exact"),
                    seconds / best.get("fast"),
                    best.get("exact") / best.get("fast"),
                    difference);
            exactSum += best.get("exact");
            fastSum += best.get("fast");
        }
        table.row("all", "", "", exactSum / fastSum, "");
    }

    private static Recording tracked(Signal signal) {
        return new F0Source(signal, AnalysisOptions.defaults(), Engine.of(new CpuBackend(), 1))
                .recording(warning -> {});
    }

    private static void estimate(EnvelopeEstimator method, int frames) {
        for (int first = 0; first < frames; first += method.blockFrames()) {
            method.estimate(first, Math.min(method.blockFrames(), frames - first));
        }
    }
}
