package io.sonant.data;

import java.util.Locale;

/** The unit of the values in an F0 file. In every unit, 0, NaN and negative values mean unvoiced. */
public enum F0Unit {
    /** Hertz. */
    HZ,
    /** The natural logarithm of hertz, as in the {@code .lf0} files of HTS and Merlin. */
    LOG,
    /** MIDI note numbers, which need not be whole: 69 is 440 Hz. */
    MIDI;

    /**
     * Converts a value in this unit.
     *
     * @param value a number in this unit
     * @return F0 in Hz, or 0 if the value means unvoiced
     */
    public double toHz(double value) {
        if (!(value > 0)) {
            return 0;
        }
        return switch (this) {
            case HZ -> value;
            case LOG -> Math.exp(value);
            case MIDI -> 440 * Math.pow(2, (value - 69) / 12);
        };
    }

    /** The name on the command line, such as {@code midi}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
