package io.sonant.bench;

import io.sonant.bench.PeerShifters.Shifter;
import io.sonant.data.Audio;
import io.sonant.data.EnvelopeMethod;
import io.sonant.data.F0Track;
import io.sonant.data.ShiftOptions;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.harmonic.VoiceShifter;
import io.sonant.testing.SharedData;
import io.sonant.testing.ShiftScores;
import io.sonant.testing.SungNotes;
import io.sonant.testing.Tract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The shift beside WORLD, Praat's PSOLA and Rubber Band, on one thread. Every shifter finds its own F0, and is scored
 * on 16-bit output. The arguments choose among rebuild, notes, unseen, methods, speech, thumps, hiss, pitch,
 * stretch and speed; with none, all of them run.
 */
public final class ShiftBench {
    private static final double[] RATIOS = {0.5, 0.8, 1.2, 1.5, 2};
    private static final int NOTES_A_TRACT = 6;
    private static final int TUNED_SEED = 1000;

    /** No constant may be chosen on these notes. */
    private static final int UNSEEN_SEED = 9000;

    static final double SPEECH_F0_MIN = 70;
    static final double SPEECH_F0_MAX = 500;
    private static final double PITCH_TOLERANCE = 0.03;

    private final VoiceShifter sonant = new VoiceShifter(new Engine(new CpuBackend(), new Workers(1)));
    private final Path scored;
    private final Map<String, Shifter> shifters = new LinkedHashMap<>();

    private ShiftBench(Path folder) {
        scored = folder.resolve("out.wav");
        shifters.put("Sonant", sonant(ShiftOptions.defaults().analysis().method()));
        shifters.putAll(PeerShifters.available(folder));
    }

    public static void main(String[] arguments) throws IOException {
        ShiftBench bench = new ShiftBench(PeerShifters.temporaryFolder());
        String[] all = {"rebuild", "notes", "unseen", "methods", "speech", "thumps", "hiss", "pitch", "stretch", "speed"
        };
        for (String part : arguments.length == 0 ? all : arguments) {
            switch (part) {
                case "rebuild" -> bench.rebuild();
                case "notes" -> bench.notes(bench.shifters, TUNED_SEED);
                case "unseen" -> bench.notes(bench.shifters, UNSEEN_SEED);
                case "methods" -> bench.notes(bench.methods(), TUNED_SEED);
                case "speech" -> Praat.load().ifPresent(bench::speech);
                case "thumps" ->
                    Praat.load().ifPresent(praat -> ShiftFaults.thumps(bench.shifters, praat, bench.scored));
                case "hiss" -> ShiftFaults.hiss(bench.shifters);
                case "pitch" -> Pesq.load().ifPresent(pesq -> ShiftFaults.pitchRoundTrip(bench.shifters, pesq));
                case "stretch" -> bench.stretch();
                case "speed" -> bench.speed();
                default -> throw new IllegalArgumentException(part + " is not one of " + Arrays.toString(all));
            }
        }
    }

    private Shifter sonant(EnvelopeMethod method) {
        return (audio, ratio) -> sonant.shift(
                audio, ShiftOptions.builder().pitch(ratio).envelope(method).build(), warning -> {});
    }

    private Map<String, Shifter> methods() {
        Map<String, Shifter> methods = new LinkedHashMap<>();
        for (EnvelopeMethod method : EnvelopeMethod.values()) {
            methods.put(method.toString(), sonant(method));
        }
        return methods;
    }

    private void stretch() {
        Map<String, Shifter> stretchers = new LinkedHashMap<>();
        stretchers.put(
                "Sonant",
                (audio, ratio) ->
                        sonant.shift(audio, ShiftOptions.builder().time(ratio).build(), warning -> {}));
        stretchers.putAll(PeerShifters.stretchers(scored.getParent()));
        ShiftFaults.stretchOneWay(stretchers);
        Pesq.load().ifPresent(pesq -> ShiftFaults.stretchRoundTrip(stretchers, pesq));
    }

    private void rebuild() {
        Table table = new Table("The model alone: signal over reconstruction error", "Sound", "dB");
        Audio whole = PeerShifters.read(SharedData.path("audio/speech/arctic_a0009.wav"));
        table.row("arctic_a0009, first 1.6 s", srer(Audio.of(Arrays.copyOf(whole.mono(), 25_600), whole.rate())));
        for (String folder : List.of("speech", "singing")) {
            double[] scores = SharedData.recordings(folder).stream()
                    .mapToDouble(file -> srer(PeerShifters.read(file)))
                    .sorted()
                    .toArray();
            table.row(folder + ", mean", Arrays.stream(scores).average().orElseThrow());
            table.row(folder + ", worst", scores[0]);
        }
    }

