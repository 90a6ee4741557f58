package io.sonant.internal.vocoder;

import io.sonant.data.AnalysisOptions;
import io.sonant.internal.dsp.batch.LogCoding;
import org.jspecify.annotations.Nullable;

/**
 * Mel-cepstra of envelopes and the way back, in SPTK's convention:
 *
 * <pre>
 * ln power(w) = 2 sum c[m] cos(m b(w)), m = 0 ... order
 * b(w) = w + 2 atan(alpha sin w / (1 - alpha cos w))
 * </pre>
 *
 * The coefficients are the cosine series of the log envelope on the warped axis b, which is what SPTK's {@code freqt}
 * makes of its cepstrum. Usual values are order 24 and alpha 0.42 at 16 kHz. Immutable.
 */
public final class MelCepstrum {
    private static final int[] RATES = {8_000, 10_000, 12_000, 16_000, 22_050, 32_000, 44_100, 48_000, 96_000, 192_000};
    private static final double[] ALPHAS = {0.31, 0.35, 0.37, 0.42, 0.45, 0.50, 0.53, 0.55, 0.63, 0.69};

    /** The files of a corpus nearly always share their settings, and the matrices cost as much as a short file. */
    private static volatile @Nullable MelCepstrum latest;

    private final double alpha;
    private final LogCoding coding;

    private MelCepstrum(int fftSize, int order, double alpha) {
        this.alpha = alpha;
        int bins = fftSize / 2 + 1;
        double[][] analysis = new double[order + 1][bins];
        double[][] synthesis = new double[order + 1][bins];
        for (int k = 0; k < bins; k++) {
            double cos = Math.cos(2 * Math.PI * k / fftSize);
            double denominator = 1 - 2 * alpha * cos + alpha * alpha;
            double warpedCos = ((1 + alpha * alpha) * cos - 2 * alpha) / denominator;
            double slope = (1 - alpha * alpha) / denominator;
            double weight = slope * (k == 0 || k == bins - 1 ? 1 : 2) / fftSize;
            double previous = warpedCos;
            double current = 1;
            for (int m = 0; m <= order; m++) {
                analysis[m][k] = weight * current * (m == 0 ? 0.5 : 1);
                synthesis[m][k] = 2 * current;
                double next = 2 * warpedCos * current - previous;
                previous = current;
                current = next;
            }
        }
        coding = new LogCoding(analysis, synthesis);
    }

    /** The coding of the mcep feature at a rate. */
    public static MelCepstrum of(AnalysisOptions options, int rate) {
        return of(
                options.fftSize(rate),
                options.mcepOrder().orElse(defaultOrder(rate)),
                options.mcepAlpha().orElse(defaultAlpha(rate)));
    }

    /** The coding of envelopes of {@code fftSize / 2 + 1} bins by {@code order + 1} coefficients. */
    public static MelCepstrum of(int fftSize, int order, double alpha) {
        MelCepstrum known = latest;
        if (known != null
                && 2 * (known.coding.bins() - 1) == fftSize
                && known.order() == order
                && known.alpha == alpha) {
            return known;
        }
        if (fftSize < 2 || fftSize % 2 != 0) {
            throw new IllegalArgumentException("the FFT size is " + fftSize + "; it must be even and at least 2");
        }
        if (!(Math.abs(alpha) < 1)) {
            throw new IllegalArgumentException("the mcep alpha is " + alpha + "; it must be between -1 and 1");
        }
        if (order < 0 || order > highestOrder(fftSize, alpha)) {
            throw new IllegalArgumentException("the mcep order is " + order + ", but an FFT size of " + fftSize
                    + " with alpha " + alpha + " resolves orders 0 to " + highestOrder(fftSize, alpha)
                    + "; lower the order or raise the FFT size");
        }
        MelCepstrum made = new MelCepstrum(fftSize, order, alpha);
        latest = made;
        return made;
    }

    /** Above this order the last cosine swings faster than the bins can follow, where the warping is steepest. */
    public static int highestOrder(int fftSize, double alpha) {
        return (int) (fftSize / 2.0 * (1 - Math.abs(alpha)) / (1 + Math.abs(alpha)));
    }

    /** The usual order at a sample rate: 24 up to 16 kHz, 34 up to 24 kHz, 39 up to 32 kHz, and 49 above. */
    public static int defaultOrder(int rate) {
        return rate <= 16_000 ? 24 : rate <= 24_000 ? 34 : rate <= 32_000 ? 39 : 49;
    }

    /** The usual alpha, which brings the warped axis close to the mel scale; between usual rates it is interpolated. */
    public static double defaultAlpha(int rate) {
        int above = 1;
        while (above < RATES.length - 1 && RATES[above] < rate) {
            above++;
        }
        double below = RATES[above - 1];
        double share = Math.log(rate / below) / Math.log(RATES[above] / below);
        return Math.round(100 * (ALPHAS[above - 1] + share * (ALPHAS[above] - ALPHAS[above - 1]))) / 100.0;
    }

    /** The highest coefficient's index. */
    public int order() {
        return coding.size() - 1;
    }

    /** The all-pass constant. */
    public double alpha() {
        return alpha;
    }

    /** The way between power of shape [frames][bins] and coefficients of shape [frames][order + 1]. */
    public LogCoding coding() {
        return coding;
    }
}
