package io.sonant.internal.compute;

/**
 * TANDEM-STRAIGHT (Kawahara and others). For a frame with period T and centre c, with H = windowPeriods * T / 2:
 *
 * <pre>
 * w(u) = 0.42 + 0.5 cos(pi u / H) + 0.08 cos(2 pi u / H) for |u| &lt; H, and 0 elsewhere
 * P(d) = |DFT of w(n - d) x[c + n]|^2 / sum w(n - d)^2, over whole n
 * TANDEM[k] = (P(-T/4) + P(T/4)) / 2
 * L[k] = ln max(TANDEM[k], FLOOR, RELATIVE_FLOOR * the frame's largest TANDEM value)
 * STRAIGHT[k] = exp(((1 - 3 q1) B(a) + q1 B(3 a)) / (2 a)), where F0 is 2 a = fftSize / T bins
 * </pre>
 *
 * B(a) is the integral of L from k - a to k + a, with L mirrored at both ends. So L is averaged over one F0, and q1 times
 * the neighbouring averages restore the harmonics' levels. That is the paper's lifter (1 - 2 q1 + 2 q1 cos(2 pi q / T))
 * sinc(q / T), without its two transforms. B(a) takes L as {@link #cubicEdge cubic} between the bins, and B(3 a), which
 * counts little, as constant across each bin. The result is {@link Recording#holdBelow held below F0}.
 *
 * @param windowPeriods the length of the Blackman window in periods, at most 2.5 so that both windows fit the FFT
 * @param q1 the lifter's compensation coefficient
 */
public record TandemRequest(float windowPeriods, float q1) implements EnvelopeRequest {
    /** Under this share of a frame's peak a float32 transform holds only its own rounding, which is not smoothed in. */
    public static final float RELATIVE_FLOOR = 1e-13f;

    /** The largest |n| at which either window of a frame can be above zero. */
    public int reach(float period) {
        return (int) (period * (0.5f * windowPeriods + 0.25f));
    }

    /** The weight in B(a) of a bin that lies {@code inside} bins within an edge: the integral of Lagrange's cubic kernel. */
    public static double cubicEdge(double inside) {
        double x = Math.min(2, Math.abs(inside));
        double fromMiddle = x < 1 ? x * (24 + x * (-6 + x * (-8 + 3 * x))) : 4 + x * (24 + x * (-22 + x * (8 - x)));
        return 0.5 + Math.copySign(1.0 / 24, inside) * fromMiddle;
    }
}