    private double srer(Audio audio) {
        Audio rebuilt = sonant.shift(audio, ShiftOptions.defaults(), warning -> {});
        return ShiftScores.srerDb(audio.mono(), sixteenBits(rebuilt));
    }

    /** Notes from 80 to 800 Hz, evenly spread in pitch, with vibratos of 0 to 150 cents. */
    private void notes(Map<String, Shifter> rivals, int seed) {
        Tract[] tracts = Tract.values();
        int count = tracts.length * NOTES_A_TRACT;
        List<SungNotes.Note> notes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double hz = 80 * Math.pow(10, (i + 0.5) / count);
            notes.add(SungNotes.of(seed + i, 16_000, 1, tracts[i % tracts.length], hz, i * 47 % 150));
        }
        String[] columns = Stream.of(
                        Stream.of("Shifter", "Mean"), Arrays.stream(RATIOS).boxed(), Arrays.stream(tracts))
                .flatMap(names -> names.map(String::valueOf))
                .toArray(String[]::new);
        Table table =
                new Table("Shifted notes from seed " + seed + ": RMS dB of the harmonics from the true tract", columns);
        rivals.forEach((name, shifter) -> {
            double[] means = new double[columns.length - 1];
            for (int i = 0; i < count; i++) {
                SungNotes.Note note = notes.get(i);
                for (int r = 0; r < RATIOS.length; r++) {
                    float[] shifted = sixteenBits(shifter.shift(Audio.of(note.samples(), note.rate()), RATIOS[r]));
                    double error = ShiftScores.tractErrorDb(note, RATIOS[r], shifted);
                    means[0] += error / count / RATIOS.length;
                    means[1 + r] += error / count;
                    means[1 + RATIOS.length + i % tracts.length] += error / NOTES_A_TRACT / RATIOS.length;
                }
            }
            table.row(row(name, means));
        });
    }

    private void speech(Praat praat) {
        double[] ratios = {0.8, 1.5};
        List<Path> files = SharedData.recordings("speech");
        List<F0Track> originals = files.stream()
                .map(file -> praat.pitch(file, SPEECH_F0_MIN, SPEECH_F0_MAX))
                .toList();
        Table table =
                new Table("Speech: % of voiced frames within 3 % of the target, by Praat", "Shifter", "0.8", "1.5");
        shifters.forEach((name, shifter) -> {
            double[] percent = new double[ratios.length];
            for (int r = 0; r < ratios.length; r++) {
                for (int i = 0; i < files.size(); i++) {
                    PeerShifters.write(scored, shifter.shift(PeerShifters.read(files.get(i)), ratios[r]));
                    F0Track found = praat.pitch(scored, SPEECH_F0_MIN * ratios[r], SPEECH_F0_MAX * ratios[r]);
                    percent[r] += 100 * shareOnTarget(originals.get(i), ratios[r], found) / files.size();
                }
            }
            table.row(row(name, percent));
        });
    }

    /** Of the frames that were voiced; one that is unvoiced now is a miss. */
    static double shareOnTarget(F0Track original, double ratio, F0Track found) {
        int voiced = 0;
        int hits = 0;
        for (int i = 0; i < original.size(); i++) {
            if (original.hz(i) > 0) {
                voiced++;
                hits += Math.abs(found.at(original.seconds(i)) / (ratio * original.hz(i)) - 1) < PITCH_TOLERANCE
                        ? 1
                        : 0;
            }
        }
        return (double) hits / voiced;
    }

    private void speed() {
        List<String> files = List.of("libri-1088-134315-0000.wav", "speech-male.wav");
        Map<String, double[]> speeds = new LinkedHashMap<>();
        for (int i = 0; i < files.size(); i++) {
            Audio audio = PeerShifters.read(SharedData.path("audio/speech/" + files.get(i)));
            Race warmUp = new Race().add("", () -> shifters.get("Sonant").shift(audio, 1.26));
            warmUp.run(25);
            Race race = new Race();
            shifters.forEach((name, shifter) -> race.add(name, () -> shifter.shift(audio, 1.26)));
            for (Map.Entry<String, Double> best : race.run(3).entrySet()) {
                speeds.computeIfAbsent(best.getKey(), name -> new double[files.size()])[i] =
                        audio.seconds() / best.getValue();
            }
        }
        Table table = new Table(
                "Times real time, F0 included; Praat and Rubber Band as processes", "Shifter", "16 kHz", "44.1 kHz");
        speeds.forEach((name, values) -> table.row(row(name, values)));
    }

    private float[] sixteenBits(Audio audio) {
        return PeerShifters.read(PeerShifters.write(scored, audio)).mono();
    }

    private static Object[] row(String name, double[] values) {
        return Stream.concat(Stream.of(name), Arrays.stream(values).boxed()).toArray();
    }
}
