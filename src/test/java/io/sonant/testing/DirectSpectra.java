package io.sonant.testing;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Windowed spectra straight from their definitions, in double precision. */
public final class DirectSpectra {
    private static final FastFourierTransformer FFT = new FastFourierTransformer(DftNormalization.STANDARD);

    private DirectSpectra() {}

    public static IntToDoubleFunction gaussian(double period) {
        return n -> Math.abs(n) <= period ? Math.exp(-n * n / (2 * Math.pow(period / 3, 2))) : 0;
    }

    /** The multi-frame method's window: the Gaussian less its value at the ends. */
    public static IntToDoubleFunction loweredGaussian(double period) {
        return n -> Math.max(0, gaussian(period).applyAsDouble(n) - Math.exp(-4.5));
    }

    /** The DFT of window(n) x[center + n], with time 0 at the centre. */
    public static Complex[] transform(float[] sound, long center, IntToDoubleFunction window, int fftSize) {
        double[] frame = new double[fftSize];
        for (int n = -fftSize / 2; n < fftSize / 2; n++) {
            boolean inside = center + n >= 0 && center + n < sound.length;
            frame[n & (fftSize - 1)] = inside ? window.applyAsDouble(n) * sound[(int) center + n] : 0;
        }
        return FFT.transform(frame, TransformType.FORWARD);
    }

    /** |DFT|^2 / sum(window^2), on fftSize / 2 + 1 bins. */
    public static double[] power(float[] sound, long center, IntToDoubleFunction window, int fftSize) {
        double energy = 0;
        for (int n = -fftSize / 2; n < fftSize / 2; n++) {
            energy += Math.pow(window.applyAsDouble(n), 2);
        }
        Complex[] spectrum = transform(sound, center, window, fftSize);
        double[] power = new double[fftSize / 2 + 1];
        for (int k = 0; k < power.length; k++) {
            power[k] = Math.pow(spectrum[k].abs(), 2) / energy;
        }
        return power;
    }

    public static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }
}
