package io.sonant.internal.options;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The notes to which a voice is pulled, in every octave.
 *
 * @param notes bit n stands for the note n semitones above C
 */
public record Scale(int notes) {
    private static final Pattern NOTE = Pattern.compile("([a-g])([#♯]|[b♭])?");
    private static final String LETTERS = "c d ef g a b";

    /** The steps of each mode from its key note, in semitones. */
    private static final Map<String, String> MODES = new TreeMap<>(Map.ofEntries(
            Map.entry("major", "221222"),
            Map.entry("ionian", "221222"),
            Map.entry("dorian", "212221"),
            Map.entry("phrygian", "122212"),
            Map.entry("lydian", "222122"),
            Map.entry("mixolydian", "221221"),
            Map.entry("minor", "212212"),
            Map.entry("aeolian", "212212"),
            Map.entry("locrian", "122122"),
            Map.entry("harmonic-minor", "212213"),
            Map.entry("melodic-minor", "212222"),
            Map.entry("major-pentatonic", "2232"),
            Map.entry("minor-pentatonic", "3223"),
            Map.entry("blues", "32113"),
            Map.entry("whole-tone", "22222"),
            Map.entry("chromatic", "11111111111")));

    /** Reads {@code D:major}, {@code chromatic} or {@code C,Eb,G}, in any case. */
    public static Scale parse(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        String[] halves = (plain.equals("chromatic") ? "c:chromatic" : plain).split("\\s*:\\s*", -1);
        int notes = 0;
        if (halves.length == 2 && MODES.containsKey(halves[1])) {
            int note = note(halves[0], text);
            notes = 1 << note;
            for (int i = 0; i < MODES.get(halves[1]).length(); i++) {
                note += MODES.get(halves[1]).charAt(i) - '0';
                notes |= 1 << note % 12;
            }
        } else {
            for (String name : plain.split("\\s*,\\s*|\\s+", -1)) {
                notes |= 1 << note(name, text);
            }
        }
        return new Scale(notes);
    }

    /** Whether a MIDI note is in the scale. */
    public boolean has(int midiNote) {
        return (notes >> Math.floorMod(midiNote, 12) & 1) != 0;
    }

    /** The text of a scale, from that or from a list of notes. */
    static String read(Object given) {
        String text = given instanceof List<?> names
                ? names.stream().map(PlainValues::text).collect(Collectors.joining(","))
                : PlainValues.text(given);
        parse(text);
        return text;
    }

    private static int note(String name, String whole) {
        Matcher note = NOTE.matcher(name);
        if (!note.matches()) {
            throw new PlainValues.WrongKind(
                    whole,
                    "chromatic, notes such as C,Eb,G, or a key and a mode such as F#:minor. The modes are "
                            + String.join(", ", MODES.keySet()));
        }
        int accidental = note.group(2) == null ? 0 : "#♯".contains(note.group(2)) ? 1 : -1;
        return Math.floorMod(LETTERS.indexOf(note.group(1)) + accidental, 12);
    }
}
