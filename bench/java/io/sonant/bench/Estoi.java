package io.sonant.bench;

import io.sonant.data.Audio;
import io.sonant.internal.dsp.Resampler;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Jensen and Taal's extended short-time objective intelligibility, from about 0 for noise to 1 for the speech itself. It
 * is the mean correlation of third-octave spectra, after each band has been normalised over 384 ms. Frames in which the
 * speech pauses are left out.
 */
final class Estoi {
    private static final int RATE = 10_000;
    private static final int WINDOW = 256;
    private static final int FFT_SIZE = 512;
    private static final int BANDS = 15;
    private static final double LOWEST_HZ = 150;
    private static final int SEGMENT_FRAMES = 30;

    /** 40 dB under the loudest frame. */
    private static final double PAUSE = 1e-4;

    private Estoi() {}

    /** The score of a processed sound that is in time with the speech. */
    static double of(Audio speech, Audio processed) {
        double[][] x = amplitudes(speech);
        double[][] y = amplitudes(processed);
        double loudest =
                Arrays.stream(x).mapToDouble(row -> dot(row, row)).max().orElseThrow();
        int[] spoken = IntStream.range(0, Math.min(x.length, y.length))
                .filter(frame -> dot(x[frame], x[frame]) > PAUSE * loudest)
                .toArray();
        double sum = 0;
        int segments = spoken.length - SEGMENT_FRAMES + 1;
        for (int first = 0; first < segments; first++) {
            double[][] a = segment(x, spoken, first);
            double[][] b = segment(y, spoken, first);
            for (int frame = 0; frame < SEGMENT_FRAMES; frame++) {
                sum += dot(a[frame], b[frame]);
            }
        }
        return sum / segments / SEGMENT_FRAMES;
    }

    /** [frames][bands]: normalised first along time, and then along frequency. */
    private static double[][] segment(double[][] amplitudes, int[] frames, int first) {
        double[][] segment = new double[SEGMENT_FRAMES][BANDS];
        for (int band = 0; band < BANDS; band++) {
            double[] course = new double[SEGMENT_FRAMES];
            for (int i = 0; i < SEGMENT_FRAMES; i++) {
                course[i] = amplitudes[frames[first + i]][band];
            }
            normalise(course);
            for (int i = 0; i < SEGMENT_FRAMES; i++) {
                segment[i][band] = course[i];
            }
        }
        Arrays.stream(segment).forEach(Estoi::normalise);
        return segment;
    }

    private static double[][] amplitudes(Audio audio) {
        float[] samples = Resampler.resample(audio, RATE).mono();
        DoubleFFT_1D fft = new DoubleFFT_1D(FFT_SIZE);
        double[][] amplitudes = new double[samples.length / (WINDOW / 2) - 1][BANDS];
        for (int frame = 0; frame < amplitudes.length; frame++) {
            double[] spectrum = new double[FFT_SIZE];
            for (int n = 0; n < WINDOW; n++) {
                spectrum[n] = samples[frame * WINDOW / 2 + n] * (1 - Math.cos(2 * Math.PI * (n + 1) / (WINDOW + 1)));
            }
            fft.realForward(spectrum);
            for (int band = 0; band < BANDS; band++) {
                double[] inside = Arrays.copyOfRange(spectrum, 2 * edge(band), 2 * edge(band + 1));
                amplitudes[frame][band] = Math.sqrt(dot(inside, inside));
            }
        }
        return amplitudes;
    }

    private static int edge(int band) {
        return (int) Math.round(LOWEST_HZ * Math.pow(2, (band - 0.5) / 3) * FFT_SIZE / RATE);
    }

    private static void normalise(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        Arrays.setAll(values, i -> values[i] - mean);
        double norm = Math.sqrt(dot(values, values)) + Double.MIN_NORMAL;
        Arrays.setAll(values, i -> values[i] / norm);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
