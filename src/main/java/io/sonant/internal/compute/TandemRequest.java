package io.sonant.internal.compute;

import org.jspecify.annotations.Nullable;

/**
 * Frames for TANDEM and TANDEM-STRAIGHT. For a frame with period T and centre c, with H = windowPeriods * T / 2:
 *
 * <pre>
 * w(u) = 0.42 + 0.5 cos(pi u / H) + 0.08 cos(2 pi u / H) for |u| &lt; H, and 0 elsewhere
 * P(d) = |DFT of w(n - d) x[c + n]|^2 / sum w(n - d)^2, over whole n
 * TANDEM[k] = max(FLOOR, (P(-T/4) + P(T/4)) / 2)
 * </pre>
 *
 * With a lifter, the result is TANDEM-STRAIGHT instead. For quefrency q = 0 to fftSize / 2 in samples:
 *
 * <pre>
 * L[k] = ln max(TANDEM[k], RELATIVE_FLOOR * the frame's largest TANDEM value)
 * g[q] = (1 - 2 q1 + 2 q1 cos(2 pi q / T)) * sin(pi q / T) / (pi q / T)
 * STRAIGHT = exp(DFT(g * inverse DFT(L))), with L and g even
 * </pre>
 *
 * @param samples the sound; it reaches at least {@link #reach} samples to each side of every centre
 * @param centers [frames]: each centre as an index into {@code samples}, ascending
 * @param periods [frames]: T in samples, with 2 reach(T) + 1 &lt;= fftSize
 * @param fftSize a power of two; a spectrum has fftSize / 2 + 1 bins
 * @param windowPeriods the length of the Blackman window in periods
 * @param q1 the lifter's compensation coefficient, or null for no lifter
 */
public record TandemRequest(
        float[] samples,
        int[] centers,
        float[] periods,
        int fftSize,
        float windowPeriods,
        @Nullable Float q1) {
    /** The least power, 240 dB under full scale: silence must have a logarithm. */
    public static final float FLOOR = 1e-24f;

    /** Under this share of a frame's peak a float32 transform holds only its own rounding, which is not smoothed in. */
    public static final float RELATIVE_FLOOR = 1e-13f;

    /** The largest |n| at which either window of a frame can be above zero. */
    public static int reach(float period, float windowPeriods) {
        return (int) (period * (0.5f * windowPeriods + 0.25f));
    }

    /** The number of frames. */
    public int frames() {
        return centers.length;
    }

    /** The number of bins in a spectrum. */
    public int bins() {
        return fftSize / 2 + 1;
    }
}
