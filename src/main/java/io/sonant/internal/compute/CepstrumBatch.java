package io.sonant.internal.compute;

/**
 * Penalised least-squares fits of E(w) = c[0] + 2 sum c[n] cos(n w), n = 1 to P, to weighted points (w, y). The points
 * enter only through their cosine moments, which make the normal equations Toeplitz plus Hankel:
 *
 * <pre>
 * m[j] = sum weight cos(j w),  j = 0 to 2 P          b[n] = sum weight y cos(n w),  n = 0 to P
 * A[n][0] = m[n],  A[n][k] = m[|n - k|] + m[n + k] for k = 1 to P
 * (A + ridge I) c = b,  ridge = max(penalty, MIN_PENALTY m[0])
 * </pre>
 *
 * The solution minimises sum weight (y - E(w))^2 + ridge * the mean of E^2 over frequency. To pull it towards another
 * cepstrum than zero, add penalty times that cepstrum to b.
 *
 * <p>The result has the shape of {@code projections}, with zeros after each system's order. It is always finite. The
 * least ridge gives a singular A a regularised answer. A system that fails even so (a zero pivot, or a result that is
 * not finite, as when it has no points and no penalty) is {@linkplain #mendIfFailed mended}, and does not disturb the others.
 * Back ends compute in float32 and agree to about 1e-5 (m[0] / ridge) of the largest coefficient.
 *
 * @param maxOrder at least every order; it sets the length of the rows
 * @param orders [systems]: P, from 0
 * @param moments [systems][2 maxOrder + 1]: m; values after m[2 P] are ignored
 * @param projections [systems][maxOrder + 1]: b; values after b[P] are ignored
 * @param penalty not negative
 */
public record CepstrumBatch(int maxOrder, int[] orders, float[] moments, float[] projections, float penalty) {
    /** The least ridge, as a share of m[0]: under it, float32 rounding would decide a singular system's answer. */
    public static final float MIN_PENALTY = 1e-3f;

    /** Checks the shapes. */
    public CepstrumBatch {
        boolean fits = moments.length == orders.length * (2L * maxOrder + 1)
                && projections.length == orders.length * (maxOrder + 1L);
        for (int order : orders) {
            fits &= order >= 0 && order <= maxOrder;
        }
        if (!fits || !(penalty >= 0)) {
            throw new IllegalArgumentException("the orders, moments, projections and penalty of a batch do not agree");
        }
    }

    /** The number of systems. */
    public int systems() {
        return orders.length;
    }

    /** The index of a system's m[0]. */
    public int momentsAt(int system) {
        return system * (2 * maxOrder + 1);
    }

    /** The index of a system's b[0], and of its c[0] in the result. */
    public int cepstrumAt(int system) {
        return system * (maxOrder + 1);
    }

    /** What is added to a system's diagonal. */
    public float ridge(int system) {
        return Math.max(penalty, MIN_PENALTY * moments[momentsAt(system)]);
    }

    /** If a system's answer in the result is not finite, writes b[n] / (m[0] + ridge), or 0 where that is not finite. */
    public void mendIfFailed(int system, float[] result) {
        boolean finite = true;
        for (int n = 0; n <= orders[system]; n++) {
            finite &= Float.isFinite(result[cepstrumAt(system) + n]);
        }
        if (!finite) {
            diagonalSolution(system, result);
        }
    }

    private void diagonalSolution(int system, float[] result) {
        float diagonal = moments[momentsAt(system)] + ridge(system);
        for (int n = 0, i = cepstrumAt(system); n <= orders[system]; n++, i++) {
            float value = projections[i] / diagonal;
            result[i] = Float.isFinite(value) ? value : 0;
        }
    }
}
