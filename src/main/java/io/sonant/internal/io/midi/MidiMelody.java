package io.sonant.internal.io.midi;

import io.sonant.data.F0Track;
import io.sonant.internal.io.files.BadFileException;
import io.sonant.internal.io.files.FileErrors;
import io.sonant.internal.io.files.InputFile;
import io.sonant.internal.options.ShiftKeys;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import org.jspecify.annotations.Nullable;

/** Reads one line of notes from a MIDI file. Pitch bends and pedals are not read. */
public final class MidiMelody {
    /** A note's first and last points lie this far inside it, so that a step has two times. */
    private static final double EDGE_SECONDS = 1e-5;

    private MidiMelody() {}

    /** Whether a file starts as a MIDI file does. */
    public static boolean isMidi(Path path) {
        try (InputFile file = InputFile.open(path)) {
            return file.text(0, 4).equals("MThd");
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    /** The melody in Hz, and 0 in the rests. Without a track's name or number, all tracks are read as one. */
    public static F0Track read(Path path, @Nullable String track, double referenceHz) {
        try {
            List<Part> parts = parts(path);
            List<Part> chosen = track == null ? parts : choose(parts, track);
            List<Part.Key> keys = chosen.stream()
                    .flatMap(part -> part.keys().stream())
                    .distinct()
                    .sorted(Comparator.comparingDouble(Part.Key::start))
                    .toList();
            refuseChords(
                    keys,
                    chosen.size() > 1 ? "pick a track with " : "leave one note at a time in it, or pick a track with ",
                    parts);
            return track(keys, referenceHz);
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    private static List<Part> parts(Path path) throws IOException {
        byte[] bytes = Files.readAllBytes(path);
        List<Part> parts;
        try {
            Sequence sequence = MidiSystem.getSequence(new ByteArrayInputStream(bytes));
            if (sequence.getResolution() <= 0
                    || sequence.getTracks().length < ByteBuffer.wrap(bytes).getShort(10)) {
                throw new InvalidMidiDataException();
            }
            parts = Part.allOf(sequence);
        } catch (InvalidMidiDataException | IOException | RuntimeException e) {
            throw BadFileException.damaged("is cut short, or not a MIDI file of type 0 or 1");
        }
        if (parts.isEmpty()) {
            throw new BadFileException("holds no notes but those of drums; export the melody's track");
        }
        return parts;
    }

    private static List<Part> choose(List<Part> parts, String track) throws BadFileException {
        List<Part> named = parts.stream()
                .filter(part -> part.name().equalsIgnoreCase(track.strip()))
                .toList();
        for (int i = 0; i < parts.size(); i++) {
            if (track.strip().equals(String.valueOf(i + 1))) {
                return List.of(parts.get(i));
            }
        }
        if (named.isEmpty()) {
            throw new BadFileException("has no track " + FileErrors.quote(track) + "; give " + choices(parts));
        }
        return named;
    }

    /** A player's legato overlaps a little. Two notes are a chord if they share over half of the shorter one. */
    private static void refuseChords(List<Part.Key> keys, String remedy, List<Part> parts) throws BadFileException {
        for (int i = 1; i < keys.size(); i++) {
            Part.Key first = keys.get(i - 1);
            Part.Key second = keys.get(i);
            double shared = Math.min(first.end(), second.end()) - second.start();
            if (2 * shared > Math.min(first.end() - first.start(), second.end() - second.start())) {
                throw new BadFileException(String.format(
                                Locale.ROOT, "has a chord at %.2f s, and a voice sings one note; ", second.start())
                        + remedy
                        + choices(parts));
            }
        }
    }

    private static String choices(List<Part> parts) {
        return ShiftKeys.MELODY_TRACK + " and one of: "
                + IntStream.range(0, parts.size())
                        .mapToObj(i -> (i + 1)
                                + (parts.get(i).name().isEmpty()
                                        ? ""
                                        : " " + FileErrors.quote(parts.get(i).name())))
                        .collect(Collectors.joining(", "));
    }

    private static F0Track track(List<Part.Key> keys, double referenceHz) {
        NavigableMap<Double, Double> points = new TreeMap<>(Map.of(-1.0, 0.0));
        for (int i = 0; i < keys.size(); i++) {
            Part.Key key = keys.get(i);
            double next = i + 1 < keys.size() ? keys.get(i + 1).start() : Double.POSITIVE_INFINITY;
            double hz = referenceHz * StrictMath.pow(2, (key.note() - 69) / 12.0);
            points.putIfAbsent(key.start() - 2 * EDGE_SECONDS, 0.0);
            points.put(key.start() - EDGE_SECONDS, hz);
            points.put(Math.min(key.end(), next) - 2 * EDGE_SECONDS, hz);
            points.put(Math.min(key.end(), next) - EDGE_SECONDS, 0.0);
        }
        return F0Track.of(
                points.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                points.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
}
