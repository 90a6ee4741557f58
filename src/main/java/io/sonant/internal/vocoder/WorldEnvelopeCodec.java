package io.sonant.internal.vocoder;

import io.sonant.internal.dsp.batch.LogCoding;
import org.jspecify.annotations.Nullable;

/**
 * WORLD's code for envelopes. With N = fftSize / 2, the log power is read at N points that are evenly spaced in mels,
 * from 40 Hz to before 20 kHz or half the rate, and the code is the start of its cosine series:
 *
 * <pre>
 * ln power[j] = c[0] + sqrt(2) sum of c[m] cos(pi m (j + 1/2) / N) over m from 1
 * </pre>
 *
 * Coding reads between the bins linearly in mels. Decoding reads between the points linearly in Hz, and holds the
 * outer ones.
 */
final class WorldEnvelopeCodec {
    private static final double LOWEST_HZ = 40;
    private static final double HIGHEST_HZ = 20_000;
    private static final double MEL_CORNER_HZ = 700;

    /** Callers repeat their settings for every clip, and the matrices cost more than coding a clip. */
    private static volatile @Nullable Known latest;

    private record Known(int rate, LogCoding coding) {}

    private WorldEnvelopeCodec() {}

    /** The coding of envelopes of {@code bins} bins by {@code dimensions} coefficients. */
    static LogCoding of(int rate, int bins, int dimensions) {
        Known known = latest;
        if (known != null && known.rate == rate && known.coding.bins() == bins && known.coding.size() == dimensions) {
            return known.coding;
        }
        int points = bins - 1;
        if (dimensions < 1 || dimensions > points / 2) {
            throw new IllegalArgumentException("the coded envelope has " + dimensions + " dimensions; an FFT size of "
                    + 2 * points + " allows 1 to " + points / 2);
        }
        double lowest = mel(LOWEST_HZ);
        double step = (mel(Math.min(HIGHEST_HZ, rate / 2.0)) - lowest) / points;
        double binHz = rate / 2.0 / points;
        double[][] analysis = new double[dimensions][bins];
        for (int j = 0; j < points; j++) {
            int k = (int) (hz(lowest + j * step) / binHz);
            double share = (lowest + j * step - mel(k * binHz)) / (mel((k + 1) * binHz) - mel(k * binHz));
            for (int m = 0; m < dimensions; m++) {
                // WORLD's encoder weighs an even point as the one before it, and an odd one as the one after. Its
                // decoder does not. Stored features hold that exchange, so it is part of the format.
                double weight = basis(m, j % 2 == 0 ? j - 1 : j + 1, points) / points;
                analysis[m][k] += (1 - share) * weight;
                analysis[m][k + 1] += share * weight;
            }
        }
        double[][] synthesis = new double[dimensions][bins];
        for (int k = 0; k < bins; k++) {
            int j = (int) Math.max(0, Math.min(points - 2, (mel(k * binHz) - lowest) / step));
            double below = hz(lowest + j * step);
            double share = Math.max(0, Math.min(1, (k * binHz - below) / (hz(lowest + (j + 1) * step) - below)));
            for (int m = 0; m < dimensions; m++) {
                synthesis[m][k] = (1 - share) * basis(m, j, points) + share * basis(m, j + 1, points);
            }
        }
        LogCoding coding = new LogCoding(analysis, synthesis);
        latest = new Known(rate, coding);
        return coding;
    }

    private static double basis(int m, int point, int points) {
        return m == 0 ? 1 : Math.sqrt(2) * Math.cos(Math.PI * m * (point + 0.5) / points);
    }

    /** The mel scale without its constant factor, which cancels. */
    private static double mel(double hz) {
        return Math.log1p(hz / MEL_CORNER_HZ);
    }

    private static double hz(double mel) {
        return MEL_CORNER_HZ * Math.expm1(mel);
    }
}
