package io.sonant.internal.compute;

import io.sonant.internal.dsp.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * F0-adaptive Gaussian windows over one stretch of sound. For a window with period T and centre c:
 *
 * <pre>
 * w[n] = exp(-n^2 / (2 (T/3)^2)) for |n| &lt;= floor(T)
 * X[k] = sum w[n] x[c + n] exp(-2 pi i k n / fftSize),  Y[k] = the same sum over n w[n] x[c + n]
 * power[k] = |X[k]|^2 / sum w[n]^2
 * group delay[k] = Re(Y[k] conj X[k]) / |X[k]|^2, or 0 where |X[k]|^2 is below Float.MIN_NORMAL
 * </pre>
 *
 * @param samples the sound; every window lies inside it
 * @param centers [windows]: each centre as an index into {@code samples}, ascending
 * @param periods [windows]: T in samples, with 2 floor(T) + 1 &lt;= fftSize
 * @param fftSize a power of two; a spectrum has fftSize / 2 + 1 bins
 */
public record GaussianBatch(float[] samples, int[] centers, float[] periods, int fftSize) {
    /** The windows at some samples of a recording, which ascend. */
    public static GaussianBatch at(Recording recording, long[] positions) {
        float[] periods = new float[positions.length];
        int reach = 0;
        for (int i = 0; i < positions.length; i++) {
            periods[i] = recording.gaussianPeriod(positions[i]);
            reach = Math.max(reach, (int) periods[i]);
        }
        Excerpt sound = Excerpt.around(recording.signal(), positions, reach);
        return new GaussianBatch(sound.samples(), sound.centers(), periods, recording.fftSize());
    }

    /** The number of windows. */
    public int windows() {
        return centers.length;
    }

    /** The number of bins in a spectrum. */
    public int bins() {
        return fftSize / 2 + 1;
    }

    /**
     * The spectra of a batch.
     *
     * @param power [windows][bins]
     * @param groupDelay [windows][bins], in samples after the window's centre, if it was asked for
     */
    public record Spectra(float[] power, float @Nullable [] groupDelay) {}
}
