package io.sonant.internal.phonetics;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.batch.BatchFft;
import io.sonant.internal.dsp.batch.RowBatch;
import io.sonant.internal.dsp.batch.SpectrumBatch;
import java.util.stream.IntStream;

/**
 * The harmonics-to-noise ratio (Boersma, 1993): 10 log10(r / (1 - r)) dB, where r is the peak of the normalised
 * correlation of the sound with itself one period later. The two stretches lie under Hann windows of three periods, half
 * a period to each side of the frame. The peak is found between the samples, since at 40 dB r is 0.9999.
 */
public final class Harmonicity {
    private static final double WINDOW_PERIODS = 3;

    /** The peak is sought within this share of the period that F0 gives. */
    private static final double SEARCH_SHARE = 0.05;

    private static final int NEWTON_STEPS = 3;

    /** -20 dB, and 60 dB, where float32 ends. */
    private static final double LEAST_CORRELATION = 1.0 / 101;

    private static final double MOST_CORRELATION = 1 - 1e-6;

    private final Recording recording;
    private final BatchFft fft;
    private final int reach;
    private final RowBatch earlier;
    private final RowBatch reversedLater;
    private final SpectrumBatch products;
    private final SpectrumBatch laterSpectra;

    private Harmonicity(Recording recording, double longestPeriod) {
        this.recording = recording;
        reach = (int) (WINDOW_PERIODS * longestPeriod / 2) + 1;
        fft = new BatchFft(BatchFft.sizeFor(2 * reach + 3 + SEARCH_SHARE * longestPeriod));
        earlier = fft.newRows(0);
        reversedLater = fft.newRows(2 * reach + 1);
        products = fft.newSpectra();
        laterSpectra = fft.newSpectra();
    }

    /** One value for each of {@code count} frames, from -20 to 60, and 0 where the frame is unvoiced. */
    public static float[] of(Recording recording, int firstFrame, int count) {
        int[] voiced = IntStream.range(firstFrame, firstFrame + count)
                .filter(frame -> recording.frameF0(frame) > 0)
                .toArray();
        double longest = 0;
        for (int frame : voiced) {
            longest = Math.max(longest, recording.rate() / recording.frameF0(frame));
        }
        Harmonicity measure = new Harmonicity(recording, longest);
        float[] ratios = new float[count];
        RowBatch.forEach(0, voiced.length, (first, frames) -> {
            double[] correlations = measure.correlate(voiced, first, frames);
            for (int i = 0; i < frames; i++) {
                double r = Math.max(LEAST_CORRELATION, Math.min(MOST_CORRELATION, correlations[i]));
                ratios[voiced[first + i] - firstFrame] = (float) (10 * Math.log10(r / (1 - r)));
            }
        });
        return ratios;
    }

    private double[] correlate(int[] frames, int first, int count) {
        earlier.resize(2 * reach + 1).clear();
        double[] periods = new double[count];
        for (int i = 0; i < count; i++) {
            periods[i] = recording.rate() / recording.frameF0(frames[first + i]);
            long start = recording.grid().center(frames[first + i]) - reach - Math.round(periods[i] / 2);
            long shift = Math.round(periods[i]);
            float[] before = unitStretch(start, reach, periods[i]);
            float[] after = unitStretch(start + shift, reach + periods[i] - shift, periods[i]);
            earlier.putRow(i, before, 0);
            for (int n = 0; n < after.length; n++) {
                reversedLater.set(i, after.length - 1 - n, after[n]);
            }
        }
        // With one stretch reversed, the convolution at 2 reach is their correlation at the whole shift.
        fft.forward(earlier, products).multiply(fft.forward(reversedLater, laterSpectra));
        RowBatch correlations = fft.inverse(products, earlier);
        double[] peaks = new double[count];
        for (int i = 0; i < count; i++) {
            int search = 1 + (int) (SEARCH_SHARE * periods[i]);
            int best = 2 * reach;
            for (int lag = 2 * reach - search; lag <= 2 * reach + search; lag++) {
                best = correlations.get(i, lag) > correlations.get(i, best) ? lag : best;
            }
            peaks[i] = peakNear(i, best) / fft.size();
        }
        return peaks;
    }

    /** The windowed sound from a sample on, scaled to an energy of 1 unless it is silent. */
    private float[] unitStretch(long start, double center, double period) {
        float[] sound = recording.signal().read(start, 2 * reach + 1);
        float[] window = HannWindow.of(center, WINDOW_PERIODS * period, sound.length);
        double energy = Float.MIN_NORMAL;
        for (int n = 0; n < sound.length; n++) {
            sound[n] *= window[n];
            energy += (double) sound[n] * sound[n];
        }
        float scale = (float) (1 / Math.sqrt(energy));
        for (int n = 0; n < sound.length; n++) {
            sound[n] *= scale;
        }
        return sound;
    }

    /** Climbs the inverse transform of a frame's products by Newton's method, and returns its greatest value. */
    private double peakNear(int frame, int wholeLag) {
        double perBin = 2 * Math.PI / fft.size();
        double lag = wholeLag;
        double peak = 0;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double turnRe = Math.cos(perBin * lag);
            double turnIm = Math.sin(perBin * lag);
            double re = 1;
            double im = 0;
            double value = 0;
            double slope = 0;
            double curvature = 0;
            for (int k = 0; k < fft.bins(); k++) {
                double copies = k == 0 || k == fft.bins() - 1 ? 1 : 2;
                double term = copies * (products.real(frame, k) * re - products.imaginary(frame, k) * im);
                value += term;
                slope -= copies * k * (products.real(frame, k) * im + products.imaginary(frame, k) * re);
                curvature -= term * k * k;
                double next = re * turnRe - im * turnIm;
                im = re * turnIm + im * turnRe;
                re = next;
            }
            peak = Math.max(peak, value);
            lag += curvature < 0 ? Math.max(-0.5, Math.min(0.5, -slope / (curvature * perBin))) : 0;
        }
        return peak;
    }
}
