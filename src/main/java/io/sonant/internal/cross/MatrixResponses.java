package io.sonant.internal.cross;

import io.sonant.data.FrameMatrix;

/** Power responses that a user gives, one a row. The last row holds for all later frames. */
final class MatrixResponses implements FilterResponses {
    private static final int LEAST_TAPS = 16;
    private static final int MOST_TAPS = 1 << 16;

    /** A zero has no logarithm, and a float32 response holds nothing that is 120 dB under its peak. */
    private static final double RELATIVE_FLOOR = 1e-12;

    private static final double FLOOR = 1e-40;

    private final FrameMatrix power;

    MatrixResponses(FrameMatrix power) {
        this.power = power;
        int taps = 2 * (power.columns() - 1);
        if (taps < LEAST_TAPS || taps > MOST_TAPS || Integer.bitCount(taps) != 1) {
            throw new IllegalArgumentException("the responses have " + power.columns()
                    + " columns; they must have N / 2 + 1, where N is a power of two from " + LEAST_TAPS + " to "
                    + MOST_TAPS);
        }
        if (power.frames() == 0) {
            throw new IllegalArgumentException("the responses have no rows; a fixed filter needs one");
        }
    }

    @Override
    public int taps() {
        return 2 * (power.columns() - 1);
    }

    @Override
    public float[] logPower(int firstFrame, int count) {
        int bins = power.columns();
        float[] logPower = new float[count * bins];
        for (int i = 0; i < count; i++) {
            if (i > 0 && firstFrame + i >= power.frames()) {
                System.arraycopy(logPower, (i - 1) * bins, logPower, i * bins, bins);
            } else {
                takeLog(Math.min(firstFrame + i, power.frames() - 1), logPower, i * bins);
            }
        }
        return logPower;
    }

    private void takeLog(int frame, float[] logPower, int offset) {
        float[] row = power.row(frame);
        float peak = 0;
        for (int bin = 0; bin < row.length; bin++) {
            if (!(row[bin] >= 0 && row[bin] <= Float.MAX_VALUE)) {
                throw new IllegalArgumentException("bin " + bin + " of response " + frame + " is " + row[bin]
                        + "; a response is power, finite and not negative, and not decibels");
            }
            peak = row[bin] > peak ? row[bin] : peak;
        }
        double floor = Math.max(FLOOR, RELATIVE_FLOOR * peak);
        for (int bin = 0; bin < row.length; bin++) {
            logPower[offset + bin] = (float) Math.log(row[bin] > floor ? row[bin] : floor);
        }
    }
}
