package io.sonant.internal.dsp;

/** Angles in turns, where wrapping is one rounding. */
public final class Turns {
    private Turns() {}

    /** The same angle, from -1/2 to 1/2. */
    public static double wrap(double turns) {
        return turns - Math.rint(turns);
    }

    /**
     * The angle of re + i im, from -1/2 to 1/2, several times faster than {@link Math#atan2}. It is right to two
     * millionths of a turn, and to 0.02 % of itself.
     */
    public static double of(double re, double im) {
        double x = Math.abs(re);
        double y = Math.abs(im);
        double t = Math.min(x, y) / (Math.max(x, y) + Double.MIN_NORMAL);
        double z = t * t;
        double arc = t * (0.999866 + z * (-0.3302995 + z * (0.180141 + z * (-0.085133 + z * 0.0208351))));
        // Signs unfold the octants: phases are as good as random, so branches would be mispredicted.
        double fromImaginaryAxis = 0.125 + Math.copySign(0.125 - arc * (0.5 / Math.PI), x - y);
        return Math.copySign(0.25 - Math.copySign(fromImaginaryAxis, re), im);
    }
}
