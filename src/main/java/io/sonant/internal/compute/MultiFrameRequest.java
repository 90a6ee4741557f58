package io.sonant.internal.compute;

/**
 * F0-adaptive multi-frame integration (Nakano and Goto). The marks cut the recording into spans of half a period:
 *
 * <ol>
 *   <li>Each sample of a span has the power spectrum of a {@link GaussianBatch}, with the window lowered by {@link #EDGE}.
 *   <li>At each mark, max and min are the largest and smallest amplitude of every bin, over the spans on either side.
 *   <li>The valley-free min is the max, scaled to touch every peak of the min by a ratio that is linear between the
 *       peaks. It is never under the min.
 *   <li>The envelope is the mean of the max and the valley-free min, and those two are its range.
 *   <li>The logarithm of each is low-passed: along time by a Hann window over the three marks nearest to the frame, and
 *       along frequency by a Gaussian, mirrored at the ends. Logarithms keep the filter from lifting slopes.
 *   <li>The result is squared, and {@link Recording#holdBelow held below F0}.
 * </ol>
 *
 * With A(n, k) the amplitude of bin k under the window at sample n, and m[j] the marks:
 *
 * <pre>
 * max[j][k] = max A(n, k),  min[j][k] = min A(n, k),  over m[j - 1] &lt;= n &lt; m[j + 1]
 * r[j][k] = min[j][k] / max[j][k] at the peaks of min[j], and linear in k between them
 * middle[j][k] = (max[j][k] + max(min[j][k], r[j][k] max[j][k])) / 2
 * ln envelope[k] = 2 sum over j and i of h[j] g[i] ln middle[j][k + i]
 * </pre>
 *
 * For a frame u marks into the recording, h[j] = (1 + cos(2 pi (j - u) / 3)) / 3 where |j - u| &lt; 1.5. The Gaussian g has
 * a deviation of {@link #DEVIATION} harmonics, and adds up to 1.
 *
 * @param marks the recording's marks
 * @param windowsPerSpan a longer span has only so many windows, evenly spread, with one at each end: where the level
 *     changes, its max and min lie there
 */
public record MultiFrameRequest(HalfPeriods marks, int windowsPerSpan) implements EnvelopeRequest {
    /**
     * exp(-4.5), the Gaussian at one period from its centre. Each window is lowered by this, so that it ends at zero.
     * The step at a cut Gaussian's ends would leak a floor near -80 dB, which hides the top of a clean recording and
     * flickers with every sample.
     */
    public static final float EDGE = 0.011108996f;

    /** The deviation of the low-pass along frequency, in harmonics. The paper does not give the filter. */
    public static final double DEVIATION = 0.25;

    /** The low-pass ends at so many deviations. */
    public static final double DEVIATIONS = 3;

    /** How many samples after the start of a span of {@code length} its window i lies, of so many windows. */
    public static long offset(int i, int windows, long length) {
        return windows == length ? i : i * (length - 1) / (windows - 1);
    }
}
