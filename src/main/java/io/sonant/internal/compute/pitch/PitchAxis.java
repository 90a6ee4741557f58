package io.sonant.internal.compute.pitch;

import java.util.function.DoubleUnaryOperator;

/**
 * Takes a spectrum or a correlation x to columns that are even in log pitch, where a harmonic is a fixed shift. Column
 * {@code FIRST + i} is {@code gains[i]} times the largest of x at {@code centers[i]}, interpolated linearly, and x at the
 * whole points from {@code from[i]} to before {@code to[i]}, which are those within half a column.
 */
@SuppressWarnings("ArrayRecordComponent")
public record PitchAxis(float[] centers, int[] from, int[] to, float[] gains) {
    /** The pitch of column 0. */
    public static final double LOWEST_HZ = 35;

    /** With 17, the third harmonic too falls on a column. */
    public static final int COLUMNS_PER_OCTAVE = 17;

    /** The columns that are scored, up to 1684 Hz. The outermost also stand for all that lies beyond them. */
    public static final int COLUMNS = 96;

    /** The first column that has a value; harmonics and subharmonics lie beyond the scored ones. */
    public static final int FIRST = -8;

    /** The number of columns that have a value. All others are 0. */
    public static final int FILLED = 114;

    /** The pitch of a column. */
    public static double hz(double column) {
        return LOWEST_HZ * Math.exp(column * (Math.log(2) / COLUMNS_PER_OCTAVE));
    }

    /** The column of a pitch. */
    public static double column(double hz) {
        return Math.log(hz / LOWEST_HZ) * (COLUMNS_PER_OCTAVE / Math.log(2));
    }

    /** For the bins of an FFT. */
    public static PitchAxis ofSpectrum(int fftSize) {
        return of(hz -> hz * fftSize / SalienceBatch.RATE, hz -> 1);
    }

    /** For lags of 1 / {@code lagRate} seconds. The gains undo part of the fall that a window of some samples causes. */
    public static PitchAxis ofLags(int lagRate, int window) {
        return of(hz -> Math.min(lagRate / hz, 0.65 * window * lagRate / SalienceBatch.RATE), hz -> {
            double share = SalienceBatch.RATE / hz / window;
            return share < 0.6 ? 1 + 4 * share * share : 0;
        });
    }

    private static PitchAxis of(DoubleUnaryOperator place, DoubleUnaryOperator gain) {
        PitchAxis axis = new PitchAxis(new float[FILLED], new int[FILLED], new int[FILLED], new float[FILLED]);
        double edge = place.applyAsDouble(hz(FIRST - 0.5));
        for (int i = 0; i < FILLED; i++) {
            double hz = hz(FIRST + i);
            double next = place.applyAsDouble(hz(FIRST + i + 0.5));
            axis.centers[i] = (float) place.applyAsDouble(hz);
            axis.from[i] = (int) Math.ceil(Math.min(edge, next));
            axis.to[i] = (int) Math.ceil(Math.max(edge, next));
            axis.gains[i] = (float) gain.applyAsDouble(hz);
            edge = next;
        }
        return axis;
    }
}
