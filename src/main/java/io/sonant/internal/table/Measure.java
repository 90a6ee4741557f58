package io.sonant.internal.table;

import java.util.List;

/**
 * One value of each frame, which gives a table a median and a midpoint.
 *
 * @param name how its columns start
 * @param array the array that holds it
 * @param column its column there
 * @param frames the frames that have it
 * @param decimals how finely it is written
 */
record Measure(String name, String array, int column, Frames frames, int decimals) {
    static final Measure F0 = new Measure("f0", "f0", 0, Frames.POSITIVE, 2);

    /** All but F0, in the order of their columns. */
    static final List<Measure> OTHERS = List.of(
            formant("f", "formants", 0),
            formant("f", "formants", 1),
            formant("f", "formants", 2),
            formant("f", "formants", 3),
            formant("b", "bandwidths", 0),
            formant("b", "bandwidths", 1),
            formant("b", "bandwidths", 2),
            formant("b", "bandwidths", 3),
            new Measure("energy", "energy", 0, Frames.ALL, 2),
            new Measure("hnr", "hnr", 0, Frames.VOICED, 2),
            new Measure("cpp", "cpp", 0, Frames.ALL, 2),
            new Measure("h1h2", "h1h2", 0, Frames.VOICED, 2),
            new Measure("voicing", "voicing", 0, Frames.ALL, 3));

    /** Which frames have a measure. In the others its array holds 0. */
    enum Frames {
        ALL,
        POSITIVE,
        VOICED
    }

    private static Measure formant(String letter, String array, int column) {
        return new Measure(letter + (column + 1), array, column, Frames.POSITIVE, 1);
    }
}
