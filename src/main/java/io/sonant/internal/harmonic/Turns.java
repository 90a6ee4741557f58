package io.sonant.internal.harmonic;

/** Angles in turns, where wrapping is one rounding. */
final class Turns {
    private Turns() {}

    /** The same angle, from -1/2 to 1/2. */
    static double wrap(double turns) {
        return turns - Math.rint(turns);
    }

    /** The angle of re + i im to two millionths of a turn, several times faster than {@link Math#atan2}. */
    static float of(float re, float im) {
        float x = Math.abs(re);
        float y = Math.abs(im);
        // atan(y / x) = 1/8 turn + atan(t) with |t| <= 1, which needs no branch on the octant.
        float t = (y - x) / (y + x + Float.MIN_NORMAL);
        float z = t * t;
        float arc = t * (0.999866f + z * (-0.3302995f + z * (0.180141f + z * (-0.085133f + z * 0.0208351f))));
        float fromAxis = 0.125f - arc * (float) (0.5 / Math.PI);
        return Math.copySign(0.25f - Math.copySign(fromAxis, re), im);
    }

    /** A number from -1/2 to 1/2 that depends only on its arguments (the SplitMix64 finaliser). */
    static float random(long seed, long frame, int harmonic) {
        long bits = seed * 0xD1342543DE82EF95L + ((frame << 20) + harmonic) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return (int) (bits >> 40) * 0x1p-24f;
    }
}
