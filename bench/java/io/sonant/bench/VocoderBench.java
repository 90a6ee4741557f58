package io.sonant.bench;

import io.sonant.Sonant;
import io.sonant.data.F0Track;
import io.sonant.data.FrameMatrix;
import io.sonant.data.SynthesisOptions;
import io.sonant.data.VocoderFrames;
import io.sonant.internal.analysis.AnalysisBlock;
import io.sonant.internal.aperiodicity.Aperiodicity;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.io.audio.AudioInput;
import io.sonant.internal.vocoder.Vocoder;
import io.sonant.testing.BreathyVoice;
import io.sonant.testing.RoundTrip;
import io.sonant.testing.SharedData;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Aperiodicity and synthesis against WORLD, on one core. Arguments choose among noise, round-trip, codecs and speed. */
public final class VocoderBench {
    private static final double WORLD_F0_MIN = 71;
    private static final double WORLD_F0_MAX = 800;
    private static final int CODE_SIZE = 60;

    private final Engine engine = new Engine(new CpuBackend(), new Workers(1));
    private final Optional<World> world = World.load();

    private VocoderBench() {}

    /** Prints the tables that the arguments name, or all. */
    public static void main(String[] arguments) {
        List<String> parts =
                arguments.length == 0 ? List.of("speed", "noise", "round-trip", "codecs") : List.of(arguments);
        VocoderBench bench = new VocoderBench();
        for (String part : parts) {
            switch (part) {
                case "noise" -> bench.noise();
                case "round-trip" -> bench.roundTrip();
                case "codecs" -> bench.world.ifPresent(bench::codecs);
                case "speed" -> bench.speed();
                default ->
                    throw new IllegalArgumentException(part + " is not one of noise, round-trip, codecs and speed");
            }
        }
    }

    private void noise() {
        Table table = new Table(
                "Aperiodicity: mean error in dB, F0 from 70 to 880 Hz",
                "Rate",
                "Vibrato, cents",
                "True F0",
                "Tracked F0",
                "D4C, true F0");
        double[] pitches = {70, 100, 140, 200, 280, 400, 600, 880};
        long seed = 0;
        for (int rate : new int[] {8000, 16_000, 44_100}) {
            for (int cents : new int[] {0, 100}) {
                double exact = 0;
                double tracked = 0;
                double d4c = 0;
                for (double hz : pitches) {
                    BreathyVoice voice = new BreathyVoice(++seed, rate, hz, cents);
                    Recording known = voice.recording(voice.f0());
                    F0Track found = RoundTrip.recording(known.signal(), engine).f0();
                    exact += voice.errorDb(aperiodicity(known), known.bins());
                    tracked += voice.errorDb(aperiodicity(voice.recording(found)), known.bins());
                    // D4C has no band under a rate of 12 kHz.
                    d4c += world.filter(peer -> rate > 12_000)
                            .map(peer -> peer.on(voice.samples(), rate, known.fftSize()))
                            .map(take -> take.d4c(voice.f0().at(known.grid())).get())
                            .map(values -> voice.errorDb(values, known.bins()))
                            .orElse(Double.NaN);
                }
                table.row(rate, cents, exact / pitches.length, tracked / pitches.length, d4c / pitches.length);
            }
        }
    }

    private void roundTrip() {
        Table table = new Table(
                "Round trip: RMS dB over third-octave levels",
                "File",
                "Sonant",
                "Sonant through mcep",
                "Through mcep and bap",
                "WORLD",
                "WORLD's synthesis of our arrays");
        List<Path> files = SharedData.recordings("speech");
        double[] means = new double[5];
        for (Path file : files) {
            double[] distances = distances(AudioInput.mono(file));
            table.row(file.getFileName(), distances[0], distances[1], distances[2], distances[3], distances[4]);
            for (int i = 0; i < means.length; i++) {
                means[i] += distances[i] / files.size();
            }
        }
        table.row("Mean", means[0], means[1], means[2], means[3], means[4]);
    }

    private double[] distances(Signal signal) {
        int rate = signal.rate();
        float[] samples = signal.read(0, (int) signal.length());
        Recording recording = RoundTrip.recording(signal, engine);
        VocoderFrames frames = RoundTrip.analyze(recording, engine);
        double[] distances = {
            RoundTrip.distanceDb(samples, synthesize(frames), rate),
            RoundTrip.distanceDb(samples, synthesize(RoundTrip.throughMcep(frames)), rate),
            RoundTrip.distanceDb(samples, synthesize(throughBap(RoundTrip.throughMcep(frames))), rate),
            Double.NaN,
            Double.NaN
        };
        world.ifPresent(peer -> {
            World.Take own = peer.on(samples, rate, worldFftSize(rate));
            distances[3] = RoundTrip.distanceDb(samples, own.synthesis(analyze(own)), rate);
            World.Take ours = peer.on(samples, rate, recording.fftSize());
            ours.envelope.set(frames.envelope().toArray());
            ours.aperiodicity.set(frames.aperiodicity().toArray());
            distances[4] =
                    RoundTrip.distanceDb(samples, ours.synthesis(frames.f0().hz()), rate);
        });
        return distances;
    }

