package io.sonant.testing;

import io.sonant.data.Audio;
import java.util.Arrays;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.jtransforms.fft.DoubleFFT_1D;

/** The levels of a sound in third octaves from 125 Hz, in Hann windows of 25 ms every 10 ms. It uses no product code. */
public final class ThirdOctaves {
    private static final int FRAMES_PER_SECOND = 100;
    private static final double FLOOR = 1e-9;

    /** In dB, of shape [bands][frames]. */
    private final double[][] levels;

    /** Measures the mean of the channels in the bands whose centre is under {@code topHz}. */
    public ThirdOctaves(Audio audio, double topHz) {
        float[] samples = audio.mono();
        int width = audio.rate() / 40;
        int size = Integer.highestOneBit(width) * 4;
        double[] window = new double[width];
        Arrays.setAll(window, n -> 0.5 - 0.5 * Math.cos(2 * Math.PI * n / width));
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        levels = new double[(int) (3 * Math.log(topHz / 125) / Math.log(2)) + 1]
                [(int) (audio.seconds() * FRAMES_PER_SECOND)];
        for (int frame = 0; frame < levels[0].length; frame++) {
            double[] spectrum = new double[size];
            int start = (int) ((long) frame * audio.rate() / FRAMES_PER_SECOND) - width / 2;
            for (int n = Math.max(0, -start); n < Math.min(width, samples.length - start); n++) {
                spectrum[n] = samples[start + n] * window[n];
            }
            fft.realForward(spectrum);
            for (int band = 0; band < levels.length; band++) {
                double lowest = 125 * Math.pow(2, (band - 0.5) / 3) * size / audio.rate();
                double power = FLOOR;
                for (int k = (int) Math.ceil(lowest); k < lowest * Math.cbrt(2); k++) {
                    power += spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
                }
                levels[band][frame] = 10 * Math.log10(power);
            }
        }
    }

    /** The number of bands. */
    public int bands() {
        return levels.length;
    }

    /** The mean over the bands that both have of {@link #correlation(int, ThirdOctaves, int)}. */
    public double correlation(ThirdOctaves other) {
        int bands = Math.min(bands(), other.bands());
        double sum = 0;
        for (int band = 0; band < bands; band++) {
            sum += correlation(band, other, band);
        }
        return sum / bands;
    }

    /** The correlation of two bands' levels, with only their changes at 1.5 to 5 Hz kept. */
    public double correlation(int band, ThirdOctaves other, int otherBand) {
        int frames = Math.min(levels[0].length, other.levels[0].length);
        return new PearsonsCorrelation()
                .correlation(syllabic(levels[band], frames), syllabic(other.levels[otherBand], frames));
    }

    /** The RMS difference in dB between two mean log spectra, without their difference in level. */
    public double meanSpectrumDistance(ThirdOctaves other) {
        double[] difference = new double[Math.min(bands(), other.bands())];
        Arrays.setAll(difference, band -> meanLevel(band) - other.meanLevel(band));
        return new StandardDeviation(false).evaluate(difference);
    }

    /** A band's mean level in dB. */
    public double meanLevel(int band) {
        return Arrays.stream(levels[band]).average().orElseThrow();
    }

    /** An ideal band-pass on the levels and their mirror image, which has no step where it wraps around. */
    private static double[] syllabic(double[] levels, int frames) {
        double[] both = new double[2 * frames];
        Arrays.setAll(both, i -> levels[Math.min(i, 2 * frames - 1 - i)]);
        DoubleFFT_1D fft = new DoubleFFT_1D(both.length);
        fft.realForward(both);
        for (int k = 0; k < frames; k++) {
            double hz = (double) k * FRAMES_PER_SECOND / both.length;
            if (hz < 1.5 || hz > 5) {
                both[2 * k] = 0;
                both[2 * k + 1] = 0;
            }
        }
        fft.realInverse(both, true);
        return Arrays.copyOf(both, frames);
    }
}
