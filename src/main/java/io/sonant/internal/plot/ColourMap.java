package io.sonant.internal.plot;

/**
 * Colours for levels in dB, in steps of 1 dB, whose lightness rises evenly. They pass through 16 points of "magma", by
 * Nathaniel J. Smith and Stefan van der Walt (CC0).
 */
final class ColourMap {
    static final int RANGE_DB = 80;

    private static final int[] MAGMA = {
        0x000004, 0x0B0924, 0x20114B, 0x3B0F70, 0x57157E, 0x721F81, 0x8C2981, 0xA8327D,
        0xC43C75, 0xDE4968, 0xF1605D, 0xFA7F5E, 0xFE9F6D, 0xFEBF84, 0xFDDEA0, 0xFCFDBF
    };

    private final double top;
    private final int[] steps = new int[RANGE_DB + 1];

    /** A map that reaches from the next multiple of 5 dB above a peak down by {@link #RANGE_DB}. */
    ColourMap(double peakDb) {
        top = 5 * Math.ceil(peakDb / 5);
        for (int step = 0; step <= RANGE_DB; step++) {
            double position = (double) step * (MAGMA.length - 1) / RANGE_DB;
            int below = Math.min((int) position, MAGMA.length - 2);
            for (int shift = 0; shift < 24; shift += 8) {
                int from = (MAGMA[below] >> shift) & 0xFF;
                int to = (MAGMA[below + 1] >> shift) & 0xFF;
                steps[step] |= (int) Math.round(from + (position - below) * (to - from)) << shift;
            }
        }
    }

    /** The colour as 0xRRGGBB. NaN has the lowest. */
    int rgb(double db) {
        return steps[(int) Math.max(0, Math.min(RANGE_DB, Math.round(db - bottomDb())))];
    }

    double bottomDb() {
        return top - RANGE_DB;
    }

    double topDb() {
        return top;
    }
}
