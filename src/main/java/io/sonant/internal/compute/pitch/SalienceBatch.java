package io.sonant.internal.compute.pitch;

import java.util.List;

/**
 * Frames, 20 ms apart, for which a network scores every pitch. With P the power spectrum under a Hann window of 64 ms, Q
 * that under one of 32 ms, both up to {@link #TOP_HZ}, and the weight h(f) = f^2 / (f^2 + RUMBLE_HZ^2):
 *
 * <pre>
 * floor = the least, over the spots, of the mean P of three windows that follow each other
 * b = MOST_SUPPRESSION * clamp((0.7 - sum floor / the spots' mean of sum P) / 0.3, 0, 1)
 * L = h sqrt(P) P / (P + b floor),  S = h sqrt(Q)
 * </pre>
 *
 * <p>So what never stops is turned down, unless it is all there is. The network's input has a row for each frame, a column
 * for each pitch f, and these planes, where R(M) is the cosine transform of a spectrum M at the lag 1 / f:
 *
 * <pre>
 * 0, 1   3 s / (2 + s), for s = sqrt(0.25 bins L(f) / sum L), and the same of S
 * 2, 3   R(L below CROSSOVER_HZ) and R(L above it), each over its value at lag 0 plus a tenth of sum L
 * 4      R(S) / sum S
 * 5, 6   the column, from -1 to 1, and its square
 * 7, 8   4 sum L / (sum L + sum S) - 2, and b / MOST_SUPPRESSION
 * 9, 10  the frame's two levels
 * 11     2 * the share of L(f), summed over the columns, that is in this column or above
 * </pre>
 *
 * <p>{@link PitchAxis} takes L, S and each R to the columns. The result is the highest peaks of the network's one output.
 *
 * @param network its output is the log odds of each pitch against no voice
 * @param samples the sound at {@link #RATE} Hz, with a peak near 1; it covers the windows of all rows
 * @param firstCenter the index of the first frame's centre
 * @param frames the number of frames; the network's reach adds rows at both ends
 * @param levels [rows][2]: how loud each row is against its surroundings
 * @param spots the centres of the middle windows for the floor, which is 0 if there are none
 */
@SuppressWarnings("ArrayRecordComponent")
public record SalienceBatch(
        Network network, float[] samples, int firstCenter, int frames, float[] levels, int[] spots) {
    public static final int RATE = 6000;
    public static final int HOP = 120;
    public static final int LONG_WINDOW = 384;
    public static final int LONG_FFT = 512;
    public static final double TOP_HZ = 2625;
    public static final double RUMBLE_HZ = 70;
    public static final double CROSSOVER_HZ = 800;
    public static final float MOST_SUPPRESSION = 6;
    /** The planes, as the weights' header has them. Rename one whose meaning or scale changes. */
    public static final List<String> INPUTS = List.of(
            "long spectrum",
            "short spectrum",
            "low lags",
            "high lags",
            "short lags",
            "column",
            "column squared",
            "long share",
            "suppression",
            "level",
            "level over neighbours",
            "share above");

    public static final int PLANES = 12;

    /** The peaks that are kept of a frame. */
    public static final int PEAKS = 4;

    /** A lower peak is not kept, and a missing one has this height. */
    public static final float LEAST_ODDS = -8;

    /**
     * The result.
     *
     * @param columns [frames][PEAKS]: the top of the parabola through each peak, highest peak first
     * @param odds [frames][PEAKS]: the network's output at the peak's column
     */
    public record Peaks(float[] columns, float[] odds, Floor floor) {}

    /**
     * What never stops.
     *
     * @param squares [bins of LONG_FFT up to TOP_HZ]: the floor, as the squared amplitude of a sine
     * @param suppression b
     */
    public record Floor(float[] squares, float suppression) {}

    /** The frames with those that the network reads beyond them. */
    public int rows() {
        return frames + 2 * network.rowReach();
    }

    /** The index of a row's centre. */
    public int center(int row) {
        return firstCenter + (row - network.rowReach()) * HOP;
    }
}
