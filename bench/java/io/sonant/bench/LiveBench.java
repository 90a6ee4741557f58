package io.sonant.bench;

import io.sonant.Sonant;
import io.sonant.bench.pitch.Catalogue;
import io.sonant.bench.pitch.Filters;
import io.sonant.bench.pitch.Material;
import io.sonant.bench.pitch.Take;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.BackendChoice;
import io.sonant.data.CrossOptions;
import io.sonant.data.CrossPreset;
import io.sonant.data.F0Track;
import io.sonant.data.Feature;
import io.sonant.data.LiveAnalyzer;
import io.sonant.data.LiveCross;
import io.sonant.data.LiveFrame;
import io.sonant.data.LiveShiftOptions;
import io.sonant.data.LiveShifter;
import io.sonant.data.ShiftOptions;
import io.sonant.testing.SharedData;
import io.sonant.testing.ThirdOctaves;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The live objects, on speakers that their tracker has not learned from. The arguments choose among the parts {@code pitch}, {@code shift},
 * {@code cross}, {@code tuning} and {@code blocks}. With {@code seen} first, it takes the other speakers, for tuning.
 */
public final class LiveBench {
    private static final double FOUR_SEMITONES = Math.pow(2, 4.0 / 12);
    private static final int LEARNING_SECONDS = 3;

    private final Sonant sonant;
    private final boolean heldOut;
    private final List<Audio> speech;

    private LiveBench(Sonant sonant, boolean heldOut) {
        this.sonant = sonant;
        this.heldOut = heldOut;
        speech = Catalogue.of("speech", heldOut).stream()
                .map(item -> Audio.of(Material.read(item.file()), Take.RATE))
                .toList();
    }

    /** Runs the named parts, or all. */
    public static void main(String[] arguments) {
        List<String> parts = new ArrayList<>(List.of(arguments));
        try (Sonant sonant = Sonant.builder().backend(BackendChoice.CPU).build()) {
            LiveBench bench = new LiveBench(sonant, !parts.remove("seen"));
            for (String part : parts.isEmpty() ? List.of("blocks", "pitch", "shift", "cross", "tuning") : parts) {
                switch (part) {
                    case "pitch" -> bench.pitch();
                    case "shift" -> bench.shift();
                    case "cross" -> bench.cross();
                    case "tuning" ->
                        TuningBench.print((song, retuneMs) -> shifted(
                                sonant.liveShifter(
                                        song.rate(),
                                        LiveShiftOptions.builder()
                                                .scale("chromatic")
                                                .retuneMs(retuneMs)
                                                .build()),
                                song));
                    case "blocks" -> LiveBlocks.print();
                    default ->
                        throw new IllegalArgumentException(part + " is not pitch, shift, cross, tuning or blocks");
                }
            }
        }
    }

    private void pitch() {
        LiveAnalyzer analyzer = sonant.liveAnalyzer(
                Take.RATE, AnalysisOptions.builder().features(Feature.F0).build());
        Function<Take, double[]> tracker = take -> {
            double[] hz = new double[take.grid().frames()];
            Consumer<LiveFrame> keep = frame -> hz[(int) frame.index()] = frame.f0();
            analyzer.process(Filters.levelled(take.samples().clone(), 0.03), keep);
            analyzer.flush(keep);
            return hz;
        };
        String name = "Live, " + 1000 * analyzer.latency() / Take.RATE + " ms late";
        new NoiseBench(heldOut ? Material.heldOut() : Material.forTraining(), name, tracker, heldOut).print(heldOut);
    }

    private void shift() {
        Optional<Pesq> pesq = Pesq.load();
        Praat praat = Praat.load().orElseThrow();
        Table table = new Table(
                speech.size() + " recordings of speech at 16 kHz, 4 semitones up",
                "Shifter",
                "Latency, ms",
                "Praat's voiced frames within 3 % of the target, %",
                "Wide-band PESQ, up and back");
        for (double lowest : new double[] {70, 140}) {
            LiveShifter shifter = sonant.liveShifter(
                    Take.RATE, LiveShiftOptions.builder().f0Min(lowest).build());
            List<Audio> voices = speech.stream()
                    .filter(voice -> lowest < 100 || isHigh(voice))
                    .toList();
            score(
                    table,
                    "Live from " + (int) lowest + " Hz, " + voices.size() + " recordings",
                    1000.0 * shifter.latency() / Take.RATE,
                    voices,
                    praat,
                    pesq,
                    (voice, ratio) -> {
                        shifter.setPitch(ratio);
                        return shifted(shifter, voice);
                    });
        }
        score(
                table,
                "Offline",
                "",
                speech,
                praat,
                pesq,
                (voice, ratio) ->
                        sonant.shift(voice, ShiftOptions.builder().pitch(ratio).build()));
    }

