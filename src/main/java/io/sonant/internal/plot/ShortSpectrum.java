package io.sonant.internal.plot;

import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import org.jfree.data.xy.XYSeries;

/**
 * The spectrum around one sample under a Blackman window w of four periods, on the envelopes' scale. A harmonic of
 * amplitude a has |X| = a sum(w) / 2 and must read a^2 rate / (4 F0), so voiced power is |X|^2 rate / (F0 sum(w)^2).
 * Unvoiced power is |X|^2 / sum(w^2). It is summed directly and shares no code with the methods, so it checks them.
 */
final class ShortSpectrum {
    private static final double PERIODS = 4;
    private static final int POINTS_PER_HARMONIC = 24;
    private static final int SEARCH_POINTS = POINTS_PER_HARMONIC / 3;

    private final double stepHz;
    private final double[] decibels;

    /** Up to {@code maxHz}, for an F0 that is 0 where unvoiced. */
    ShortSpectrum(Signal signal, long centre, double f0, double maxHz) {
        double hz = f0 > 0 ? f0 : Recording.UNVOICED_HZ;
        double reach = PERIODS / 2 * signal.rate() / hz;
        int half = (int) reach;
        float[] samples = signal.read(centre - half, 2 * half + 1);
        double sum = 0;
        double squares = 0;
        for (int n = 0; n < samples.length; n++) {
            double angle = Math.PI * (n - half) / reach;
            double window = 0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
            samples[n] *= (float) window;
            sum += window;
            squares += window * window;
        }
        double scale = f0 > 0 ? signal.rate() / (f0 * sum * sum) : 1 / squares;
        stepHz = hz / POINTS_PER_HARMONIC;
        decibels = new double[(int) (maxHz / stepHz) + 1];
        for (int i = 0; i < decibels.length; i++) {
            decibels[i] = Spectra.decibels(scale * power(samples, 2 * Math.PI * i * stepHz / signal.rate()));
        }
    }

    XYSeries curve() {
        XYSeries series = new XYSeries("spectrum", false);
        for (int i = 0; i < decibels.length; i++) {
            series.add(i * stepHz, decibels[i], false);
        }
        return series;
    }

    /** For each multiple of F0, the peak within a third of F0, or the level at the multiple if there is none. */
    XYSeries harmonics() {
        XYSeries series = new XYSeries("harmonics", false);
        for (int multiple = POINTS_PER_HARMONIC; multiple < decibels.length; multiple += POINTS_PER_HARMONIC) {
            int best = multiple;
            for (int i = multiple - SEARCH_POINTS; i <= Math.min(multiple + SEARCH_POINTS, decibels.length - 2); i++) {
                boolean isPeak = decibels[i] >= decibels[i - 1] && decibels[i] >= decibels[i + 1];
                best = isPeak && decibels[i] > decibels[best] ? i : best;
            }
            series.add(best * stepHz, decibels[best], false);
        }
        return series;
    }

    /** |X|^2 at one frequency in radians a sample, by Goertzel's recurrence. */
    private static double power(float[] samples, double omega) {
        double twiceCosine = 2 * Math.cos(omega);
        double last = 0;
        double before = 0;
        for (float sample : samples) {
            double next = sample + twiceCosine * last - before;
            before = last;
            last = next;
        }
        return last * last + before * before - twiceCosine * last * before;
    }
}
