package io.sonant.internal.harmonic.model;

import io.sonant.internal.dsp.WindowedSinc;
import org.jspecify.annotations.Nullable;

/**
 * The solution of the normal equations, for one number of points a period.
 *
 * <p>With the fundamental's phase u as the time axis, M points a period and all M harmonics, the model sum of (a_k + u
 * b_k) exp(2 pi i k u) is p(u) + u q(u) for any two periodic functions p and q. The normal equations are then block
 * circulant, and fall apart into one line fit for each of the M phases, through the three samples that a window of
 * three periods holds at that phase. So p and q are fixed weighted sums of three samples, and a and b are their DFTs.
 *
 * <p>Each array has 3 M weights, for u = (n - 3 M / 2) / M.
 */
final class FitWeights {
    /** By the logarithm of the size. Their fields are final, so threads may race to fill a place. */
    private static final @Nullable FitWeights[] KNOWN = new FitWeights[Integer.SIZE];

    /** Gives p of the harmonic model, where q is 0. */
    final float[] mean;

    /** Gives p of the quasi-harmonic model. */
    final float[] intercept;

    /** Gives q of the quasi-harmonic model. */
    final float[] slope;

    private FitWeights(int size) {
        mean = new float[3 * size];
        intercept = new float[3 * size];
        slope = new float[3 * size];
        double[] weights = new double[3];
        for (int m = 0; m < size; m++) {
            double first = (double) m / size - 1.5;
            double sum = 0;
            double moment = 0;
            double square = 0;
            for (int j = 0; j < 3; j++) {
                double u = first + j;
                double window = WindowedSinc.BLACKMAN.applyAsDouble(u / 1.5);
                weights[j] = window * window;
                sum += weights[j];
                moment += weights[j] * u;
                square += weights[j] * u * u;
            }
            double determinant = sum * square - moment * moment;
            for (int j = 0; j < 3; j++) {
                double u = first + j;
                mean[m + j * size] = (float) (weights[j] / sum);
                intercept[m + j * size] = (float) (weights[j] * (square - moment * u) / determinant);
                slope[m + j * size] = (float) (weights[j] * (sum * u - moment) / determinant);
            }
        }
    }

    /** The weights for a power of two of points a period. */
    static FitWeights of(int size) {
        int slot = Integer.numberOfTrailingZeros(size);
        FitWeights weights = KNOWN[slot];
        if (weights == null) {
            weights = new FitWeights(size);
            KNOWN[slot] = weights;
        }
        return weights;
    }
}