    /** With WORLD's decoder, which makes noise of more frames than {@code synth} does. */
    private static VocoderFrames throughBap(VocoderFrames frames) {
        int rate = frames.grid().rate();
        FrameMatrix bap = Sonant.codeAperiodicity(frames.aperiodicity(), rate);
        FrameMatrix decoded =
                Sonant.decodeAperiodicity(bap, rate, 2 * (frames.envelope().columns() - 1));
        return VocoderFrames.of(frames.grid(), frames.f0(), frames.envelope(), decoded);
    }

    private void codecs(World peer) {
        Table table = new Table(
                "WORLD's codecs: the largest difference from WORLD",
                "File",
                "Coded envelope",
                "Decoded envelope, dB",
                "Coded aperiodicity, dB",
                "Decoded aperiodicity, dB",
                "Voiced frames that WORLD decodes as noise, %");
        for (Path file : SharedData.recordings("speech")) {
            Recording recording = RoundTrip.recording(AudioInput.mono(file), engine);
            VocoderFrames frames = RoundTrip.analyze(recording, engine);
            int rate = recording.rate();
            int size = recording.fftSize();
            FrameMatrix code = peer.codec("CodeSpectralEnvelope", frames.envelope(), CODE_SIZE, rate, size, CODE_SIZE);
            FrameMatrix envelope = peer.codec("DecodeSpectralEnvelope", code, recording.bins(), rate, size, CODE_SIZE);
            int bands = Sonant.aperiodicityBands(rate);
            FrameMatrix bap = peer.codec("CodeAperiodicity", frames.aperiodicity(), bands, rate, size);
            FrameMatrix noise = peer.codec("DecodeAperiodicity", bap, recording.bins(), rate, size);
            table.row(
                    file.getFileName(),
                    worst(code, Sonant.codeSpectralEnvelope(frames.envelope(), rate, CODE_SIZE), x -> x),
                    worst(envelope, Sonant.decodeSpectralEnvelope(code, rate, size), x -> 10 * Math.log10(x)),
                    worst(bap, Sonant.codeAperiodicity(frames.aperiodicity(), rate), x -> x),
                    worst(noise, Sonant.decodeAperiodicity(bap, rate, size), x -> 20 * Math.log10(x)),
                    IntStream.range(0, noise.frames())
                            .filter(frame -> recording.frameF0(frame) > 0)
                            .mapToDouble(frame -> noise.get(frame, 0) > 0.5 ? 100 : 0)
                            .average()
                            .orElse(0));
        }
    }

    private static String worst(FrameMatrix theirs, FrameMatrix ours, DoubleUnaryOperator unit) {
        float[] a = theirs.toArray();
        float[] b = ours.toArray();
        double worst = 0;
        for (int i = 0; i < a.length; i++) {
            worst = Math.max(worst, Math.abs(unit.applyAsDouble(a[i]) - unit.applyAsDouble(b[i])));
        }
        return String.format(Locale.ROOT, "%.6f", worst);
    }

    private void speed() {
        Table table = new Table("Speed: times real time", "File", "Rate", "Step", "Sonant", "WORLD", "Ratio");
        for (String name : List.of("arctic_a0009.wav", "speech-female.wav")) {
            Signal signal = AudioInput.mono(SharedData.path("audio/speech/" + name));
            Recording recording = RoundTrip.recording(signal, engine);
            VocoderFrames frames = RoundTrip.analyze(recording, engine);
            for (int warmUp = 0; warmUp < 100; warmUp++) {
                aperiodicity(recording);
                synthesize(frames);
            }
            Race race = new Race()
                    .add("aperiodicity", () -> aperiodicity(recording))
                    .add("synthesis", () -> synthesize(frames));
            world.ifPresent(peer -> {
                float[] samples = signal.read(0, (int) signal.length());
                World.Take take = peer.on(samples, signal.rate(), worldFftSize(signal.rate()));
                analyze(take);
                double[] f0 = recording.f0().hz();
                race.add("WORLD aperiodicity", () -> take.d4c(f0)).add("WORLD synthesis", () -> take.synthesis(f0));
            });
            Map<String, Double> best = race.run(5);
            double seconds = (double) signal.length() / signal.rate();
            for (String step : List.of("aperiodicity", "synthesis")) {
                double ours = best.getOrDefault(step, Double.NaN);
                double theirs = best.getOrDefault("WORLD " + step, Double.NaN);
                table.row(name, signal.rate(), step, seconds / ours, seconds / theirs, theirs / ours);
            }
        }
    }

    private float[] synthesize(VocoderFrames frames) {
        return new Vocoder(engine)
                .synthesize(AnalysisBlock.of(frames), SynthesisOptions.defaults(), System.err::println)
                .mono();
    }

    private float[] aperiodicity(Recording recording) {
        return new Aperiodicity(recording, engine.backend())
                .estimate(0, recording.grid().frames());
    }

    /** WORLD's whole analysis with its defaults; returns F0. */
    private static double[] analyze(World.Take take) {
        double[] f0 = take.stoneMask(take.dio(WORLD_F0_MIN, WORLD_F0_MAX));
        take.cheapTrick(f0);
        take.d4c(f0);
        return f0;
    }

    private static int worldFftSize(int rate) {
        return 2 * Integer.highestOneBit((int) (3 * rate / WORLD_F0_MIN));
    }
}
