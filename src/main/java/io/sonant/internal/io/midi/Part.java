package io.sonant.internal.io.midi;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/** The notes on one channel of one track of a MIDI file, which is what a sequencer shows as a track. */
record Part(String name, List<Key> keys) {
    private static final int TRACK_NAME = 3;
    private static final int DRUMS = 9;
    private static final int KEYS = 128;

    /** A MIDI note that is held between two times in seconds. */
    record Key(int note, double start, double end) {}

    /** The parts that have notes, without the drums. */
    static List<Part> allOf(Sequence sequence) {
        TempoMap tempo = new TempoMap(sequence);
        List<Part> parts = new ArrayList<>();
        for (Track track : sequence.getTracks()) {
            for (int channel = 0; channel < 16; channel++) {
                List<Key> keys = keys(track, channel, tempo);
                if (channel != DRUMS && !keys.isEmpty()) {
                    parts.add(new Part(name(track), keys));
                }
            }
        }
        return parts;
    }

    /** A note may start again before its first end is written, so each end closes the oldest start. */
    private static List<Key> keys(Track track, int channel, TempoMap tempo) {
        List<Key> keys = new ArrayList<>();
        Map<Integer, Deque<Double>> held = new TreeMap<>();
        for (int i = 0; i < track.size(); i++) {
            if (track.get(i).getMessage() instanceof ShortMessage message
                    && message.getChannel() == channel
                    && (message.getCommand() == ShortMessage.NOTE_ON
                            || message.getCommand() == ShortMessage.NOTE_OFF)) {
                double now = tempo.seconds(track.get(i).getTick());
                int note = message.getData1() % KEYS;
                Deque<Double> starts = held.computeIfAbsent(note, any -> new ArrayDeque<>());
                if (message.getCommand() == ShortMessage.NOTE_ON && message.getData2() > 0) {
                    starts.add(now);
                } else if (!starts.isEmpty()) {
                    keys.add(new Key(note, starts.remove(), now));
                }
            }
        }
        held.forEach((note, starts) ->
                starts.forEach(start -> keys.add(new Key(note, start, tempo.seconds(track.ticks())))));
        keys.removeIf(key -> !(key.end > key.start));
        return keys;
    }

    private static String name(Track track) {
        for (int i = 0; i < track.size(); i++) {
            if (track.get(i).getMessage() instanceof MetaMessage meta && meta.getType() == TRACK_NAME) {
                // The format names no encoding. New programs write UTF-8, and old ones Latin-1.
                String name = new String(meta.getData(), StandardCharsets.UTF_8);
                return (name.indexOf('\uFFFD') < 0 ? name : new String(meta.getData(), StandardCharsets.ISO_8859_1))
                        .trim();
            }
        }
        return "";
    }
}
