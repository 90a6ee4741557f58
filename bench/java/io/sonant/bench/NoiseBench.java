package io.sonant.bench;

import io.sonant.bench.pitch.Agreement;
import io.sonant.bench.pitch.Damage;
import io.sonant.bench.pitch.Dice;
import io.sonant.bench.pitch.Material;
import io.sonant.bench.pitch.Release;
import io.sonant.bench.pitch.Speakers;
import io.sonant.bench.pitch.Take;
import io.sonant.internal.compute.Engine;
import io.sonant.internal.compute.cpu.CpuBackend;
import io.sonant.internal.pitch.PitchTracker;
import io.sonant.testing.SharedData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The F0 tracker in noise, a room and a telephone band, and on difficult voices, beside an earlier {@link Release} and Praat, on speakers and noises that it has
 * not learned from. The argument "alone" skips the peers.
 */
public final class NoiseBench {
    private static final double F0_MIN = 50;
    private static final double F0_MAX = 1100;
    private static final int KIND_TAKES = 12;

    private final Map<String, Function<List<Take>, List<double[]>>> trackers = new LinkedHashMap<>();
    private final Material material;
    private final Damage damage;

    NoiseBench(Material material, String name, Function<Take, double[]> tracker, boolean withPeers) {
        this.material = material;
        damage = new Damage(material);
        trackers.put(name, takes -> takes.stream().map(tracker).toList());
        if (withPeers) {
            if (Release.isNamed()) {
                trackers.put("The release", Release::track);
            }
            Praat.load()
                    .ifPresent(praat -> trackers.put("Praat", takes -> {
                        List<Path> files = Release.save(takes);
                        return IntStream.range(0, takes.size())
                                .mapToObj(i -> praat.pitch(files.get(i), F0_MIN, F0_MAX)
                                        .at(takes.get(i).grid()))
                                .toList();
                    }));
        }
    }

    /** Prints the tables. */
    public static void main(String[] arguments) {
        try (Engine engine = Engine.of(new CpuBackend(), 1)) {
            Function<Take, double[]> tracker =
                    take -> PitchTracker.track(take.signal(), take.grid(), F0_MIN, F0_MAX, engine)
                            .hz();
            new NoiseBench(
                            Material.heldOut(),
                            "Sonant",
                            tracker,
                            !List.of(arguments).contains("alone"))
                    .print(true);
        }
    }

    /** Prints the tables. Those with measured labels are of held-out speakers, so tuning leaves them out. */
    void print(boolean withMeasuredLabels) {
        Speakers speakers = new Speakers(material);
        Dice dice = new Dice(5);
        if (withMeasuredLabels) {
            table("Speech with laryngograph labels", repeated(Material.laryngographSpeech(), 4));
        }
        table(
                "Speech resynthesised with a known F0 of 85 to 260 Hz",
                IntStream.range(0, 16)
                        .mapToObj(i -> speakers.resynthesised(900, 85 * Math.pow(260.0 / 85, i / 15.0), dice))
                        .toList());
        table("Speech, model-labelled before the damage", repeated(material.speech(), 2));
        table(
                "Sentences of children and adults, model-labelled before the damage",
                material.sentences().subList(0, 24));
        if (withMeasuredLabels) {
            table("Singing with its musicians' labels", List.of(Material.labelledSong()));
        }
        voices(speakers, dice);
    }

    /** Kinds of voice that a tracker may take for something else. */
    private void voices(Speakers speakers, Dice dice) {
        Table table = new Table(
                "Difficult voices, in %",
                Stream.concat(Stream.of("measure"), trackers.keySet().stream()).toArray(String[]::new));
        List<Take> held = material.held();
        List<List<double[]>> tracks =
                trackers.values().stream().map(tracker -> tracker.apply(held)).toList();
        row(
                table,
                "Real held vowels that lose over 4 % of their voiced frames, of " + held.size(),
                column -> (double) IntStream.range(0, held.size())
                        .filter(i -> new Agreement()
                                        .add(
                                                tracks.get(column).get(i),
                                                held.get(i).hz())
                                        .missed()
                                > 4)
                        .count());
        Map<String, IntFunction<Take>> kinds = new LinkedHashMap<>();
        kinds.put("Real held vowels", i -> held.get(i % held.size()));
        kinds.put("The same with a synthetic trill", i -> Speakers.trilled(held.get(i % held.size()), true, dice));
        kinds.put("Synthetic glides of 10 octaves a second", i -> speakers.gliding(400, 10, dice));
        kinds.put(
                "Real speakers in turn, 24 dB apart",
                i -> Speakers.inTurns(
                        material.sentences().get(i), material.sentences().get(i + KIND_TAKES), 0.063, dice));
        kinds.forEach((name, kind) -> kind(table, name + ", F1", kind, Agreement::f1));
        kind(table, "Synthetic whisper that is called voiced", i -> speakers.whispered(400, dice), Agreement::errors);
        Take whisper = Material.unlabelled(SharedData.path("voices/styles/mfa_whisper.flac"));
        kind(table, "A real whisper that is called voiced", i -> whisper, Agreement::errors);
    }

    private void kind(Table table, String name, IntFunction<Take> kind, Function<Agreement, Double> figure) {
        List<Take> takes = IntStream.range(0, KIND_TAKES).mapToObj(kind).toList();
        List<Agreement> found = trackers.values().stream()
                .map(tracker -> agreement(tracker.apply(takes), takes, 0, takes.size()))
                .toList();
        row(table, name, column -> figure.apply(found.get(column)));
    }

    private static List<Take> repeated(List<Take> takes, int times) {
        return Collections.nCopies(times, takes).stream().flatMap(List::stream).toList();
    }

    private void table(String title, List<Take> voices) {
        List<Take> takes = damage.conditions().values().stream()
                .flatMap(condition -> voices.stream().map(condition))
                .toList();
        List<List<double[]>> tracks =
                trackers.values().stream().map(tracker -> tracker.apply(takes)).toList();
        Table table = new Table(
                title + ": F1 of the voiced frames within 50 cents, in %",
                Stream.concat(Stream.of("sound"), trackers.keySet().stream()).toArray(String[]::new));
        List<List<Agreement>> rows = new ArrayList<>();
        for (String name : damage.conditions().keySet()) {
            int first = rows.size() * voices.size();
            rows.add(tracks.stream()
                    .map(track -> agreement(track, takes, first, voices.size()))
                    .toList());
            row(table, name, column -> rows.get(rows.size() - 1).get(column).f1());
        }
        row(
                table,
                "Mean under damage",
                column -> rows.stream()
                        .skip(1)
                        .mapToDouble(row -> row.get(column).f1())
                        .average()
                        .orElseThrow());
        row(
                table,
                "Clean: wrong voicing or over 20 % off",
                column -> rows.get(0).get(column).errors());
    }

    private static Agreement agreement(List<double[]> tracks, List<Take> takes, int first, int count) {
        Agreement agreement = new Agreement();
        for (int i = first; i < first + count; i++) {
            agreement.add(tracks.get(i), takes.get(i).hz());
        }
        return agreement;
    }

    private void row(Table table, String name, Function<Integer, Double> cell) {
        table.row(Stream.concat(
                        Stream.of(name),
                        IntStream.range(0, trackers.size()).boxed().map(cell))
                .toArray());
    }
}