    /** Whether nine tenths of a voice lie above the higher floor. */
    private boolean isHigh(Audio voice) {
        float[] hz = sonant.analyze(
                        voice, AnalysisOptions.builder().features(Feature.F0).build())
                .f0();
        double[] voiced = IntStream.range(0, hz.length)
                .mapToDouble(i -> hz[i])
                .filter(f0 -> f0 > 0)
                .sorted()
                .toArray();
        return voiced[voiced.length / 10] > 140;
    }

    private static void score(
            Table table,
            String name,
            Object latency,
            List<Audio> voices,
            Praat praat,
            Optional<Pesq> pesq,
            PeerShifters.Shifter shifter) {
        Path file = Programs.emptyFolder("out").resolve("live.wav");
        double onTarget = 0;
        double quality = 0;
        for (Audio voice : voices) {
            Audio up = shifter.shift(voice, FOUR_SEMITONES);
            PeerShifters.write(file, voice);
            F0Track original = praat.pitch(file, ShiftBench.SPEECH_F0_MIN, ShiftBench.SPEECH_F0_MAX);
            PeerShifters.write(file, up);
            F0Track found = praat.pitch(
                    file, ShiftBench.SPEECH_F0_MIN * FOUR_SEMITONES, ShiftBench.SPEECH_F0_MAX * FOUR_SEMITONES);
            onTarget += 100 * ShiftBench.shareOnTarget(original, FOUR_SEMITONES, found) / voices.size();
            quality += pesq.map(judge -> judge.score(
                                    voice.mono(),
                                    shifter.shift(up, 1 / FOUR_SEMITONES).mono()))
                            .orElse(Double.NaN)
                    / voices.size();
        }
        table.row(name, latency, onTarget, quality);
    }

    /** Each voice speaks until the synthesiser has heard three seconds, and then once more. */
    private void cross() {
        Path rain = SharedData.path("audio/instruments/rain.wav");
        Table table = new Table(
                "Speech on rain: correlation of the third octaves' levels with the voice's, at 1.5 to 5 Hz, in %",
                "Preset", "Latency, ms", "Live", "Its worst", "Offline");
        for (CrossPreset preset : CrossPreset.values()) {
            CrossOptions options = CrossOptions.builder().preset(preset).build();
            LiveCross cross = sonant.liveCross(Take.RATE, options);
            DoubleSummaryStatistics live = new DoubleSummaryStatistics();
            DoubleSummaryStatistics offline = new DoubleSummaryStatistics();
            for (Audio voice : speech) {
                int heard = LEARNING_SECONDS * Take.RATE;
                float[] samples = voice.mono();
                float[] stream = new float[heard + voice.length() + cross.latency()];
                for (int n = 0; n < heard + voice.length(); n++) {
                    stream[n] = samples[Math.floorMod(n - heard, voice.length())];
                }
                float[] carrier = new float[stream.length];
                sonant.liveCarrier(rain, Take.RATE).read(carrier, 0, carrier.length);
                cross.process(stream, carrier, stream);
                cross.reset();
                ThirdOctaves spoken = new ThirdOctaves(voice, 6400);
                Audio result = Audio.of(Arrays.copyOfRange(stream, heard + cross.latency(), stream.length), Take.RATE);
                live.accept(new ThirdOctaves(result, 6400).correlation(spoken));
                offline.accept(new ThirdOctaves(sonant.cross(voice, Audio.of(carrier, Take.RATE), options), 6400)
                        .correlation(spoken));
            }
            table.row(
                    preset,
                    1000.0 * cross.latency() / Take.RATE,
                    100 * live.getAverage(),
                    100 * live.getMin(),
                    100 * offline.getAverage());
        }
    }

    /** A whole sound as one stream, without the latency. */
    private static Audio shifted(LiveShifter shifter, Audio sound) {
        float[] samples = Arrays.copyOf(sound.mono(), sound.length() + shifter.latency());
        shifter.process(samples, samples);
        shifter.reset();
        return Audio.of(Arrays.copyOfRange(samples, shifter.latency(), samples.length), sound.rate());
    }
}
