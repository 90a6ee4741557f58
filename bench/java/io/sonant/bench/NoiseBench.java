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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The F0 tracker in noise, a room and a telephone band, beside release 0.1.0 and Praat, on speakers and noises that it has
 * not learned from. The argument "alone" skips the peers.
 */
public final class NoiseBench {
    private static final double F0_MIN = 50;
    private static final double F0_MAX = 1100;

    private final Map<String, Function<List<Take>, List<double[]>>> trackers = new LinkedHashMap<>();
    private final Damage damage;

    private NoiseBench(Material material, Engine engine, boolean withPeers) {
        damage = new Damage(material);
        trackers.put(
                "Sonant",
                takes -> takes.stream()
                        .map(take -> PitchTracker.track(take.signal(), Release.grid(take), F0_MIN, F0_MAX, engine)
                                .hz())
                        .toList());
        if (withPeers) {
            trackers.put("Release 0.1.0", Release::track);
            Praat.load()
                    .ifPresent(praat -> trackers.put("Praat", takes -> {
                        List<Path> files = Release.save(takes);
                        return IntStream.range(0, takes.size())
                                .mapToObj(i -> praat.pitch(files.get(i), F0_MIN, F0_MAX)
                                        .at(Release.grid(takes.get(i))))
                                .toList();
                    }));
        }
    }

    /** Prints the tables. */
    public static void main(String[] arguments) {
        Material material = Material.heldOut();
        Speakers speakers = new Speakers(material);
        Dice dice = new Dice(5);
        try (Engine engine = Engine.of(new CpuBackend(), 1)) {
            NoiseBench bench =
                    new NoiseBench(material, engine, !List.of(arguments).contains("alone"));
            bench.table("Speech with laryngograph labels", repeated(Material.laryngographSpeech(), 4));
            bench.table(
                    "Speech resynthesised with a known F0 of 85 to 260 Hz",
                    IntStream.range(0, 16)
                            .mapToObj(i -> speakers.resynthesised(900, 85 * Math.pow(260.0 / 85, i / 15.0), dice))
                            .toList());
            bench.table("Speech labelled by release 0.1.0 before the damage", repeated(material.speech(), 2));
            bench.table("Singing with its musicians' labels", List.of(Material.labelledSong()));
        }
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
