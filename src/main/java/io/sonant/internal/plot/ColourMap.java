package io.sonant.internal.plot;

import io.sonant.data.PlotOptions;

/** Colours for values from {@code bottom} to {@code top}. */
final class ColourMap {
    /** 16 points of "magma", by Nathaniel J. Smith and Stefan van der Walt (CC0), whose lightness rises evenly. */
    private static final int[] MAGMA = {
        0x000004, 0x0B0924, 0x20114B, 0x3B0F70, 0x57157E, 0x721F81, 0x8C2981, 0xA8327D,
        0xC43C75, 0xDE4968, 0xF1605D, 0xFA7F5E, 0xFE9F6D, 0xFEBF84, 0xFDDEA0, 0xFCFDBF
    };

    private static final int[] GREY = {0xFFFFFF, 0x000000};
    private static final int[] BLUE_TO_RED = {0x1B3F8B, 0x6FA8D6, 0xFFFFFF, 0xE8906B, 0x8F1420};
    private static final int STEPS = 240;

    final double bottom;
    final double top;
    private final int[] steps = new int[STEPS + 1];

    private ColourMap(double bottom, double top, int[] points) {
        this.bottom = bottom;
        this.top = top;
        for (int step = 0; step <= STEPS; step++) {
            double position = (double) step * (points.length - 1) / STEPS;
            int below = Math.min((int) position, points.length - 2);
            for (int shift = 0; shift < 24; shift += 8) {
                int from = (points[below] >> shift) & 0xFF;
                int to = (points[below + 1] >> shift) & 0xFF;
                steps[step] |= (int) Math.round(from + (position - below) * (to - from)) << shift;
            }
        }
    }

    /** For levels in dB. Unless the options say otherwise, its top is the next multiple of 5 dB above a peak. */
    static ColourMap ofLevels(double peakDb, PlotOptions options) {
        double top = options.maxDb().orElse(5 * Math.ceil(peakDb / 5));
        return new ColourMap(top - options.rangeDb(), top, options.grey() ? GREY : MAGMA);
    }

    /** For values to either side of 0. */
    static ColourMap around(double reach, boolean grey) {
        return new ColourMap(-reach, reach, grey ? GREY : BLUE_TO_RED);
    }

    /** The colour as 0xRRGGBB. NaN has the lowest. */
    int rgb(double value) {
        return steps[(int) Math.max(0, Math.min(STEPS, Math.round((value - bottom) / (top - bottom) * STEPS)))];
    }
}
