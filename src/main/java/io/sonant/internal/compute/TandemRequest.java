package io.sonant.internal.compute;

/**
 * TANDEM-STRAIGHT (Kawahara and others). For a frame with period T and centre c, with H = windowPeriods * T / 2:
 *
 * <pre>
 * w(u) = 0.42 + 0.5 cos(pi u / H) + 0.08 cos(2 pi u / H) for |u| &lt; H, and 0 elsewhere
 * P(d) = |DFT of w(n - d) x[c + n]|^2 / sum w(n - d)^2, over whole n
 * TANDEM[k] = (P(-T/4) + P(T/4)) / 2
 * L[k] = ln max(TANDEM[k], FLOOR, RELATIVE_FLOOR * the frame's largest TANDEM value)
 * g[q] = (1 - 2 q1 + 2 q1 cos(2 pi q / T)) * sin(pi q / T) / (pi q / T), for quefrency q in samples
 * STRAIGHT = exp(DFT(g * inverse DFT(L))), with L and g even
 * </pre>
 *
 * The result is {@link Recording#holdBelow held below F0}.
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
}
