package io.sonant.internal.analysis.features;

/**
 * One value of each frame, which gives a table a median and a midpoint.
 *
 * @param name how its columns start
 * @param array the array that holds it
 * @param column its column there
 * @param frames the frames that have it
 * @param decimals how finely it is written
 */
public record Measure(String name, String array, int column, Frames frames, int decimals) {
    /** Which frames have a measure. In the others its array holds 0. */
    public enum Frames {
        ALL,
        POSITIVE,
        VOICED
    }
}
